import type { InferContractRouterInputs, InferContractRouterOutputs } from "@orpc/contract";
import type { MerchantContract } from "../../../../contracts/merchant/contract.ts";
import type { IMPORT_STEPS } from "../../console/import/steps.ts";

type Step = (typeof IMPORT_STEPS)[number];

/** Calls the merchant API through the console, under the page's session. */
export async function call<Name extends Step>(
  step: Name,
  input: InferContractRouterInputs<MerchantContract>[Name],
): Promise<InferContractRouterOutputs<MerchantContract>[Name]> {
  const body = new FormData();
  body.set("csrf", document.querySelector<HTMLInputElement>("#import [name=csrf]")?.value ?? "");
  body.set("step", step);
  body.set("input", JSON.stringify(input ?? {}));
  const response = await fetch(location.pathname, { method: "POST", body }).catch(() => undefined);
  if (response?.headers.get("content-type")?.includes("json")) {
    const reply = await response.json();
    if (response.ok) return reply;
    throw new Error(reply.content);
  }
  const signedOut = response?.status === 401 || response?.status === 403;
  throw new Error(signedOut ? "You are signed out. Reload the page." : "The store did not answer.");
}
