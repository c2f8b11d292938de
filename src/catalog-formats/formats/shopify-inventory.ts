import type { StockCount } from "../../../contracts/merchant/imports.ts";
import { sum } from "../../commerce/money.ts";
import { countAt, unitsAt, withinStockLimit } from "../cells/stock.ts";
import { codeAt, textAt } from "../cells/values.ts";
import { type CountFormat, type Evidence, ImportError, type ReadContext, type Row, type Rows } from "../format.ts";
import { headerKey, STOCK_PREFIX } from "../tables/columns.ts";
import { handleOf, realOptionsAt } from "./shopify.ts";

/** One layout has a row for each location. The other has a column for each, named after it. */
function fieldOf(index: number, { names }: Pick<Evidence, "names">): string | undefined {
  const keys = names.map(headerKey);
  return keys.includes("location") || keys[index] === "binname" ? undefined : STOCK_PREFIX + names[index];
}

/** The units free to sell at a row's locations, or nothing if it is stocked at none. */
function availableAt(context: ReadContext, { number, cells }: Row): number | undefined {
  const counted = Object.entries(cells).filter(([, cell]) => headerKey(String(cell)) !== "notstocked");
  const row = { number, cells: Object.fromEntries(counted) };
  const [onHand, recounted] = [unitsAt(context, row, "on_hand"), unitsAt(context, row, "recounted")];
  const available = countAt(context, row);
  if (available === undefined && (recounted ?? onHand) !== undefined)
    context.warn(number, "The count is of units on hand, which include those that Shopify has sold and not shipped.");
  if (recounted === undefined) return available ?? onHand;
  const held =
    onHand !== undefined && available !== undefined ? onHand - available : (unitsAt(context, row, "committed") ?? 0);
  return recounted - held;
}

function countsOf(rows: Rows, context: ReadContext): StockCount[] {
  const labelsOf = (row: Row): string[] => realOptionsAt(context, row, row).map(({ label }) => label);
  const variants = Map.groupBy(rows, (row) => JSON.stringify([labelsOf(row), codeAt(row, "sku")]));
  return [...variants.values()].flatMap((places) => {
    const [first = rows[0]] = places;
    for (const [one, other] of Map.groupBy(places, (row) => textAt(row, "location")).values()) {
      if (one && other)
        throw new ImportError(`Rows ${one.number} and ${other.number} count one variant at one location. Remove one.`);
    }
    const counts = places.flatMap((row) => availableAt(context, row) ?? []);
    if (counts.length === 0) {
      context.skip(first.number, "It is stocked at no location in the file, so its stock stays as it is.");
      return [];
    }
    const handle = handleOf(first) || undefined;
    return { handle, options: labelsOf(first), sku: codeAt(first, "sku"), stock: withinStockLimit(sum(counts)) };
  });
}

/** Shopify's inventory CSV. A variant's stock is what is available at all its locations. */
export const shopifyInventory: CountFormat = {
  name: "shopify-inventory",
  headers: {
    handle: "Handle",
    title: "Title",
    "option#_name": "Option# Name",
    "option#_value": "Option# Value",
    sku: "SKU",
    customs: "HS Code|COO",
    location: "Location",
    stock: "Available (not editable)|Available",
    committed: "Committed (not editable)|Committed",
    on_hand: "On hand (current)|On hand",
    recounted: "On hand (new)",
  },
  required: ["handle"],
  decimal: ".",
  unused: /^(incoming|unavailable|bin)/i,
  fieldOf,
  recognises: ({ names, columns }) =>
    columns.has("handle") &&
    !names.some((name) => /price/i.test(name)) &&
    (columns.has("customs") ||
      (columns.has("location") && ["stock", "on_hand", "recounted"].some((field) => columns.has(field)))),
  groupOf: (row) => ({ key: handleOf(row) }),
  countsOf,
};
