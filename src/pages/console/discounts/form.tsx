import { Hono } from "hono";
import * as v from "valibot";
import { refusal } from "../../../../contracts/errors.ts";
import { Discount } from "../../../../contracts/merchant/discounts.ts";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import { isRecord } from "../../../commerce/edits.ts";
import { everyItem } from "../../../exports/pages.ts";
import type { App } from "../../../transports/http.ts";
import { categories, products } from "../forms/catalog-fields.ts";
import { Deletion, isDeletion } from "../forms/deletion.tsx";
import { edit, FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { linesIn } from "../forms/entries.ts";
import { pathWith } from "../forms/entry-lists.tsx";
import {
  count,
  type Field,
  moment,
  money,
  ON_BY_DEFAULT,
  percent,
  someOf,
  text,
  tick,
  ticks,
} from "../forms/fields.ts";
import { newIdOf } from "../forms/new-ids.ts";
import type { Merchant } from "../frame.tsx";
import { BACK, KINDS, type Kind, kindOf } from "./list.tsx";

const STARTS: Record<Kind, object> = {
  percentage: { type: "percentage" },
  fixed: { type: "fixed" },
  buy_get: { type: "percentage", percent: 100, buy_get: { buy: 1, get: 1 } },
  free_shipping: { type: "free_shipping" },
};

/** An automatic discount is for everybody, so it is chosen outright and never follows from a code that was forgotten. */
const Chosen = v.pipe(
  v.looseObject({ automatic: v.optional(v.boolean()), code: v.optional(v.string()) }),
  v.forward(
    v.check(
      ({ automatic, code }) => automatic === true || code !== undefined,
      "must be given, unless the discount is automatic",
    ),
    ["code"],
  ),
  v.forward(
    v.check(({ automatic, code }) => !automatic || code === undefined, "must be empty for an automatic discount"),
    ["code"],
  ),
  v.transform(({ automatic: _onlyInTheForm, ...discount }): unknown => discount),
  Discount,
);

function valueFields(kind: Kind, { shipping }: Settings): Field[] {
  const required = { refused: "is required" };
  const cap = money("max_amount", "Most that it takes off", { hint: "Leave it empty for no limit." });
  const rates = new Map(shipping.flatMap((zone) => zone.rates).map(({ id, title }) => [id, title]));
  const read = (typed: string): unknown => someOf(linesIn(typed));
  return {
    percentage: [percent("percent", "Percentage off", required), cap],
    fixed: [money("amount", "Amount off", required)],
    buy_get: [
      count("buy_get.buy", "The buyer pays for", { unit: "units" }),
      count("buy_get.get", "And then gets", { unit: "units", hint: "The cheapest ones get the discount." }),
      percent("percent", "Percentage off those", { ...required, hint: "100 makes them free." }),
      count("buy_get.max_sets", "Most times in one order", { hint: "Leave it empty for no limit." }),
      cap,
    ],
    free_shipping: [
      cap,
      ticks("rates", "Only for these rates", [...rates], [], { hint: "With none ticked, all.", read }),
    ],
  }[kind];
}

function groupsOf(kind: Kind, settings: Settings): Group[] {
  const bought: Group = {
    title: "What must be bought",
    note: "Leave both empty if it is the same as what gets the discount.",
    fields: [products("buy_get.products", "Products to buy"), categories("buy_get.categories", "Product types to buy")],
  };
  return [
    {
      fields: [
        text("title", "Title", { hint: "Buyers see it." }),
        text("code", "Code", { hint: "In any letter case.", refused: "belongs to another discount" }),
        tick("automatic", "Apply it automatically, with no code"),
      ],
    },
    { title: "Value", fields: valueFields(kind, settings) },
    {
      title: "Applies to",
      note: "Leave the first two empty for everything.",
      fields: [
        products("products", "Products"),
        categories("categories", "Product types"),
        products("excluded_products", "Never these products"),
        categories("excluded_categories", "Never these types"),
      ],
    },
    ...(kind === "buy_get" ? [bought] : []),
    {
      title: "Limits",
      note: `Each is optional. Times are in ${settings.time_zone ?? "UTC"}.`,
      fields: [
        moment("starts_at", "Starts"),
        moment("ends_at", "Ends", { refused: "must be after the start" }),
        count("use_limit", "Most orders in all"),
        count("buyer_limit", "Most orders for one buyer", { hint: "A buyer is known by email address." }),
        money("minimum", "Minimum subtotal"),
        count("priority", "Place among discounts", { placeholder: "100", hint: "A lower number is worked out first." }),
        tick("combines", "It can be used together with other discounts", ON_BY_DEFAULT),
      ],
    },
  ];
}

async function discountWith(merchant: Merchant, id: string): Promise<Discount | undefined> {
  for await (const discount of everyItem((page) => merchant.listDiscounts(page))) {
    // Its count of uses goes up with orders, which is no reason to stop an edit.
    if (discount.id === id) return { ...discount, uses: undefined };
  }
  return undefined;
}

export const discountForm = new Hono<App>().on(FORM_METHODS, "/", async (c) => {
  const store = await storeOf(c);
  const { merchant, settings } = store;
  const id = c.req.query("id");
  const before = id === undefined ? undefined : await discountWith(merchant, id);
  if (await isDeletion(c, before, "discount")) {
    if (before) await merchant.deleteDiscount({ id: before.id });
    return c.redirect(`${BACK.href}?done=delete`, 303);
  }
  const missing = id !== undefined && !before;
  if (missing && c.req.method !== "POST") throw refusal("not_found", "This discount has been deleted.");
  const asked = c.req.query("kind");
  const kind = before
    ? kindOf(before)
    : asked === "fixed" || asked === "buy_get" || asked === "free_shipping"
      ? asked
      : "percentage";
  const message = "This discount was deleted after you opened it, so nothing was saved. Saving again makes a new one.";
  const consequence = "It stops applying at once, and its count of uses is lost. To keep that, set an end instead.";
  return edit(c, {
    heading: { section: "Discounts", title: before?.title ?? KINDS[kind].title, back: BACK, form: true },
    store,
    record: before ? { ...before, automatic: before.code === undefined } : STARTS[kind],
    schema: Chosen,
    groups: groupsOf(kind, settings),
    settle: (edited) => (isRecord(edited) ? { id: newIdOf(c, edited.code ?? edited.title), ...edited } : edited),
    gone: missing ? { message, action: pathWith(c.req.path, { kind }) } : undefined,
    after: before && <Deletion c={c} record={before} noun="discount" consequence={consequence} />,
    save: async (after) => {
      await merchant.editDiscount({ before, after });
      return `${BACK.href}?done=save`;
    },
  });
});
