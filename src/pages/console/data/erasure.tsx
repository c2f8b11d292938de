import { Hono } from "hono";
import * as v from "valibot";
import { refusal } from "../../../../contracts/errors.ts";
import type { Erasure } from "../../../../contracts/merchant/orders.ts";
import { Label } from "../../../../contracts/primitives.ts";
import type { App } from "../../../transports/http.ts";
import { Notice } from "../../layout.tsx";
import { edit, FORM_METHODS, storeOf } from "../forms/editor.tsx";
import { text, tick } from "../forms/fields.ts";
import type { Merchant } from "../frame.tsx";
import { DATA } from "./data.tsx";

const Asked = v.object({
  buyer: Label,
  sure: v.pipe(v.optional(v.boolean(), false), v.value(true, "must be ticked")),
});

async function erasureOf(merchant: Merchant, buyer: string): Promise<Erasure> {
  if (buyer.includes("@")) return { email: buyer };
  const [order] = /^#?\d+$/.test(buyer) ? (await merchant.listOrders({ query: buyer })).items : [];
  if (order) return { order_id: order.id };
  throw refusal("invalid_request", "$.buyer must be an email address, or the number of an order.", { path: "$.buyer" });
}

export const erasure = new Hono<App>().on(FORM_METHODS, "/", async (c) => {
  const store = await storeOf(c);
  const note =
    "This removes names, contact details, addresses, tracking and notes. Items and amounts stay. Ship or cancel the buyer's open orders first. Backups that you have downloaded still hold the data.";
  return edit(c, {
    heading: { section: "Settings", title: "Erase a buyer's data", back: { href: DATA, label: "Data" }, form: true },
    store,
    record: { buyer: c.req.query("buyer") },
    schema: Asked,
    groups: [
      {
        note,
        fields: [
          text("buyer", "Email address or order number", { wide: true }),
          tick("sure", "I understand that this cannot be undone"),
        ],
      },
    ],
    button: "Erase",
    dangerous: true,
    save: async ({ buyer }) => {
      const { orders, baskets } = await store.merchant.eraseBuyer(await erasureOf(store.merchant, buyer));
      const result =
        orders + baskets === 0 ? (
          <Notice tone="warning">The store holds nothing about this buyer. Check the spelling.</Notice>
        ) : (
          <Notice tone="success">
            The buyer's data is erased from {orders} order(s), and from {baskets} cart(s) and checkout(s).
          </Notice>
        );
      return { result };
    },
  });
});
