import type { PolicyText } from "../../contracts/merchant/policies.ts";
import type { Settings } from "../../contracts/merchant/settings.ts";
import type { Product } from "../../contracts/shopping/catalog.ts";
import type { Message, Policy } from "../../contracts/shopping/envelope.ts";
import { fold, strictUri } from "./text.ts";

const UCP_TYPES = new Map([
  ["return", "dev.ucp.shopping.policy.return"],
  ["warranty", "dev.ucp.shopping.policy.warranty"],
]);
const SHORT_TYPES = new Map([...UCP_TYPES].map(([short, name]) => [name, short]));

/** The type in `links` of each kind of policy's page. */
export const LINK_TYPES = new Map([
  ["return", "refund_policy"],
  ["warranty", "warranty_policy"],
  ["shipping", "shipping_policy"],
  ["privacy", "privacy_policy"],
  ["terms", "terms_of_service"],
]);

/** What decides which policy is for a product or a variant. */
export interface Goods {
  productId: string;
  variantId?: string | undefined;
  categories: readonly string[];
}

/** Goods at their place in a reply. */
export interface PlacedGoods extends Goods {
  path: string;
}

/** A policy's type in the settings' short form, however it was written. */
export function kindOf({ type }: PolicyText): string {
  return SHORT_TYPES.get(type) ?? type;
}

export function isGeneral({ products, categories }: PolicyText): boolean {
  return products === undefined && categories === undefined;
}

/** "Shoes" and "Shoes > Trail" both hold what is in "Sport > Shoes > Trail". */
export function inCategory(own: string, named: string): boolean {
  const path = (category: string): string => `>${fold(category).replace(/\s*>\s*/g, ">")}>`;
  return path(own).includes(path(named));
}

/** The one policy of a kind that holds: the first that names the variant, else its product, else a category, else all. */
export function governing(policies: readonly PolicyText[], kind: string, goods?: Goods): PolicyText | undefined {
  const rivals = policies.filter((policy) => kindOf(policy) === kind);
  const naming = (id: string | undefined): PolicyText | undefined =>
    rivals.find(({ products }) => id !== undefined && products?.includes(id));
  return (
    naming(goods?.variantId) ??
    naming(goods?.productId) ??
    rivals.find(({ categories }) =>
      categories?.some((name) => goods?.categories.some((own) => inCategory(own, name))),
    ) ??
    rivals.find(isGeneral)
  );
}

export function pageOf(policy: PolicyText, { links }: Settings): string | undefined {
  const url = policy.url ?? links.find(({ type }) => type === LINK_TYPES.get(kindOf(policy)))?.url;
  return url && strictUri(url);
}

export function goodsOf({ id, categories = [] }: Product, variantId?: string): Goods {
  return { productId: id, variantId, categories: categories.map(({ value }) => value) };
}

/** A product, and those of its variants that a policy names. */
export function placeProduct(product: Product, path: string, { policies = [] }: Settings): PlacedGoods[] {
  const variants = product.variants.flatMap(({ id }, index) =>
    id !== product.id && policies.some(({ products }) => products?.includes(id))
      ? { ...goodsOf(product, id), path: `${path}.variants[${index}]` }
      : [],
  );
  return [{ ...goodsOf(product), path }, ...variants];
}

/**
 * UCP's `policies` for a reply, and the warnings that make an agent show some of them. Each place is named by one
 * policy of a type at most, since UCP forbids a tie. A kind that UCP has no name for is left to ask.
 */
export function policiesFor(
  settings: Settings,
  goods: readonly PlacedGoods[],
): { policies: Policy[] | undefined; disclosures: Message[] } {
  const all = settings.policies ?? [];
  const policies: Policy[] = [];
  const disclosures: Message[] = [];
  for (const policy of goods.length > 0 ? all : []) {
    const type = UCP_TYPES.get(policy.type) ?? policy.type;
    if (!type.includes(".")) continue;
    const kind = kindOf(policy);
    const contested = all.some((rival) => rival !== policy && kindOf(rival) === kind) || !isGeneral(policy);
    const governed = contested ? goods.filter((each) => governing(all, kind, each) === policy) : goods;
    const paths = governed.map(({ path }) => path);
    if (paths.length === 0) continue;
    const url = pageOf(policy, settings);
    policies.push({
      type,
      description: { plain: policy.text },
      applies_to: isGeneral(policy) ? undefined : paths,
      url,
    });
    for (const path of policy.disclose ? paths : [])
      disclosures.push({ type: "warning", code: type, path, content: policy.text, presentation: "disclosure", url });
  }
  return { policies: policies.length > 0 ? policies : undefined, disclosures };
}

/** A reply with the policies for its goods. */
export function withPolicies<R extends { messages?: Message[] | undefined }>(
  reply: R,
  settings: Settings,
  goods: () => PlacedGoods[],
): R & { policies?: Policy[] | undefined } {
  if (!settings.policies?.length) return reply;
  const { policies, disclosures } = policiesFor(settings, goods());
  const messages = disclosures.length > 0 ? [...(reply.messages ?? []), ...disclosures] : reply.messages;
  return { ...reply, policies, messages };
}

/** The place of a second store-wide policy of one kind, which would leave it open which holds. */
export function rivalPolicy({ policies = [] }: Settings): number | undefined {
  const index = policies.findIndex((policy) => isGeneral(policy) && governing(policies, kindOf(policy)) !== policy);
  return index < 0 ? undefined : index;
}
