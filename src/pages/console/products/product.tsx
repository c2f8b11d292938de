import { Hono } from "hono";
import { CatalogProduct, type CatalogVariant } from "../../../../contracts/merchant/products.ts";
import { isRecord } from "../../../commerce/edits.ts";
import type { App } from "../../../transports/http.ts";
import { Badge } from "../../layout.tsx";
import { Picture } from "../../storefront/picture.tsx";
import { BareControl, LabelledControl } from "../forms/controls.tsx";
import { withValue } from "../forms/draft.ts";
import { edit, FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { countIn, linesIn, unfit } from "../forms/entries.ts";
import { pathWith } from "../forms/entry-lists.tsx";
import { count, lines, link, listIn, money, prose, table, text, tick } from "../forms/fields.ts";
import { newIdOf } from "../forms/new-ids.ts";
import { Table } from "../frame.tsx";
import { BACK, productPath } from "./list.tsx";
import { variantGroups, variantName, withSharedStock } from "./variant.tsx";

const MOST_PICTURES = 8;

function aboutGroup(): Group {
  const fields = [
    text("title", "Title", { wide: true }),
    prose("description", "Description"),
    text("brand", "Brand"),
    link("url", "Page in your own shop"),
    lines("categories", "Type", { hint: "One on each line. Write a subtype as Clothing > Jackets." }),
    lines("tags", "Tags", {
      hint: "With commas between them.",
      show: (value) => listIn(value).join(", "),
      read: (typed) => linesIn(typed, /[\n,]/),
    }),
    tick("hidden", "Hide it, so that nobody can see or buy it"),
  ];
  return { fields };
}

function pictureGroup({ images = [], title = "" }: Partial<CatalogProduct>): Group {
  const field = table("images", "Where they are kept", [link("url", "Picture address"), text("alt", "What it shows")], {
    hint: "The first is the main one. Pictures stay on your own site, and the store links to them.",
  });
  return {
    title: "Pictures",
    fields: [field],
    layout: (shown) => [
      images.length > 0 && (
        <div class="gallery">
          {images.slice(0, MOST_PICTURES).map(({ url, alt }) => (
            <Picture url={url} title={title} alt={alt} />
          ))}
        </div>
      ),
      <LabelledControl {...shown(field)} />,
    ],
  };
}

/** An emptied count would put the variant on sale without limit, which its own page does knowingly. */
function trackedCount(typed: string): number {
  if (typed === "") throw unfit("must be a whole number. To stop counting it, open the variant");
  return countIn(typed);
}

function figuresGroup(product: CatalogProduct, currency: string): Group {
  const pool = product.variants.find(({ shared_stock }) => shared_stock);
  const rows = product.variants.map((variant, index) => {
    const name = variantName(product, variant);
    const at = (member: keyof CatalogVariant): { path: (string | number)[] } => ({ path: ["variants", index, member] });
    const price = money(`price.${variant.id}`, `Price of ${name}`, at("price"));
    const counted = { ...at("stock"), read: trackedCount, placeholder: "Untracked" };
    const stock =
      variant.shared_stock && variant !== pool ? undefined : count(`stock.${variant.id}`, `Stock of ${name}`, counted);
    return { variant, name, price, stock };
  });
  const formOf = (more = {}): string => pathWith(`${BACK.href}/variant`, { id: product.id, ...more });
  return {
    title: "Price and stock",
    fields: rows.flatMap(({ price, stock }) => (stock ? [price, stock] : price)),
    layout: (shown) => [
      <Table name="variants" columns={["Variant"]} figures={[`Price (${currency})`, "Stock"]}>
        {rows.map(({ variant, name, price, stock }) => (
          <tr>
            <td>
              <a href={formOf({ variant: variant.id })}>{name}</a> {variant.hidden && <Badge>Hidden</Badge>}{" "}
              {variant.shared_stock && <Badge>Shared stock</Badge>}
              <div class="muted small">{variant.sku ?? variant.id}</div>
            </td>
            <td class="number">
              <BareControl {...shown(price)} />
            </td>
            <td class="number">{stock ? <BareControl {...shown(stock)} /> : variant.stock}</td>
          </tr>
        ))}
      </Table>,
      <p class="small">
        <a href={formOf()}>Add a variant</a>{" "}
        <span class="muted">or open one for its SKU, weight and tax. Save first.</span>
      </p>,
    ],
  };
}

export const productForm = new Hono<App>()
  .on(FORM_METHODS, "/edit", async (c) => {
    const store = await storeOf(c);
    const before = await store.merchant.getCatalogProduct({ id: c.req.query("id") ?? "" });
    return edit(c, {
      heading: { section: "Products", title: before.title, back: BACK, form: true },
      store,
      record: before,
      schema: CatalogProduct,
      groups: [aboutGroup(), figuresGroup(before, store.settings.currency), pictureGroup(before)],
      after: <p class="muted small">The product's id is {before.id}. Only the fields that you edit are changed.</p>,
      save: async (after) => {
        await store.merchant.editProduct({ before, after: withSharedStock(before, after) });
        return `${productPath(before.id)}&done=save`;
      },
    });
  })
  .on(FORM_METHODS, "/new", async (c) => {
    const store = await storeOf(c);
    const first = variantGroups(store.settings).map((group) => ({
      ...group,
      fields: group.fields.map((field) => ({ ...field, path: ["variants", 0, ...field.path] })),
    }));
    return edit(c, {
      heading: { section: "Products", title: "Add a product", back: BACK, form: true },
      store,
      record: { variants: [{}] },
      schema: CatalogProduct,
      groups: [aboutGroup(), ...first, pictureGroup({})],
      settle: (edited) => {
        const id = newIdOf(c, isRecord(edited) ? edited.title : "");
        return withValue(withValue(edited, ["id"], id), ["variants", 0, "id"], `${id}-1`);
      },
      save: async (after) => {
        await store.merchant.editProduct({ after });
        return `${productPath(after.id)}&done=save`;
      },
    });
  });
