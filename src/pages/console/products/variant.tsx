import { Hono } from "hono";
import { refusal } from "../../../../contracts/errors.ts";
import { CatalogProduct, type CatalogVariant } from "../../../../contracts/merchant/products.ts";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import { sameJson } from "../../../commerce/edits.ts";
import type { App } from "../../../transports/http.ts";
import { withValue } from "../forms/draft.ts";
import { edit, FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { count, link, money, ON_BY_DEFAULT, table, text, tick } from "../forms/fields.ts";
import { newIdOf } from "../forms/new-ids.ts";
import { taxClass } from "../tax/rates.tsx";
import { productPath } from "./list.tsx";

export function variantName({ title }: CatalogProduct, { options }: CatalogVariant): string {
  return options.map(({ name, label }) => `${name}: ${label}`).join(", ") || title;
}

/** Variants that share one count each show it, so a new count for one is a new count for all. */
export function withSharedStock(before: CatalogProduct, after: CatalogProduct): CatalogProduct {
  const counted = after.variants.find(
    ({ shared_stock, stock }, index) => shared_stock && stock !== before.variants[index]?.stock,
  );
  if (!counted) return after;
  const variants = after.variants.map((variant) =>
    variant.shared_stock ? { ...variant, stock: counted.stock } : variant,
  );
  return { ...after, variants };
}

export function variantGroups(settings: Settings): Group[] {
  return [
    {
      title: "Price and tax",
      fields: [
        money("price", "Price"),
        money("list_price", "Price before a sale"),
        taxClass("tax_class", settings, "Picks a reduced rate from your tax rates."),
        tick("taxable", "Charge tax on it", ON_BY_DEFAULT),
      ],
    },
    {
      title: "Stock and shipping",
      fields: [
        count("stock", "Stock", { hint: "Left empty, it is not counted and never sells out." }),
        count("grams", "Weight", { unit: "grams" }),
        text("sku", "SKU"),
        text("barcode", "Barcode"),
        tick("backorder", "Keep selling when it runs out"),
        tick("digital", "It needs no shipping"),
      ],
    },
  ];
}

function optionGroup(): Group {
  const columns = [text("name", "Option", { placeholder: "Size" }), text("label", "Value", { placeholder: "Medium" })];
  const fields = [
    table("options", "Options", columns),
    link("image_url", "Its own picture's address", { wide: true }),
    tick("hidden", "Hide this variant"),
  ];
  return { fields };
}

export const variantForm = new Hono<App>().on(FORM_METHODS, "/", async (c) => {
  const store = await storeOf(c);
  const before = await store.merchant.getCatalogProduct({ id: c.req.query("id") ?? "" });
  const { variants } = before;
  const id = c.req.query("variant");
  const variant = variants.find((candidate) => candidate.id === id);
  if (id !== undefined && !variant) throw refusal("not_found", "This product has no such variant.");
  const index = variant ? variants.indexOf(variant) : variants.length;
  const { options, price, grams, digital, taxable, tax_class } = variants.find(({ hidden }) => !hidden) ?? {};
  const start = { options: options?.map(({ name }) => ({ name })), price, grams, digital, taxable, tax_class };
  const back = { href: productPath(before.id), label: before.title };
  const newId = newIdOf(c, before.id);
  return edit(c, {
    heading: { section: "Products", title: variant ? variantName(before, variant) : "Add a variant", back, form: true },
    store,
    record: variant ? before : { ...before, variants: [...variants, start] },
    at: ["variants", index],
    schema: CatalogProduct,
    groups: [optionGroup(), ...variantGroups(store.settings)],
    settle: (edited) => withValue(edited, ["id"], id ?? newId),
    save: async (after) => {
      const saved = `${back.href}&done=save`;
      if (!variant && variants.some((other) => other.id === newId)) return saved;
      const chosen = after.variants[index]?.options;
      const isTwin = (other: CatalogVariant): boolean => !other.hidden && sameJson(other.options, chosen);
      if (!sameJson(chosen, variant?.options) && variants.some(isTwin)) {
        const path = `$.variants[${index}].options`;
        throw refusal("conflict", `${path} must tell it from the other variants.`, { path });
      }
      await store.merchant.editProduct({ before, after: withSharedStock(before, after) });
      return saved;
    },
  });
});
