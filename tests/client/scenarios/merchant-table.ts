import { randomBytes } from "node:crypto";
import { expect } from "vitest";
import { loseReply } from "./fault-proxy.ts";
import { expectRepeats, refuse } from "./table.ts";

const REFUND = /^POST .*\/refunds$/;
const ISSUE = /^POST \/merchant\/api-keys$/;

const signIn = ({ succeed, proxy, store }, token = store.token) =>
  succeed("connect_merchant", { url: proxy.url, token });

/** What every client of the merchant API must do. */
export const MERCHANT_SCENARIOS = {
  async "merchant: a refund whose reply is lost is made once"(stage) {
    await signIn(stage);
    const { id } = (await stage.agent.buy()).order;
    stage.proxy.spoil(REFUND, loseReply, refuse(503, "unavailable"));
    const order = await stage.succeed("merchant_call", { operation: "refund_order", id, body: { amount: 100 } });
    expect(order).toMatchObject({ id, refunded: 100 });
    expectRepeats(stage.proxy.seen(REFUND), 3);
    expect(await stage.store.merchant.getMerchantOrder({ id })).toMatchObject({ refunded: 100 });
  },

  async "merchant: a change that takes no key is repeated after 429, and not after a lost reply"(stage) {
    await signIn(stage);
    const profile_url = stage.receiver.profile();
    stage.proxy.spoil(ISSUE, refuse(429, "rate_limited"), loseReply);
    const error = await stage.fail("merchant_call", { operation: "issue_api_key", body: { profile_url } });
    expect(error).toMatchObject({ kind: "store", code: "connection_failed" });
    const { items } = await stage.store.merchant.listApiKeys({});
    expect(items.filter((key) => key.profile_url === profile_url)).toHaveLength(1);
  },

  async "merchant: a list is followed through its pages"(stage) {
    await signIn(stage);
    await Promise.all([1, 2, 3].map(() => stage.agent.buy()));
    const { items } = await stage.store.merchant.listOrders({ limit: "100" });
    expect(await stage.succeed("merchant_orders", { limit: 2 })).toEqual(items.map(({ id }) => id));
    expect(stage.proxy.seen(/^GET \/merchant\/orders\?/).length).toBeGreaterThanOrEqual(items.length / 2);
  },

  async "merchant: an unknown id and a wrong token are typed errors"(stage) {
    const read = { operation: "get_merchant_order", id: "ord_none" };
    await signIn(stage);
    expect(await stage.fail("merchant_call", read)).toMatchObject({ kind: "store", code: "not_found", status: 404 });
    await signIn(stage, "wrong-token");
    expect(await stage.fail("merchant_call", read)).toMatchObject({ kind: "store", code: "unauthorized", status: 401 });
  },

  async "merchant: a notice is verified, and refused when tampered with"({ agent, store, receiver, succeed, fail }) {
    const [secret, other] = [1, 2].map(() => `whsec_${randomBytes(32).toString("base64")}`);
    await store.configure({ webhook: { url: receiver.webhookUrl, secret } });
    const { id } = (await agent.buy()).order;
    const [{ headers, text }] = await receiver.waitForWebhooks(({ body }) => body.data?.id === id);
    const notice = { secret, headers, text };
    expect(await succeed("verify_notice", notice)).toMatchObject({ type: "order.created", data: { id } });
    for (const change of [{ text: text.replace('"USD"', '"EUR"') }, { secret: other }]) {
      const error = await fail("verify_notice", { ...notice, ...change });
      expect(error).toEqual({ kind: "verification", code: "signature_invalid" });
    }
  },
};
