import { expect, test } from "vitest";
import { line, payWith, readyCheckout } from "../../support/agent.ts";
import { item, openShop, replaceCatalog } from "../../support/shop.ts";

const { store, merchant, agent, stockOf } = await openShop({ settings: { name: "Kept Store" } });
await replaceCatalog(store, [item("kettle", 1000, { stock: 10 })]);
const request = readyCheckout({ line_items: [line("kettle")] });

test("everything that was acknowledged survives SIGKILL, and the demo does not come back", async () => {
  const cart = await agent.createCart(request);
  const open = await agent.createCheckout(request);
  const completion = [
    "POST",
    `/checkout-sessions/${(await agent.createCheckout(request)).id}/complete`,
    payWith(),
    { key: "once" },
  ];
  const paid = await agent.send(...completion);
  const snapshot = async () => [
    await agent.call("GET", "/.well-known/ucp"),
    await merchant.getSettings(),
    await agent.getCart(cart.id),
    await agent.getCheckout(open.id),
    await agent.getOrder(paid.body.order.id),
    await agent.search({ query: "kettle shoes" }),
    await stockOf("kettle"),
  ];
  const before = await snapshot();

  await store.restart();

  expect(await snapshot()).toEqual(before);
  expect((await agent.send(...completion)).text).toBe(paid.text);
  expect((await agent.completeCheckout(open.id)).order.label).not.toBe(paid.body.order.label);
  expect(await stockOf("kettle")).toEqual({ stock: 8, reserved: 0 });
});

test("a payment whose reply was lost before a crash becomes an order after it", async () => {
  const { id } = await agent.createCheckout(request);
  expect((await agent.completeCheckout(id, payWith("lost_token"))).status).toBe("complete_in_progress");
  await store.restart();
  await expect.poll(async () => (await agent.getCheckout(id)).status).toBe("completed");
  expect((await stockOf("kettle")).reserved).toBe(0);
});
