import { EXAMPLE_ORIGIN } from "../../contracts/headers.ts";
import { ASK, LOCATION_SEARCH, UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import { isOffered } from "../commerce/store-info.ts";
import type { CallContext } from "../procedures/context.ts";

type Store = Pick<CallContext, "config" | "origin">;

const SANDBOX_SECTION = /^## Sandbox\n.*?(?=^## )/ms;
const OPTIONAL_OPERATIONS = {
  [ASK]: /^- `POST \/ask`.*\n/gm,
  [LOCATION_SEARCH]: /^- `POST \/locations\/.*\n/gm,
};
const SANDBOX_PROFILE = new RegExp(`${EXAMPLE_ORIGIN}/sandbox/agents/[0-9-]+[.]json`, "g");

/** A generated OpenAPI document as this store publishes it. */
export function documentFor(text: string, { config, origin }: Store): string {
  if (config.sandbox) return withOrigin(text, origin);
  const document: { info: { description: string } } = JSON.parse(text);
  document.info.description = document.info.description.replace(SANDBOX_SECTION, "");
  const [handler] = Object.values(config.paymentHandlers).flat();
  const live = JSON.stringify(document)
    .replace(SANDBOX_PROFILE, "https://agent.example/.well-known/ucp")
    .replaceAll("mock_payment_handler", () => JSON.stringify(handler?.id ?? "HANDLER_ID").slice(1, -1))
    .replaceAll("success_token", "TOKEN_FROM_THE_HANDLER");
  return withOrigin(live, origin);
}

/** The generated `llms.txt` as this store publishes it. */
export function guideFor(text: string, { config, origin }: Store): string {
  const { settings } = config;
  const servesLatest = settings.releases?.includes(UCP_VERSION) ?? true;
  const offered = Object.entries(OPTIONAL_OPERATIONS).reduce(
    (guide, [capability, lines]) =>
      servesLatest && isOffered(capability, settings) ? guide : guide.replace(lines, ""),
    text,
  );
  return withOrigin(config.sandbox ? offered : offered.replace(SANDBOX_SECTION, ""), origin);
}

/** A host name may hold a quotation mark or a `$`, which must end no JSON string and start no replacement pattern. */
function withOrigin(text: string, origin: string): string {
  const quoted = JSON.stringify(origin).slice(1, -1);
  return text.replaceAll(EXAMPLE_ORIGIN, () => quoted);
}
