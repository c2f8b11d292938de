import type { Filters } from "../../../contracts/shopping/catalog.ts";
import { optionChoices } from "../../commerce/catalog-names.ts";
import type { Term } from "../reading/terms.ts";
import type { Values } from "./statement.ts";

/** SQL on one row of a product's offers: its options meet the term. */
export function offerHas({ forms }: Term, { bind }: Values): string {
  return `(${forms.map((form) => `instr(offer.value ->> 2, ${bind(` ${form} `)})`).join(" OR ")})`;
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
    ...optionChoices(options).map(
      (keys) => `(${keys.map((key) => `instr(offer.value ->> 2, ${bind(` ${key} `)})`).join(" OR ")})`,
    ),
    ...excluded.map((term) => `NOT ${offerHas(term, values)}`),
  ];
}

/** A subquery over the offers, of the product with this number, that meet the conditions. */
export function fromOffers(select: string, number: string, conditions: readonly string[]): string {
  return `(SELECT ${select} FROM products AS p, json_each(p.offers) AS offer
    WHERE ${[`p.number = ${number}`, ...conditions].join(" AND ")})`;
}
