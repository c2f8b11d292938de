import type { Product } from "../../../contracts/shopping/catalog.ts";
import { isErrorResponse } from "../../../contracts/shopping/envelope.ts";
import type { LineItemInput } from "../../../contracts/shopping/line-items.ts";
import { productPath } from "../../commerce/store-info.ts";
import { asBuyer } from "../../procedures/clients.ts";
import { contextOf } from "../../transports/http.ts";
import { keyIn, type PageContext, pathOf, seeOther } from "./navigation.ts";
import { rememberCart } from "./own-cart.ts";
import { type Permalink, readPermalink } from "./permalink.ts";
import type { Flash } from "./wording.ts";

/** The one variant that an id, handle, SKU or barcode stands for, or the product whose variant the buyer must choose. */
function resolve(id: string, products: readonly Product[]): string | Product {
  const matches = products.flatMap((product) =>
    product.variants.flatMap((variant) => {
      const input = variant.inputs?.find((candidate) => candidate.id === id);
      return input ? { product, variant, exact: input.match === "exact" } : [];
    }),
  );
  const [first] = matches;
  if (!first || matches.some(({ variant }) => variant.id === id)) return id;
  const sole = first.exact || (first.product.options ?? []).every(({ values }) => values.length === 1);
  return matches.length === 1 && sole ? first.variant.id : first.product;
}

async function resolveLines(
  c: PageContext,
  asked: LineItemInput[],
): Promise<{ lines: LineItemInput[]; undecided?: Product | undefined }> {
  if (asked.length === 0) return { lines: [] };
  const found = await asBuyer(contextOf(c), {}).lookupCatalog({ ids: asked.map(({ item }) => item.id) });
  const lines: LineItemInput[] = [];
  let undecided: Product | undefined;
  for (const { item, quantity } of asked) {
    const id = resolve(item.id, isErrorResponse(found) ? [] : found.products);
    if (typeof id === "string") lines.push({ item: { id }, quantity });
    else undecided ??= id;
  }
  return { lines, undecided };
}

async function destinationOf(c: PageContext, link: Permalink): Promise<{ path: string; notice?: Flash }> {
  const { lines, undecided } = await resolveLines(c, link.lines);
  const { fulfillment, ...prefill } = link.prefill;
  const wanted = lines.length > 0 || Object.values(prefill).some(Boolean);
  const cart = wanted ? await asBuyer(contextOf(c), {}).createCart({ ...prefill, line_items: lines }) : undefined;
  if (cart && isErrorResponse(cart)) return { path: link.continueTo ?? "/", notice: "unavailable" };
  if (cart) rememberCart(c, cart);

  if (undecided) return { path: productPath(undecided.id), notice: "choose" };
  if (link.continueTo || !cart?.continue_url || lines.length === 0) return { path: link.continueTo ?? "/" };
  if (!fulfillment) return { path: pathOf(cart.continue_url) };
  // A cart has no place for an address, so a link that brings one goes on to the checkout.
  const checkout = await asBuyer(contextOf(c), keyIn(cart.continue_url)).createCheckout({
    cart_id: cart.id,
    fulfillment,
  });
  return { path: pathOf(checkout.continue_url) };
}

export async function followPermalink(c: PageContext): Promise<Response> {
  const link = readPermalink(new URL(c.req.url));
  if (!link) return seeOther(c, `/?notice=${"bad_link" satisfies Flash}`);
  const { path, notice } = await destinationOf(c, link);
  const target = new URL(path, c.req.url);
  for (const [name, value] of link.passed) target.searchParams.append(name, value);
  if (notice) target.searchParams.set("notice", notice);
  return seeOther(c, target.pathname + target.search + target.hash);
}
