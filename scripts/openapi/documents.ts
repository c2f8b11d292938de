import { UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import { agentDocument } from "./agents.ts";
import { toOpenApi30 } from "./document.ts";
import { llmsText } from "./introduction.ts";
import { merchantDocument, settingsSchema } from "./merchant.ts";

/** The text of each file at the top of `generated/`, by name. */
export async function documents(): Promise<Map<string, string>> {
  const agents = await agentDocument(shoppingContract, UCP_VERSION);
  const merchant = await merchantDocument();
  const files = new Map([
    ["openapi.json", pretty(agents)],
    ["openapi-3.0.json", pretty(toOpenApi30(agents))],
    ["openapi-merchant.json", pretty(merchant)],
    ["openapi-merchant-3.0.json", pretty(toOpenApi30(merchant))],
    ["settings.schema.json", pretty(settingsSchema())],
    ["llms.txt", llmsText(agents)],
  ]);
  return files;
}

function pretty(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
