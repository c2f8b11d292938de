import type { Product } from "../../../contracts/shopping/catalog.ts";
import { isErrorResponse } from "../../../contracts/shopping/envelope.ts";
import { productPath } from "../../commerce/store-info.ts";
import { asBuyer } from "../../procedures/clients.ts";
import { contextOf } from "../../transports/http.ts";
import { Badge, type Html, Money, Notice } from "../layout.tsx";
import type { PageContext } from "./navigation.ts";
import { Picture } from "./picture.tsx";
import { showPage } from "./shop-page.tsx";

const PAGE_SIZE = 24;

function Tile({ product, locale }: { product: Product; locale: string }): Html {
  const { min, max } = product.price_range;
  const [variant] = product.variants;
  return (
    <a class="tile" href={productPath(product.id)}>
      <Picture url={(product.media?.[0] ?? variant?.media?.[0])?.url} title={product.title} />
      <strong>{product.title}</strong>
      <span class="row spread muted">
        <span>
          {min.amount < max.amount && "From "}
          <Money {...min} locale={locale} />
        </span>
        {product.variants.every(({ availability }) => availability?.available === false) && <Badge>Sold out</Badge>}
      </span>
      {product.unmatched && <small class="muted">Does not match “{product.unmatched.join("”, “")}”</small>}
    </a>
  );
}

function Tiles({ products, locale }: { products: Product[]; locale: string }): Html {
  return (
    <ul class="grid plain">
      {products.map((product) => (
        <li>
          <Tile product={product} locale={locale} />
        </li>
      ))}
    </ul>
  );
}

export async function showHome(c: PageContext): Promise<Response> {
  const context = contextOf(c);
  const { name, locale } = context.config.settings;
  const query = c.req.query("q")?.trim() || undefined;
  const pagination = { limit: PAGE_SIZE, cursor: c.req.query("cursor") || undefined };
  const found = await asBuyer(context, {}).searchCatalog({ query, pagination });
  const { products = [], pagination: page } = isErrorResponse(found) ? {} : found;
  const next =
    page?.has_next_page && page.cursor && new URLSearchParams({ ...(query && { q: query }), cursor: page.cursor });
  const { full = [], close = [] } = Object.groupBy(products, ({ match }) => (match === "partial" ? "close" : "full"));
  const noted = (wanted: string): string | undefined => found.messages?.find(({ code }) => code === wanted)?.content;
  const heading = query ? `Results for “${query}”` : "All products";
  return showPage(
    c,
    { title: query ? heading : name, script: "pictures" },
    <>
      <div class="row spread">
        <h1 class="grow-wide">{heading}</h1>
        <search class="grow-some">
          <form class="row" action="/">
            <input
              class="grow"
              type="search"
              name="q"
              value={query}
              aria-label="Search products"
              placeholder="Search products"
            />
            <button type="submit">Search</button>
          </form>
        </search>
      </div>
      {noted("query_read") && <p class="muted">{noted("query_read")}</p>}
      {noted("price_filter_ignored") && <Notice>{noted("price_filter_ignored")}</Notice>}
      {noted("partial_match") && <Notice>Nothing matches every word. These come closest.</Notice>}
      {products.length === 0 && (
        <p class="empty">{query ? "Nothing matches. Try other words." : "The store has no products yet."}</p>
      )}
      {full.length > 0 && <Tiles products={full} locale={locale} />}
      {noted("partial_matches_follow") && <h2>Close matches</h2>}
      {close.length > 0 && <Tiles products={close} locale={locale} />}
      {next && (
        <p class="row centered">
          <a class="button" rel="next" href={`/?${next}`}>
            More products
          </a>
        </p>
      )}
    </>,
  );
}
