import { afterAll, expect, test } from "vitest";
import { address, line, shipTo } from "../../support/agent.ts";
import { startLiveStore } from "../../support/live-store.ts";

const live = await startLiveStore();
const { agent } = live;
const { merchant } = live.store;

afterAll(() => live.stop());

async function backup() {
  const { id } = await merchant.takeSnapshot();
  const { lines, next_cursor } = await merchant.readSnapshot({ id });
  expect(next_cursor).toBeUndefined();
  return lines.join("\n");
}

test("a buyer with anything left to ship is not erased, in any of their orders, until it is shipped or canceled", async () => {
  const buyer = { email: "waiting@example.com" };
  const done = await live.newOrder({ buyer });
  await merchant.shipOrder({ id: done.id });
  const { id } = await live.newOrder({ buyer, quantity: 2 });
  const { label, line_items } = await merchant.getMerchantOrder({ id });
  const refused = { status: 409, message: expect.stringMatching(`${label.slice(-4)} has items that have not shipped`) };
  await expect(merchant.eraseBuyer({ order_id: id })).rejects.toMatchObject(refused);
  await merchant.shipOrder({ id, line_items: [{ id: line_items[0].id, quantity: 1 }] });
  await expect(merchant.eraseBuyer(buyer)).rejects.toMatchObject(refused);
  expect((await merchant.listOrders(buyer)).items).toMatchObject([{ buyer }, { buyer }]);

  await merchant.cancelOrderItems({ id });
  expect(await merchant.eraseBuyer(buyer)).toMatchObject({ orders: 2 });
});

test.each([
  ["order", "Quillon"],
  ["email", "Marzipan"],
])("erasing by %s leaves nothing of the cart or its earlier checkout in the next backup", async (by, name) => {
  const person = { first_name: name, phone_number: `+1202555${name.length}199` };
  const email = `${name}@example.com`;
  const line_items = [line(await live.newItem())];
  const fulfillment = shipTo({ ...address, street_address: `9 ${name} Lane` });
  const cart = await agent.createCart({ line_items, buyer: person });
  const abandoned = await agent.createCheckout({ cart_id: cart.id, fulfillment });
  await agent.cancelCheckout(abandoned.id);
  const { id } = await agent.createCheckout({ cart_id: cart.id });
  await agent.updateCheckout(id, { line_items, buyer: { ...person, email }, fulfillment });
  const { order } = await live.pay(id);
  await merchant.shipOrder({ id: order.id });
  const dropped = await agent.createCart({ line_items, buyer: { ...person, email } });
  await agent.cancelCart(dropped.id);
  const bystander = await agent.createCart({ line_items, buyer: { first_name: "Bystander" } });
  const traces = new RegExp(`${name}|${person.phone_number.slice(1)}`, "i");
  expect(await backup()).toMatch(traces);

  await merchant.eraseBuyer(by === "order" ? { order_id: order.id } : { email });
  expect(await backup()).not.toMatch(traces);
  expect((await agent.getCart(bystander.id)).buyer.first_name).toBe("Bystander");
});
