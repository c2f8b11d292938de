import { afterAll, beforeAll, expect, test } from "vitest";
import { agentFor, line } from "../../support/agent.ts";
import { startStore } from "../../support/store.ts";
import { callerOver, TRANSPORTS } from "../../support/transports.ts";

const sized = (id, label, more) => ({ id, price: 100, options: [{ name: "Size", label }], ...more });
const products = [
  {
    id: "cap",
    title: "Cap",
    variants: [sized("cap-s", "S", { stock: 0 }), sized("cap-m", "M"), sized("cap-l", "L", { hidden: true })],
  },
  { id: "draft", title: "Draft", hidden: true, variants: [sized("draft-s", "S")] },
  { id: "bolt", title: "Bolt", variants: Array.from({ length: 25 }, (_, at) => sized(`bolt-${at}`, `${at} mm`)) },
];
const CHOICES = `"cap" is a product, not a variant. Use one of its variants' ids: "cap-m" (M), "cap-s" (S, out of stock).`;

let store, agent;

beforeAll(async () => {
  store = await startStore({ products });
  agent = agentFor(store);
});
afterAll(() => store?.stop());

test.each(TRANSPORTS)("over %s, a product's id in a line is answered with the variants on sale", async (transport) => {
  const call = callerOver(transport, store, { profile: agent.profileUrl });
  const { reply } = await call("createCheckout", { line_items: [line("cap-m"), line("cap")] });
  expect(reply.line_items).toMatchObject([line("cap-m")]);
  expect(reply.messages).toContainEqual(expect.objectContaining({ code: "item_unavailable", content: CHOICES }));
});

test("so is one that is a new cart's only line, or comes in an update", async () => {
  expect((await agent.createCart({ line_items: [line("cap")] })).messages[0].content).toBe(CHOICES);
  const { id } = await agent.createCart({ line_items: [line("cap-m")] });
  expect((await agent.updateCart(id, { line_items: [line("cap")] })).messages[0].content).toBe(CHOICES);
});

test("a hidden product looks like no product, and a long list is cut", async () => {
  const { messages } = await agent.createCart({ line_items: [line("draft"), line("nothing"), line("bolt")] });
  expect(messages[0].content.replace("draft", "nothing")).toBe(messages[1].content);
  expect(messages[2].content).toMatch(/"bolt-19" \(19 mm\)\. Get the product for 5 more\.$/);
});
