import { randomBytes } from "node:crypto";
import { Webhook } from "standardwebhooks";
import * as v from "valibot";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { OrderNotice } from "../../../contracts/merchant/orders.ts";
import { verifyRequest } from "../../../src/protocol/signatures.ts";
import { eventually, startLiveStore } from "../../support/live-store.ts";
import { expectOfficial } from "../../support/official.ts";
import { startReceiver } from "../../support/receiver.ts";

const live = await startLiveStore();
const { store } = live;
const { merchant } = store;
const idOf = ({ headers }) => headers["webhook-id"];
const accepted = ({ status }) => status === 200;

afterAll(() => live.stop());

async function newReceiver() {
  const receiver = await startReceiver();
  onTestFinished(() => receiver.stop());
  return receiver;
}

async function newPlatform() {
  const receiver = await newReceiver();
  return { receiver, by: await live.agentAt(receiver.profile({ webhooks: true })) };
}

async function undelivered(orderId) {
  return (await merchant.listDeliveries({ limit: "100" })).items.filter(({ order_id }) => order_id === orderId);
}

describe("a platform's webhook", () => {
  test("is the whole order, signed with a key from the store's profile, and so is its retry after a 500", async () => {
    const { receiver, by } = await newPlatform();
    receiver.answerNext(500);
    const { id } = await live.newOrder({ by });
    const tries = await receiver.waitForWebhooks(undefined, 2);
    const { keys } = await by.call("GET", "/.well-known/ucp");

    expect(tries.map(({ status }) => status)).toEqual([500, 200]);
    expect(idOf(tries[0])).toBeTruthy();
    expect([idOf(tries[1]), tries[1].text]).toEqual([idOf(tries[0]), tries[0].text]);
    for (const { method, url, headers, text, body } of tries) {
      expectOfficial(by.release, "order", body);
      expect(body).toMatchObject(await by.getOrder(id));
      expect(headers["ucp-agent"]).toBe(`profile="${store.url}/.well-known/ucp"`);
      expect(headers["webhook-timestamp"]).toMatch(/^\d{10}$/);
      const signed = (content) => ({
        method,
        url: new URL(url),
        headers: new Headers(headers),
        body: Buffer.from(content),
      });
      await verifyRequest(signed(text), keys, Date.now());
      await expect(verifyRequest(signed(`${text} `), keys, Date.now())).rejects.toThrow();
    }
    await eventually(async () => expect(await undelivered(id)).toEqual([]));
  });

  test("waits behind an earlier event of its order, and behind no other order", async () => {
    const { receiver, by } = await newPlatform();
    receiver.answerAlways(500);
    const stuck = await live.newOrder({ by });
    await receiver.waitForWebhooks();
    receiver.answerAlways((response, seen) => {
      seen.status = seen.body.id === stuck.id ? 500 : 200;
      response.writeHead(seen.status).end();
    });
    await merchant.shipOrder({ id: stuck.id });
    await merchant.deliverOrder({ id: stuck.id });
    const other = await live.newOrder({ by });
    await receiver.waitForWebhooks(({ body }) => body.id === other.id);

    const ofStuck = ({ body }) => body.id === stuck.id;
    expect(new Set(receiver.webhooks.filter(ofStuck).map(idOf)).size).toBe(1);
    receiver.answerAlways(200);
    const arrived = await receiver.waitForWebhooks((seen) => ofStuck(seen) && accepted(seen), 3);
    expect(arrived.map(({ body }) => body.fulfillment.events.length)).toEqual([0, 1, 2]);
    expect(new Set(arrived.map(idOf)).size).toBe(3);
  });

  test("is not held up by a receiver that never answers", async () => {
    const dead = await newPlatform();
    const sound = await newPlatform();
    const open = new Set();
    dead.receiver.answerAlways((response) => {
      open.add(response);
      response.on("close", () => open.delete(response));
    });
    const item = await live.newItem({ stock: 100 });
    await Promise.all(Array.from({ length: 30 }, () => live.newOrder({ by: dead.by, item })));
    await dead.receiver.waitForWebhooks();
    await live.newOrder({ by: sound.by, item });
    await sound.receiver.waitForWebhooks();
    // It came before the store had worked through the dead receiver's queue, and while it still waited on some.
    expect(open.size).toBeGreaterThan(0);
    expect(dead.receiver.webhooks.length).toBeLessThanOrEqual(30);
  });

  test("that fails is listed, and can be sent again under the same id", async () => {
    const { receiver, by } = await newPlatform();
    receiver.answerAlways(503);
    const { id } = await live.newOrder({ by });
    const [delivery] = await eventually(async () => {
      const list = await undelivered(id);
      expect(list).toMatchObject([{ kind: "platform", state: "retrying", receiver: receiver.url }]);
      return list;
    });
    expect(delivery).toMatchObject({ id: idOf(receiver.webhooks[0]), last_error: expect.stringContaining("503") });

    receiver.answerAlways(200);
    expect(await merchant.resendDelivery({ id: delivery.id })).toMatchObject({ id: delivery.id, state: "queued" });
    expect((await receiver.waitForWebhooks(accepted)).map(idOf)).toEqual([delivery.id]);
    await eventually(async () => expect(await undelivered(id)).toEqual([]));
    await expect(merchant.resendDelivery({ id: delivery.id })).rejects.toMatchObject({ code: "not_found" });
  });

  test("does not follow a redirect", async () => {
    const { receiver, by } = await newPlatform();
    receiver.answerNext((response) => response.writeHead(307, { location: `${receiver.webhookUrl}/moved` }).end());
    await live.newOrder({ by });
    const tries = await receiver.waitForWebhooks(undefined, 2);
    expect(tries.map(({ url }) => url)).toEqual([receiver.webhookUrl, receiver.webhookUrl]);
  });

  test("goes to the registered URL with the registered headers, in place of the profile's", async () => {
    const { receiver, by } = await newPlatform();
    const webhook_url = `${receiver.webhookUrl}/partners/7?v=1`;
    await merchant.savePlatform({
      profile_url: by.profileUrl,
      webhook_url,
      webhook_headers: { "X-Goog-Api-Key": "k1" },
    });
    await live.newOrder({ by });
    expect(await receiver.waitForWebhooks()).toMatchObject([{ url: webhook_url, headers: { "x-goog-api-key": "k1" } }]);
  });

  test("outlives a crash", async () => {
    const { receiver, by } = await newPlatform();
    receiver.answerNext(() => {});
    await live.newOrder({ by });
    const [first] = await receiver.waitForWebhooks();
    await store.restart();
    expect((await receiver.waitForWebhooks(accepted)).map(idOf)).toEqual([idOf(first)]);
  });
});

test("the merchant's webhook verifies as Standard Webhooks, and tells of each revision in order", async () => {
  const receiver = await newReceiver();
  const secret = `whsec_${randomBytes(24).toString("base64")}`;
  await store.configure({ webhook: { url: receiver.webhookUrl, secret } });
  receiver.answerNext(500);
  const { id } = await live.newOrder();
  const shipped = await merchant.shipOrder({ id });

  const tries = await receiver.waitForWebhooks(undefined, 3);
  const notices = tries.map(({ text, headers }) => v.parse(OrderNotice, new Webhook(secret).verify(text, headers)));
  expect(notices.map(({ type, data }) => [type, data.revision])).toEqual([
    ["order.created", 1],
    ["order.created", 1],
    ["order.updated", 2],
  ]);
  expect(notices[2].data).toEqual(shipped);
  expect(idOf(tries[1])).toBe(idOf(tries[0]));
});
