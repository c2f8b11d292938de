import { MAX_PRODUCT_VARIANTS } from "../../../contracts/limits.ts";
import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { ImportError, type Row } from "../format.ts";

export interface Choices {
  name: string;
  labels: readonly string[];
}

/** Every way to take one value of each option. With no options there is one way. */
export function combinationsOf(row: Row, options: readonly Choices[]): SelectedOption[][] {
  const lists = options
    .map(({ name, labels }) => [...new Set(labels)].map((label) => ({ name, label })))
    .filter((list) => list.length > 0);
  const count = lists.reduce((product, list) => product * list.length, 1);
  if (count > MAX_PRODUCT_VARIANTS) {
    throw new ImportError(
      `Row ${row.number}: its options make ${count} variants, and the limit is ${MAX_PRODUCT_VARIANTS}. Split it into several products.`,
    );
  }
  return lists.reduce<SelectedOption[][]>(
    (ways, list) => ways.flatMap((way) => list.map((option) => [...way, option])),
    [[]],
  );
}
