// The TypeScript clients behind the protocol in README.md.
import { createInterface } from "node:readline";
import { connect, NoResourceError, StoreError, unwrap, VerificationError } from "../../../src/client/index.ts";
import { connectMerchant, verifyNotice } from "../../../src/client/merchant/index.ts";

let store;
let merchant;

const methodOf = (operation) => operation.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
const idsOf = async (items) => (await Array.fromAsync(items)).map(({ id }) => id);
const posted = ({ url = "http://localhost/", headers, text }) =>
  new Request(url, { method: "POST", headers, body: text });

const commands = {
  async connect({ url, profile, api_key, access_token, signing_key, retries, timeout_ms }) {
    store = await connect(url, {
      profile,
      apiKey: api_key,
      accessToken: access_token,
      signingKey: signing_key,
      retries,
      timeout: timeout_ms,
    });
  },
  call: async ({ operation, id, body, idempotency_key }) =>
    unwrap(await store[methodOf(operation)]({ id, ...body }, { idempotencyKey: idempotency_key })),
  search_all: ({ body }) => idsOf(store.searchCatalog(body)),
  watch_order: ({ id }) => Array.fromAsync(store.watchOrder({ id })),
  amend_checkout: async ({ id, body }) => unwrap(await store.amendCheckout({ id, ...body })),
  create_mandate: async ({ id }) => store.createMandate(unwrap(await store.getCheckout({ id }))),
  verify_webhook: (webhook) => store.verifyWebhook(posted(webhook)),
  connect_merchant({ url, token }) {
    merchant = connectMerchant(url, { token });
  },
  merchant_call: ({ operation, id, body }) => merchant[methodOf(operation)]({ id, ...body }),
  merchant_orders: ({ limit }) => idsOf(merchant.listOrders({ limit })),
  verify_notice: ({ secret, ...notice }) => verifyNotice(posted(notice), secret),
};

function failure(error) {
  if (error instanceof NoResourceError) return { kind: "no_resource", code: error.code };
  if (error instanceof VerificationError) return { kind: "verification", code: error.code };
  if (!(error instanceof StoreError)) throw error;
  const { code, body, status, retryAfter, idempotencyKey } = error;
  return { kind: "store", code: body?.code ?? code, status, retry_after: retryAfter, idempotency_key: idempotencyKey };
}

for await (const line of createInterface({ input: process.stdin })) {
  const command = JSON.parse(line);
  try {
    console.log(JSON.stringify({ ok: (await commands[command.do](command)) ?? null }));
  } catch (error) {
    console.log(JSON.stringify({ error: failure(error) }));
  }
}
