import type { OpenAPI } from "@orpc/openapi";
import { ProtocolError } from "../../contracts/errors.ts";
import { IDEMPOTENCY_KEY } from "../../contracts/headers.ts";
import { AlertNotice } from "../../contracts/merchant/alerts.ts";
import { merchantContract } from "../../contracts/merchant/contract.ts";
import type { MerchantMeta } from "../../contracts/merchant/operation.ts";
import { OrderNotice } from "../../contracts/merchant/orders.ts";
import { Settings } from "../../contracts/merchant/settings.ts";
import { describe } from "./document.ts";
import { convert, createComponents } from "./schemas.ts";

const INTRODUCTION = `The store's own API: settings, products, discounts, platforms, orders and backups. The \`tillhouse\` command and the console are built on it.

- Send the store's token as \`Authorization: Bearer <token>\`. It is the \`TILLHOUSE_TOKEN\` secret; a local store started without one keeps its own in \`.tillhouse/token\`.
- Amounts are integers in the minor units of the store's currency.
- A list comes a page at a time. Pass \`next_cursor\` back as \`cursor\` until it is absent.
- An unknown field in a body is refused, so a typing mistake cannot pass for a change.
- Give an \`Idempotency-Key\` where an operation takes one, and a retry cannot ship or refund twice.`;

export const WEBHOOK_HEADERS = {
  "Webhook-Id": "The same on every attempt, so that you can drop a repeat.",
  "Webhook-Timestamp": "When this attempt was made, in Unix seconds.",
  "Webhook-Signature": "`v1,` and the HMAC-SHA256 of the id, the timestamp and the body, in base64.",
};

export function merchantDocument(): Promise<OpenAPI.Document> {
  return describe<MerchantMeta>(merchantContract, {
    info: { title: "Tillhouse merchant API", version: "1", description: INTRODUCTION },
    securitySchemes: { merchantToken: { type: "http", scheme: "bearer", description: "The store's token." } },
    security: [{ merchantToken: [] }],
    headers: (meta) => (meta.keyed ? [IDEMPOTENCY_KEY] : []),
    error: ProtocolError,
    canFail: (code, meta) => code !== "idempotency_conflict" || meta.keyed === true,
    webhooks: {
      order_notice: {
        summary: "An order was placed or changed",
        description: "Sent to the settings' `webhook.url` and signed with `webhook.secret`, as a Standard Webhook.",
        headers: WEBHOOK_HEADERS,
        body: OrderNotice,
      },
      alert_notice: {
        summary: "An alert was raised or cleared",
        description: "Sent and signed as an order's notice is, and only if the settings' `webhook.alerts` is true.",
        headers: WEBHOOK_HEADERS,
        body: AlertNotice,
      },
    },
  });
}

/** The JSON Schema with which an editor checks and completes a settings file. */
export function settingsSchema(): object {
  const components = createComponents("#/$defs/");
  components.hoist(convert(Settings));
  const { Settings: root, ...parts } = components.all();
  // `discriminator` is OpenAPI's keyword, which a strict JSON Schema validator refuses.
  const $defs = Object.entries(parts).map(([name, { discriminator: _openApiOnly, ...part }]) => [name, part]);
  return { $schema: "https://json-schema.org/draft/2020-12/schema", ...root, $defs: Object.fromEntries($defs) };
}
