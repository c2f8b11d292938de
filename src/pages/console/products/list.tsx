import { Hono } from "hono";
import type { CatalogProduct } from "../../../../contracts/merchant/products.ts";
import { sum } from "../../../commerce/money.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import { Badge, type Html, Money, type Notation } from "../../layout.tsx";
import { Picture } from "../../storefront/picture.tsx";
import { pathWith } from "../forms/entry-lists.tsx";
import { filterOf } from "../forms/filters.tsx";
import { merchantOf, NextPage, show, Table } from "../frame.tsx";

export const BACK = { href: "/console/products", label: "Products" };

/** The id goes in the query, since a merchant's own ids may hold slashes and dots. */
export function productPath(id: string): string {
  return pathWith(`${BACK.href}/edit`, { id });
}

function ProductRow({ product, ...notation }: Notation & { product: CatalogProduct }): Html {
  const onSale = product.variants.filter(({ hidden }) => !hidden);
  const variants = onSale.length > 0 ? onSale : product.variants;
  const prices = variants.map(({ price }) => price);
  const [lowest, highest] = [Math.min(...prices), Math.max(...prices)];
  const pool = variants.find(({ shared_stock }) => shared_stock);
  const stocks = variants.flatMap((variant) => (variant.shared_stock && variant !== pool ? [] : (variant.stock ?? [])));
  const soldOut = onSale.filter(({ stock = 1 }) => stock <= 0).length;
  const facts = [product.brand, product.categories.at(-1), variants.length > 1 && `${variants.length} variants`];
  return (
    <tr>
      <td>
        <div class="line">
          <Picture url={product.images[0]?.url} title={product.title} />
          <div class="grow">
            <a href={productPath(product.id)}>{product.title}</a>{" "}
            {(product.hidden || onSale.length === 0) && <Badge>Hidden</Badge>}{" "}
            {soldOut > 0 && (
              <Badge tone="warning">{soldOut < onSale.length ? `${soldOut} sold out` : "Sold out"}</Badge>
            )}
            <div class="muted small">{facts.filter(Boolean).join(" · ")}</div>
          </div>
        </div>
      </td>
      <td class="number" data-label="Stock">
        {stocks.length > 0 ? sum(stocks) : "Untracked"}
      </td>
      <td class="number" data-label="Price">
        <Money amount={lowest} {...notation} />
        {highest > lowest && [" – ", <Money amount={highest} {...notation} />]}
      </td>
    </tr>
  );
}

export const productList = new Hono<App>().get("/", async (c) => {
  const query = filterOf(c, "query");
  const page = await merchantOf(c).listProducts({ query, cursor: c.req.query("cursor") });
  const { currency, locale } = contextOf(c).config.settings;
  const empty = query
    ? "No product has that in its title, id or SKU."
    : "No products yet. Import your catalog, or add one.";
  const actions = [
    <a class="button" href="/console/import">
      Import
    </a>,
    <a class="button primary" href={`${BACK.href}/new`}>
      Add a product
    </a>,
  ];
  return show(
    c,
    { section: "Products", actions },
    <>
      <form class="row filters">
        <label class="field grow">
          <span>Title, id or SKU</span>
          <input type="search" name="query" value={query} />
        </label>
        <button type="submit">Search</button>
      </form>
      <div class="card stacked">
        {page.items.length === 0 ? (
          <p class="empty">{empty}</p>
        ) : (
          <Table name="products" columns={["Product"]} figures={["Stock", "Price"]}>
            {page.items.map((product) => (
              <ProductRow product={product} currency={currency} locale={locale} />
            ))}
          </Table>
        )}
      </div>
      <NextPage c={c} cursor={page.next_cursor} />
    </>,
  );
});
