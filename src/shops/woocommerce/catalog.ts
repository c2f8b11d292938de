import * as v from "valibot";
import type { CatalogPage, ShopFacts } from "../connector.ts";
import { type Api, gmt, listAll, PAGE_SIZE } from "./api.ts";
import { Product, productOf, Variation } from "./products.ts";
import { unescaped, Whole, Words } from "./values.ts";

const PRODUCTS_A_PAGE = 40;
/** Each variable product costs a request for its variations. */
const VARIABLE_A_PAGE = 20;
/** Pages overlap, so that a product deleted during a reading does not shift another out of it. */
const OVERLAP = 3;
/** Stored values, as an export has them, and not what plugins show to a visitor. */
const STORED = { context: "edit" };

const Category = v.object({ id: Whole, name: Words, parent: Whole });

async function categoryPaths(api: Api, products: Product[]): Promise<Map<number, string>> {
  const known = new Map<number, v.InferOutput<typeof Category>>();
  const asked = new Set([0]);
  let wanted = products.flatMap(({ categories }) => categories.map(({ id }) => id));
  for (;;) {
    const ids = [...new Set(wanted)].filter((id) => !asked.has(id)).slice(0, PAGE_SIZE);
    if (ids.length === 0) break;
    for (const id of ids) asked.add(id);
    const query = { include: ids.join(), per_page: PAGE_SIZE };
    const found = await api.rest("GET", "products/categories", v.array(Category), query);
    for (const category of found) known.set(category.id, category);
    wanted = [...wanted, ...found.map(({ parent }) => parent)];
  }
  const pathOf = (id: number, depth: number): string[] => {
    const category = depth > 0 && known.get(id);
    return category ? [...pathOf(category.parent, depth - 1), unescaped(category.name)] : [];
  };
  return new Map([...known.keys()].map((id) => [id, pathOf(id, known.size).join(" > ")]));
}

async function pageOf(api: Api, facts: ShopFacts, parents: Product[]): Promise<Required<Omit<CatalogPage, "next">>> {
  const categories = await categoryPaths(api, parents);
  const products: CatalogPage["products"] = [];
  const warnings = new Set<string>();
  const gone: string[] = [];
  for (const parent of parents) {
    const path = `products/${parent.id}/variations`;
    const variations = parent.type === "variable" ? await listAll(api, path, Variation, STORED) : [];
    const warn = (message: string): void => {
      if (parent.status === "publish") warnings.add(`Product ${parent.id}, "${unescaped(parent.name)}": ${message}`);
    };
    const product = productOf(parent, variations, { facts, categories, warn });
    if (product) products.push(product);
    else gone.push(String(parent.id));
  }
  return { products, gone, warnings: [...warnings] };
}

export async function readProducts(api: Api, facts: ShopFacts, references: string[]): Promise<CatalogPage> {
  if (references.length === 0) return { products: [] };
  const query = { ...STORED, include: references.join(), per_page: PAGE_SIZE };
  const parents = await api.rest("GET", "products", v.array(Product), query);
  const page = await pageOf(api, facts, parents);
  const deleted = references.filter((reference) => !parents.some(({ id }) => String(id) === reference));
  return { ...page, gone: [...(page.gone ?? []), ...deleted] };
}

/** A cursor holds how many products have been read, and the last one's id. */
export async function listProducts(
  api: Api,
  facts: ShopFacts,
  { since, cursor = "0:0" }: { since?: number | undefined; cursor?: string | undefined },
): Promise<CatalogPage> {
  const [count = 0, lastId = 0] = cursor.split(":").map(Number);
  const offset = Math.max(0, count - OVERLAP);
  // A change to a variation, or to its stock, moves its product's date too.
  const changed = since === undefined ? undefined : { modified_after: gmt(since), dates_are_gmt: "true" };
  const query = { ...STORED, ...changed, orderby: "id", order: "asc", per_page: PRODUCTS_A_PAGE, offset };
  const listed = await api.rest("GET", "products", v.array(Product), query);
  if (offset > 0 && !listed.some(({ id }) => id <= lastId))
    return { products: [], next: `${Math.max(0, count - PRODUCTS_A_PAGE + OVERLAP)}:${lastId}` };

  const excess = listed.filter(({ id, type }) => id > lastId && type === "variable")[VARIABLE_A_PAGE];
  const covered = excess ? listed.slice(0, listed.indexOf(excess)) : listed;
  const unread = covered.filter(({ id }) => id > lastId);
  const page = await pageOf(api, facts, unread);
  if (excess || listed.length === PRODUCTS_A_PAGE)
    return { ...page, next: `${offset + covered.length}:${unread.at(-1)?.id ?? lastId}` };
  const trashed = changed && (await listAll(api, "products", v.object({ id: Whole }), { ...changed, status: "trash" }));
  return { ...page, gone: [...(page.gone ?? []), ...(trashed ?? []).map(({ id }) => String(id))] };
}
