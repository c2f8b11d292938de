import { Hono } from "hono";
import type { Refusal } from "../../../contracts/errors.ts";
import type { CatalogProduct, CatalogVariant, VariantChange } from "../../../contracts/merchant/products.ts";
import { variantTitle } from "../../commerce/catalog/listing.ts";
import { formatMoney, sum, toDecimal } from "../../commerce/money.ts";
import { toRefusal } from "../../procedures/faults.ts";
import { type App, contextOf, formOf } from "../../transports/http.ts";
import { Badge, type Html, type Notation } from "../layout.tsx";
import { amountIn, countIn, textIn } from "./entries.ts";
import { type ConsoleContext, Form, merchantOf, NextPage, show, Table } from "./frame.tsx";

/** The id goes in the query, since a merchant's own ids may hold slashes and dots. */
function productPath(id: string): string {
  return `/console/products/edit?${new URLSearchParams({ id })}`;
}

function ProductRow({ product, currency, locale }: Notation & { product: CatalogProduct }): Html {
  const prices = product.variants.map(({ price }) => price);
  const range = new Set([Math.min(...prices), Math.max(...prices)]);
  const stocks = product.variants.flatMap(({ stock }) => stock ?? []);
  const soldOut = product.variants.filter(({ stock = 1, hidden }) => stock <= 0 && !hidden).length;
  return (
    <tr>
      <td>
        <a href={productPath(product.id)}>{product.title}</a> {product.hidden && <Badge>Hidden</Badge>}{" "}
        {soldOut > 0 && <Badge tone="warning">{soldOut < prices.length ? `${soldOut} sold out` : "Sold out"}</Badge>}
      </td>
      <td class="number">{prices.length}</td>
      <td class="number">{stocks.length > 0 ? sum(stocks) : "Untracked"}</td>
      <td class="number">{[...range].map((price) => formatMoney(price, currency, locale)).join(" – ")}</td>
    </tr>
  );
}

/** Names a variant's field. Beside each field travels what it first showed, under `was.` and the same name. */
function fieldName(figure: "price" | "stock", { id }: CatalogVariant): string {
  return `${figure}.${id}`;
}

/** Only what the merchant edited is sent, so that a new price does not undo the sales made since the page loaded. */
function changesIn(form: URLSearchParams, product: CatalogProduct, currency: string): VariantChange[] {
  const fields = new Map(form);
  const edited = (name: string): string | undefined =>
    fields.get(name) === fields.get(`was.${name}`) ? undefined : fields.get(name)?.trim();
  return product.variants.flatMap((variant) => {
    const title = variantTitle(product.title, variant.options);
    const [price, stock] = [edited(fieldName("price", variant)), edited(fieldName("stock", variant))];
    if (price === undefined && stock === undefined) return [];
    return {
      id: variant.id,
      price: price === undefined ? undefined : amountIn(price, currency, `The price of ${title}`),
      stock: stock === undefined ? undefined : countIn(stock, `The stock of ${title}`),
    };
  });
}

function productPage(c: ConsoleContext, product: CatalogProduct, refusal?: Refusal): Promise<Response> {
  const { currency } = contextOf(c).config.settings;
  const typed = new Map(refusal ? formOf(c) : []);
  const rows = product.variants.map((variant) => {
    const title = variant.options.map(({ name, label }) => `${name}: ${label}`).join(", ") || product.title;
    const cell = (figure: "price" | "stock", now: string): Html => {
      const name = fieldName(figure, variant);
      return (
        <td class="number">
          <input type="hidden" name={`was.${name}`} value={typed.get(`was.${name}`) ?? now} />
          <input
            class="figure"
            name={name}
            value={typed.get(name) ?? now}
            aria-label={`${figure === "price" ? "Price" : "Stock"} of ${title}`}
            inputmode={figure === "price" ? "decimal" : "numeric"}
            placeholder={now === "" ? "Untracked" : undefined}
            autocomplete="off"
          />
        </td>
      );
    };
    return (
      <tr>
        <td>
          {title} {variant.hidden && <Badge>Hidden</Badge>}
          <div class="muted small">{variant.sku ?? variant.id}</div>
        </td>
        {cell("price", toDecimal(variant.price, currency))}
        {cell("stock", String(variant.stock ?? ""))}
      </tr>
    );
  });
  return show(
    c,
    { section: "Products", title: product.title, refusal },
    <div class="card">
      <Form c={c} action={productPath(product.id)}>
        <Table name="variants" columns={["Variant"]} figures={[`Price in ${currency}`, "Stock"]}>
          {rows}
        </Table>
        <div class="row spread">
          <p class="muted small">Only the fields that you edit are changed.</p>
          <button type="submit" class="primary">
            Save changes
          </button>
        </div>
      </Form>
    </div>,
  );
}

function productOf(c: ConsoleContext): Promise<CatalogProduct> {
  return merchantOf(c).getCatalogProduct({ id: c.req.query("id") ?? "" });
}

export const products = new Hono<App>()
  .get("/", async (c) => {
    const query = textIn(new URL(c.req.url).searchParams, "query");
    const page = await merchantOf(c).listProducts({ query, cursor: c.req.query("cursor") });
    const { currency, locale } = contextOf(c).config.settings;
    const empty = query
      ? "No product has that in its title, id or SKU."
      : "No products yet. Run tillhouse import FILE.";
    return show(
      c,
      { section: "Products" },
      <>
        <form class="row filters">
          <label class="field grow">
            <span>Title, id or SKU</span>
            <input type="search" name="query" value={query} />
          </label>
          <button type="submit">Search</button>
        </form>
        <div class="card products">
          {page.items.length === 0 ? (
            <p class="empty">{empty}</p>
          ) : (
            <Table name="products" columns={["Product"]} figures={["Variants", "Stock", "Price"]}>
              {page.items.map((product) => (
                <ProductRow product={product} currency={currency} locale={locale} />
              ))}
            </Table>
          )}
        </div>
        <NextPage c={c} cursor={page.next_cursor} />
      </>,
    );
  })
  .get("/edit", async (c) => productPage(c, await productOf(c)))
  .post("/edit", async (c) => {
    const { config, requestId } = contextOf(c);
    const product = await productOf(c);
    try {
      const variants = changesIn(formOf(c), product, config.settings.currency);
      if (variants.length > 0) await merchantOf(c).changeVariants({ variants });
    } catch (error) {
      return productPage(c, product, toRefusal(error, requestId));
    }
    return c.redirect(`${productPath(product.id)}&done=save`, 303);
  });
