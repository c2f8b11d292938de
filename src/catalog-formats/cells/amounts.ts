import { MAX_PRICE } from "../../../contracts/limits.ts";
import { exponentOf, fromDecimal, percentOf } from "../../commerce/money.ts";
import { cellError, columnLabel, quoted, type ReadContext, type Row } from "../format.ts";
import { mapFlag } from "../tables/columns.ts";
import { currenciesOf } from "./currency.ts";
import { type ParsedNumber, parseNumber } from "./numbers.ts";
import { flagAt } from "./values.ts";

/** A dry run may not know the currency. This one has three decimals, so any real price fits it. */
const ANY_CURRENCY = "KWD";
const MAX_GRAMS = 1_000_000_000;
const GRAMS = new Map(
  Object.entries({
    "g gr gram grams г 克 گرم جم": 1,
    "kg kgs кг 千克 公斤 کیلوگرم كجم كغ": 1000,
    "lb lbs pound pounds": 453.59237,
    "oz ounces": 28.349523125,
  }).flatMap(([units, grams]) => units.split(" ").map((unit) => [unit, grams])),
);

/** A number's one meaning. `thousandths` says whether 1.234 could be meant as a little over one. */
export function decimalOf(
  context: ReadContext,
  row: Row,
  field: string,
  { byMark }: ParsedNumber,
  thousandths: boolean,
): string {
  const { stated, seen, usual } = context.decimal;
  if (stated) {
    const value = byMark[stated];
    if (value === undefined)
      throw cellError(context, row, field, `does not fit --decimal "${stated}". Correct one of them.`);
    return value;
  }
  const [one = "", other = one] = Object.values(byMark);
  if (one === other) return one;
  const mark = seen ?? (thousandths ? usual : undefined);
  if (mark && (thousandths || !String(row.cells[field]).normalize("NFKC").includes(mark))) return byMark[mark] ?? one;
  throw cellError(
    context,
    row,
    field,
    `is ambiguous. Pass --decimal "." to read it as ${byMark["."]}, or --decimal "," to read it as ${byMark[","]}.`,
    {
      kind: "decimal",
      question: `What does ${quoted(row.cells[field] ?? "")} in row ${row.number}, column ${columnLabel(context, field)}, mean?`,
      choices: ([".", ","] as const).map((decimal) => ({
        label: `${byMark[decimal]}: the decimal mark is a ${decimal === "." ? "point" : "comma"}`,
        answers: { decimal },
      })),
    },
  );
}

/** Minor units; nothing for an empty cell; "unreadable" for one that holds no price. */
export function moneyAt(
  context: ReadContext,
  row: Row,
  field: string,
  signed = false,
): number | "unreadable" | undefined {
  const cell = row.cells[field];
  if (cell === undefined) return undefined;
  const parsed = parseNumber(cell);
  if (!parsed || (parsed.negative && !signed) || parsed.affixes.some((affix) => currenciesOf(affix).length === 0))
    return "unreadable";
  const currency = context.currency ?? ANY_CURRENCY;
  const decimal = decimalOf(context, row, field, parsed, (exponentOf(context.currency ?? "") ?? 0) >= 3);
  if ((decimal.split(".")[1]?.length ?? 0) > (exponentOf(currency) ?? 0)) {
    const fix = "Round it, or check --currency and --decimal.";
    throw cellError(context, row, field, `has more decimals than ${context.currency ?? "a currency"} has. ${fix}`);
  }
  const amount = fromDecimal(decimal, currency);
  if (amount === undefined || amount > MAX_PRICE) return "unreadable";
  return parsed.negative ? -amount : amount;
}

export interface Prices {
  price: number;
  list_price: number | undefined;
}

/** The price less the row's `discount_percent` or `discount_amount`. */
export function discounted(context: ReadContext, row: Row, price: number): number | undefined {
  const field = ["discount_percent", "discount_amount"].find((name) => /[1-9]/.test(String(row.cells[name] ?? "")));
  if (!field) return undefined;
  let off: number | "unreadable" | undefined;
  if (field === "discount_amount") off = moneyAt(context, row, field, true);
  else {
    const parsed = parseNumber(row.cells[field] ?? "");
    const percent = parsed?.affixes.every((affix) => /^(%|off)$/i.test(affix))
      ? Number(decimalOf(context, row, field, parsed, true))
      : undefined;
    // A spreadsheet keeps 20% as 0.2.
    if (percent !== undefined && percent < 1 && parsed?.affixes.length === 0)
      throw cellError(context, row, field, "may be a fraction or a percentage. Write it as text, as in 20%.");
    off = percent !== undefined && percent <= 100 ? percentOf(price, percent) : undefined;
  }
  if (typeof off === "number" && Math.abs(off) <= price) return price - Math.abs(off);
  throw cellError(context, row, field, "is not a discount on the row's price. Correct it.");
}

/** What a row sells for. Without a price that can be read, the row is skipped. */
export function pricesAt(context: ReadContext, row: Row, saleIsOn: () => boolean = () => true): Prices | undefined {
  const unreadable = (field: string): string =>
    `${quoted(row.cells[field] ?? "")} in ${columnLabel(context, field)} is not a price`;
  const regular = moneyAt(context, row, "price");
  if (regular === undefined)
    return void context.skip(row.number, `It has no price in ${columnLabel(context, "price")}.`);
  if (regular === "unreadable") return void context.skip(row.number, `${unreadable("price")}.`);
  const switchedOn = !context.columns.has("on_sale") || flagAt(context, row, "on_sale");
  const sale = switchedOn ? moneyAt(context, row, "sale_price") || discounted(context, row, regular) : undefined;
  // A dash or "n/a" says that there is no sale; a garbled number hides what the buyer should pay.
  if (sale === "unreadable" && /\d/.test(String(row.cells.sale_price))) {
    return void context.skip(row.number, `${unreadable("sale_price")}.`);
  }
  if (typeof sale === "number" && sale !== regular) {
    if (sale === 0 || sale > regular)
      context.warn(row.number, "The sale price is zero or above the price, so it was left out.");
    else if (saleIsOn()) return { price: sale, list_price: regular };
  }
  const before = moneyAt(context, row, "list_price");
  if (before === "unreadable") context.warn(row.number, `${unreadable("list_price")}, so it was left out.`);
  return { price: regular, list_price: typeof before === "number" && before > regular ? before : undefined };
}

/** A row's weight. Its unit is in the cell, else in the header, else the format's own. */
export function gramsAt(context: ReadContext, row: Row, usualUnit?: string): number | undefined {
  if (row.cells.weight === undefined) return undefined;
  const parsed = parseNumber(row.cells.weight);
  const unit = parsed?.affixes.join(" ") || (context.columns.get("weight")?.unit ?? usualUnit);
  const perUnit = GRAMS.get(unit?.toLowerCase().replace(/\.$/, "") ?? "");
  if (parsed && !parsed.negative && perUnit) {
    const grams = Math.round(Number(decimalOf(context, row, "weight", parsed, true)) * perUnit);
    if (grams <= MAX_GRAMS) return grams;
  }
  if (parsed && !/[1-9]/.test(String(row.cells.weight))) return 0;
  const flag = mapFlag(context.columns.get("weight")?.header ?? "weight", "weight_kg");
  const fix = parsed && !unit ? ` Name its unit with ${flag}, or weight_g, weight_lb or weight_oz.` : "";
  context.warn(
    row.number,
    `${columnLabel(context, "weight")} holds no weight in g, kg, lb or oz, so it was left out.${fix}`,
  );
  return undefined;
}
