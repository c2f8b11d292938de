import type { Product, SelectedOption, Variant } from "../../../contracts/shopping/catalog.ts";
import { isErrorResponse } from "../../../contracts/shopping/envelope.ts";
import { productPath } from "../../commerce/store-info.ts";
import { asBuyer } from "../../procedures/clients.ts";
import { contextOf } from "../../transports/http.ts";
import { Badge, type Html, Money } from "../layout.tsx";
import type { PageContext } from "./navigation.ts";
import { Picture } from "./picture.tsx";
import { showNotFound } from "./problem.tsx";
import { showPage } from "./shop-page.tsx";

const OPTION = "option.";

/** The choice just made comes first, which makes it the last to be given up when no variant has them all. */
function choiceLink(product: Product, variant: Variant, choice: SelectedOption): string {
  const choices = [choice, ...(variant.options ?? []).filter(({ name }) => name !== choice.name)];
  return `${productPath(product.id)}?${new URLSearchParams(choices.map(({ name, label }) => [OPTION + name, label]))}`;
}

function Options({ product, variant }: { product: Product; variant: Variant }): Html {
  return (
    <>
      {product.options?.map(({ name, values }) => (
        <fieldset>
          <legend>{name}</legend>
          <div class="row tight">
            {values.map(({ label, available }) => (
              <a
                class="chip"
                href={choiceLink(product, variant, { name, label })}
                aria-current={
                  variant.options?.some((own) => own.name === name && own.label === label) ? "true" : undefined
                }
              >
                {available === false ? <s>{label}</s> : label}
                {available === false && <span class="visually-hidden"> (unavailable)</span>}
              </a>
            ))}
          </div>
        </fieldset>
      ))}
    </>
  );
}

export async function showProduct(c: PageContext): Promise<Response> {
  const context = contextOf(c);
  const { locale } = context.config.settings;
  const selected = [...new URL(c.req.url).searchParams]
    .filter(([key]) => key.startsWith(OPTION))
    .map(([key, label]) => ({ name: key.slice(OPTION.length), label }));
  const preferences = selected.map(({ name }) => name);
  const reply = await asBuyer(context, {}).getProduct({ id: c.req.param("id") ?? "", selected, preferences });
  const product = isErrorResponse(reply) ? undefined : reply.product;
  const variant = product?.variants[0];
  if (!product || !variant) return showNotFound(c, "product");

  const picture = variant.media?.[0] ?? product.media?.[0];
  const available = variant.availability?.available !== false;
  return showPage(
    c,
    { title: product.title, script: "pictures" },
    <article class="split showcase">
      <Picture url={picture?.url} title={product.title} alt={picture?.alt_text} />
      <div class="card stack">
        <h1>{product.title}</h1>
        <p class="row">
          <span class="price">
            <Money {...variant.price} locale={locale} />
          </span>
          {variant.list_price && (
            <s class="muted">
              <span class="visually-hidden">Was </span>
              <Money {...variant.list_price} locale={locale} />
            </s>
          )}
          {!available && <Badge>Sold out</Badge>}
          {variant.availability?.status === "backorder" && <Badge tone="warning">On backorder</Badge>}
        </p>
        <Options product={product} variant={variant} />
        {available && (
          <form class="row" method="post" action="/cart">
            <input type="hidden" name="item" value={variant.id} />
            <input type="number" name="quantity" value="1" min="1" required aria-label="Quantity" />
            <button class="primary grow" type="submit">
              Add to cart
            </button>
          </form>
        )}
        {product.description.plain !== product.title && <p class="prose muted">{product.description.plain}</p>}
      </div>
    </article>,
  );
}
