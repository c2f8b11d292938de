import { EXAMPLE_ORIGIN } from "../../contracts/headers.ts";
import type { CallContext } from "../procedures/context.ts";

type Store = Pick<CallContext, "config" | "origin">;

const SANDBOX_SECTION = /^## Sandbox\n.*?(?=^## )/ms;
const SANDBOX_PROFILE = new RegExp(`${EXAMPLE_ORIGIN}/sandbox/agents/[0-9-]+[.]json`, "g");

/** A generated OpenAPI document as this store publishes it. */
export function documentFor(text: string, { config, origin }: Store): string {
  if (config.sandbox) return withOrigin(text, origin);
  const document: { info: { description: string } } = JSON.parse(text);
  document.info.description = document.info.description.replace(SANDBOX_SECTION, "");
  const [handler] = Object.values(config.paymentHandlers).flat();
  const live = JSON.stringify(document)
    .replace(SANDBOX_PROFILE, "https://agent.example/.well-known/ucp")
    .replaceAll('"mock_payment_handler"', () => JSON.stringify(handler?.id ?? "HANDLER_ID"))
    .replaceAll('"success_token"', '"TOKEN_FROM_THE_HANDLER"');
  return withOrigin(live, origin);
}

/** The generated `llms.txt` as this store publishes it. */
export function guideFor(text: string, { config, origin }: Store): string {
  return withOrigin(config.sandbox ? text : text.replace(SANDBOX_SECTION, ""), origin);
}

/** A host name may hold a quotation mark or a `$`, which must end no JSON string and start no replacement pattern. */
function withOrigin(text: string, origin: string): string {
  const quoted = JSON.stringify(origin).slice(1, -1);
  return text.replaceAll(EXAMPLE_ORIGIN, () => quoted);
}
