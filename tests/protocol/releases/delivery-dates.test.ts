import { expect, test } from "vitest";
import { address, line } from "../../support/agent.ts";
import { flatRate, item, openShop } from "../../support/shop.ts";
import { connect } from "./connection.ts";
import { ROUTES } from "./wires.ts";

const shipping = [{ name: "All", rates: [flatRate("post", 500, { days: { min: 2, max: 4 } })] }];
const { store, receiver } = await openShop({ products: [item("mug", 1000)], settings: { shipping } });

test.each(ROUTES)("a rate's days reach a $release agent over $transport as dates", async (wire) => {
  const { loosely } = connect(store, wire, { profile: receiver.profile({ release: wire.release }) });
  const method = { type: "shipping", destinations: [{ id: "home", ...wire.destination, ...address }] };
  const body = { line_items: [line("mug")], fulfillment: { methods: [method] } };
  const [option] = (await loosely("create_checkout", { body })).fulfillment.methods[0].groups[0].options;
  const span = Date.parse(option.latest_fulfillment_time) - Date.parse(option.earliest_fulfillment_time);
  expect(span).toBe(3 * 86_400_000 - 1000);
});
