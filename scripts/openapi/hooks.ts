import type { OpenAPI } from "@orpc/openapi";
import * as v from "valibot";
import { HookRefusal, hooksContract } from "../../contracts/merchant/shop/hooks.ts";
import { NewsReceipt, ShopNews } from "../../contracts/merchant/shop/news.ts";
import { describe } from "./document.ts";
import { WEBHOOK_HEADERS } from "./merchant.ts";

const INTRODUCTION = `What your own system answers, so that a Tillhouse store can use its prices and stock and send it paid orders. Connect it with \`tillhouse connect hooks URL\`; each path here is added to that URL.

- Every request is signed as a [Standard Webhook](https://www.standardwebhooks.com/), with the secret that you connected with. Answer 401 to one that does not verify.
- Amounts are integers in the minor units of the store's currency.
- Expect new fields in requests.
- Send your counts, shipments, cancellations and refunds back as \`shop_news\`, signed in the same way.`;

export function hooksDocument(): Promise<OpenAPI.Document> {
  const headers = Object.entries(WEBHOOK_HEADERS).map(([name, description]) => ({
    name,
    description,
    required: true,
    schema: v.string(),
  }));
  return describe<object>(hooksContract, {
    info: { title: "Tillhouse shop hooks", version: "1", description: INTRODUCTION },
    server: "https://system.example/hooks",
    securitySchemes: {},
    security: [],
    headers: () => headers,
    error: HookRefusal,
    canFail: () => false,
    refusal: "You refuse the request. An order or an update is sent again later.",
    webhooks: {
      shop_news: {
        summary: "Tell the store what has changed",
        description:
          "Your system posts this to the store's `/shop/webhook`. Send it again until the answer is 200; a repeat does no harm.",
        headers: WEBHOOK_HEADERS,
        body: ShopNews,
        reply: NewsReceipt,
      },
    },
  });
}
