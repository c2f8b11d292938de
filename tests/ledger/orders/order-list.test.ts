import { expect, test } from "vitest";
import { address, line, payWith, readyCheckout, shipTo } from "../../support/agent.ts";
import { item, openShop } from "../../support/shop.ts";

const { merchant, agent, newAgent } = await openShop({ products: [item("mug", 1000)] });
const mug = { line_items: [line("mug")] };
const idsIn = async (query) => (await merchant.listOrders(query)).items.map(({ id }) => id);

test("orders list newest first, and an order placed meanwhile does not shift a cursor", async () => {
  const placed = [];
  for (let n = 0; n < 5; n++) placed.unshift((await agent.buy(mug)).order.id);
  const first = await merchant.listOrders({ limit: "3" });
  await agent.buy(mug);
  const second = await merchant.listOrders({ limit: "3", cursor: first.next_cursor });
  expect([...first.items, ...second.items].map(({ id }) => id)).toEqual(placed);
  expect(second).not.toHaveProperty("next_cursor");
  await expect(merchant.listOrders({ cursor: "made up" })).rejects.toMatchObject({ status: 400 });
});

test("orders filter by status, platform and email, and revenue is counted by platform", async () => {
  const other = newAgent();
  const kept = (await other.buy({ ...mug, buyer: { email: "Filter@Example.com" } })).order.id;
  const canceled = (await other.buy(mug)).order.id;
  await other.cancelOrder(canceled);
  expect(await idsIn({ platform: other.profileUrl })).toEqual([canceled, kept]);
  expect(await idsIn({ status: "canceled" })).toEqual([canceled]);
  expect(await idsIn({ email: "filter@example.com" })).toEqual([kept]);
  const revenue = { platform: other.profileUrl, currency: "USD", orders: 2, total: 3000, refunded: 1500 };
  expect((await merchant.listRevenue({})).items).toContainEqual(revenue);
});

test("erasure removes a buyer from orders, baskets and stored replies, and keeps the books", async () => {
  const person = { email: "erase.me@example.com", first_name: "Zebedee", phone_number: "+12025550199" };
  const request = readyCheckout({
    ...mug,
    buyer: person,
    fulfillment: shipTo({ ...address, street_address: "9 Vanishing Lane" }),
  });
  const creation = ["POST", "/checkout-sessions", request, { key: "created-before-erasure" }];
  const { id } = await agent.call(...creation);
  const completion = ["POST", `/checkout-sessions/${id}/complete`, payWith(), { key: "paid-before-erasure" }];
  const { order } = await agent.call(...completion);
  const [cart, open] = [await agent.createCart(request), await agent.createCheckout(request)];
  const bystander = await agent.buy(mug);
  await merchant.shipOrder({ id: order.id });

  expect(await merchant.eraseBuyer({ email: "ERASE.ME@example.com" })).toEqual({ orders: 1, baskets: 3 });

  const kept = await merchant.getMerchantOrder({ id: order.id });
  expect(kept).toMatchObject({ erased: true, total: 1500, line_items: [{ item: { id: "mug" } }] });
  const views = [
    kept,
    await agent.getOrder(order.id),
    await agent.getCart(cart.id),
    await agent.getCheckout(open.id),
    await agent.getCheckout(id),
    (await agent.send(...completion)).body,
    await (await fetch(order.permalink_url)).text(),
  ];
  expect(JSON.stringify(views)).not.toMatch(/erase\.me|Zebedee|Vanishing|5550199/);
  expect((await merchant.getMerchantOrder({ id: bystander.order.id })).buyer.email).toBe("buyer@example.com");
});

test("an erasure that names nobody is refused", async () => {
  await expect(merchant.eraseBuyer({})).rejects.toMatchObject({ status: 400 });
});
