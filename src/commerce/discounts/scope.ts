import type { Discount } from "../../../contracts/merchant/discounts.ts";
import { categoryKey } from "../catalog/variant-selection.ts";

export interface DiscountableLine {
  variant_id: string;
  product_id: string;
  digital: boolean;
  quantity: number;
  subtotal: number;
  /** Each from `categoryKey`. They are read only when `usesCategories` says that a discount needs them. */
  categories?: readonly string[] | undefined;
}

type Selection = Pick<Discount, "products" | "categories">;

export function usesCategories({ categories, excluded_categories, buy_get }: Discount): boolean {
  return (categories ?? excluded_categories ?? buy_get?.categories) !== undefined;
}

export function isListed({ products = [], categories = [] }: Selection, line: DiscountableLine): boolean {
  return (
    products.some((id) => id === line.product_id || id === line.variant_id) ||
    categories.some((category) => line.categories?.some((path) => `>${path}>`.includes(`>${categoryKey(category)}>`)))
  );
}

export function listsNothing({ products, categories }: Selection): boolean {
  return products === undefined && categories === undefined;
}

export function isOnWholeOrder(discount: Discount): boolean {
  const { type, buy_get, excluded_products, excluded_categories } = discount;
  return type !== "free_shipping" && listsNothing(discount) && !(buy_get ?? excluded_products ?? excluded_categories);
}

export function isExcluded(discount: Discount, line: DiscountableLine): boolean {
  return isListed({ products: discount.excluded_products, categories: discount.excluded_categories }, line);
}

/** An exclusion wins over a listing. */
export function isFor(discount: Discount, line: DiscountableLine): boolean {
  return (listsNothing(discount) || isListed(discount, line)) && !isExcluded(discount, line);
}
