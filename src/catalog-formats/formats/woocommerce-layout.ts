import type { Evidence } from "../format.ts";
import { MAPPED } from "../tables/columns.ts";
import { LOW_STOCK_HEADERS } from "./woocommerce-headers.ts";

type Line = Pick<Evidence, "names" | "sample">;

/** WooCommerce translates its headers and never these values, so they give a column away in any language. */
const VALUES = Object.entries({
  type: /^(simple|variable|variation|grouped|external)\.?([,，] ?(downloadable|virtual))*$/i,
  visibility: /^(visible|catalog|search|hidden)$/,
  taxable: /^(taxable|shipping)$/,
});
/** The exporter's order of columns, by their distance from the tax status. */
const AROUND_TAX_STATUS: Record<number, string> = { [-2]: "sale_start", [-1]: "sale_end", 2: "in_stock", 3: "stock" };

const escaped = (text: string): string => text.replace(/[.*+?^${}()[\]\\]/g, "\\$&");

/** Plugins' fields start with "Meta:", in one language or another. An attribute's other columns hold its number. */
export const UNUSED = new RegExp(
  `^(${escaped(LOW_STOCK_HEADERS)})$|^[^:：]{2,16}[:：]|\\d.* \\p{L}| .* .*\\d|\\P{ASCII}.*\\d|^sold.?ind|^(up|cross).?sells`,
  "iu",
);

function cellsAt(index: number, { sample }: Line): string[] {
  return sample.map((cells) => String(cells[index] ?? "").trim()).filter(Boolean);
}

export function fieldOf(index: number, line: Line): string | undefined {
  const cells = cellsAt(index, line);
  if (UNUSED.test(line.names[index] ?? "")) return undefined;
  return VALUES.find(([, value]) => cells.length > 0 && cells.every((cell) => value.test(cell)))?.[0];
}

/** In a language whose headers are not all known, a column's place says what it may be. */
export function likelyField(index: number, header: Evidence): string | undefined {
  const { names, fields, columns } = header;
  const [title, price, tax] = [fields.indexOf("title"), fields.indexOf("price"), fields.indexOf("taxable")];
  const named = ["title", "price"].some((field) => columns.get(field)?.rank === MAPPED);
  const full = tax >= 0 && fields[tax - 5] === "visibility";
  if ((!named && !full) || index < title || index > price || UNUSED.test(names[index] ?? "")) return undefined;
  const flags =
    cellsAt(index, header).length > 0 && cellsAt(index, header).every((cell) => /^([01]|backorder)$/.test(cell));
  const likely = [
    index === title + 1 && "published",
    full && AROUND_TAX_STATUS[index - tax],
    index === price - 1 && (full || !flags) && "sale_price",
  ].find((field) => field && !columns.has(field));
  const stock = flags ? "in_stock" : "stock";
  return likely || (full || columns.has(stock) ? undefined : stock);
}

/** A plain sheet may have a "Type" and a "Sale price" too, so the types must be WooCommerce's. */
export function recognises(header: Evidence): boolean {
  const { fields, columns } = header;
  const types = cellsAt(fields.indexOf("type"), header);
  if (types.some((type) => VALUES[0]?.[1].test(type))) return true;
  if (!columns.has("type")) return columns.has("parent") && columns.has("option1_value");
  const own = columns.has("visibility") && columns.has("in_stock");
  return own || (types.length === 0 && ["parent", "visibility", "option1_value"].some((field) => columns.has(field)));
}
