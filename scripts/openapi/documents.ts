import { ProtocolError } from "../../contracts/errors.ts";
import { UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import { olderContracts, olderErrors } from "../../contracts/versions/contracts.ts";
import { withSamples } from "../clients/samples/document.ts";
import { placesJson } from "../places.ts";
import { agentDocument } from "./agents.ts";
import { toOpenApi30 } from "./document.ts";
import { hooksDocument } from "./hooks.ts";
import { llmsText } from "./introduction.ts";
import { merchantDocument, settingsSchema } from "./merchant.ts";

/** The text of each file at the top of `generated/`, by name. */
export async function documents(): Promise<{ "openapi.json": string; [name: string]: string }> {
  const agents = await agentDocument(shoppingContract, ProtocolError, UCP_VERSION);
  const merchant = await merchantDocument();
  const older: Record<string, string> = {};
  for (const [release, contract] of Object.entries(olderContracts)) {
    const error = olderErrors[release];
    if (!error) throw new Error(`${release} has a contract but no error schema.`);
    older[`openapi-${release}.json`] = pretty(await agentDocument(contract, error, release));
  }
  return {
    ...older,
    "openapi.json": pretty(withSamples(agents, "agent")),
    "openapi-3.0.json": pretty(toOpenApi30(agents)),
    "openapi-merchant.json": pretty(withSamples(merchant, "merchant")),
    "openapi-merchant-3.0.json": pretty(toOpenApi30(merchant)),
    "openapi-hooks.json": pretty(await hooksDocument()),
    "settings.schema.json": pretty(settingsSchema()),
    "llms.txt": llmsText(agents),
    "places.json": placesJson(),
  };
}

function pretty(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
