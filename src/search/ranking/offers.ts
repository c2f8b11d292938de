import type { Filters } from "../../../contracts/shopping/catalog.ts";
import { optionChoices } from "../../commerce/catalog/names.ts";
import type { Term } from "../reading/terms.ts";
import { chain, type Values } from "./statement.ts";

/** SQL on one row of a product's offers: its options meet the term. */
export function offerHas({ forms }: Term, { bind }: Values): string {
  return chain(
    forms.map((form) => `instr(offer.value ->> 2, ${bind(` ${form} `)})`),
    "OR",
  );
}

/** SQL on one row of a product's offers: it passes the filters and has nothing that the query refuses. */
export function offerConditions(
  { price, available, options }: Filters,
  excluded: readonly Term[],
  values: Values,
): string[] {
  const { bind } = values;
  return [
    ...(price?.min === undefined ? [] : [`offer.value ->> 0 >= ${bind(price.min)}`]),
    ...(price?.max === undefined ? [] : [`offer.value ->> 0 <= ${bind(price.max)}`]),
    ...(available ? ["offer.value ->> 1"] : []),
    ...optionChoices(options).map((keys) =>
      chain(
        keys.map((key) => `instr(offer.value ->> 2, ${bind(` ${key} `)})`),
        "OR",
      ),
    ),
    ...excluded.map((term) => `NOT ${offerHas(term, values)}`),
  ];
}

/** A subquery over the offers, of the product with this number, that meet the conditions. */
export function fromOffers(select: string, number: string, conditions: readonly string[]): string {
  return `(SELECT ${select} FROM products AS p, json_each(p.offers) AS offer
    WHERE ${chain([`p.number = ${number}`, ...conditions], "AND")})`;
}

/** SQL that holds if an offer of the product meets the conditions. Its range of prices is tried first, and is often enough. */
export function hasOffer(number: string, { price }: Filters, conditions: readonly string[], { bind }: Values): string {
  if (conditions.length === 0) return "true";
  const range = [
    ...(price?.min === undefined ? [] : [`max_price >= ${bind(price.min)}`]),
    ...(price?.max === undefined ? [] : [`min_price <= ${bind(price.max)}`]),
  ];
  const each = `EXISTS (SELECT 1 FROM json_each(offers) AS offer WHERE ${chain(conditions, "AND")})`;
  const tests = range.length === 1 && conditions.length === 1 ? range : [...range, each];
  return `(SELECT ${tests.map((test) => `CASE WHEN ${test} THEN`).join(" ")} true ${"END ".repeat(tests.length)}
    FROM products WHERE products.number = ${number})`;
}

/** SQL for the price of the product's cheapest offer that meets the conditions. */
export function lowestPrice(number: string, conditions: readonly string[]): string {
  return conditions.length > 0
    ? fromOffers("min(offer.value ->> 0)", number, conditions)
    : `(SELECT min_price FROM products WHERE products.number = ${number})`;
}
