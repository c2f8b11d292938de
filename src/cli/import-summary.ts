import type { ImportPreview, ImportResult, ProductChange, StockMode } from "../../contracts/merchant/imports.ts";
import type { ImportReport } from "../catalog-formats/open-catalog.ts";
import { counted } from "./terminal.ts";

/** What the store did or would do. Its warnings have joined the file's. */
export type Outcome = Omit<ImportResult, "warnings"> & Partial<Pick<ImportPreview, "changes">>;

const LISTED = 20;
const SHOWN_FIELDS = 3;
const SHOWN_LENGTH = 40;

const MEANINGS: Record<string, string> = {
  removed: "  (not in the file, so hidden)",
  hidden: "  (drafts, unpublished, or with a zero price)",
  skipped: "  (rows)",
  unmatched: "  (stock counts)",
};

const MODES: Record<StockMode, string> = {
  changed: "only counts that differ from the last import's are taken",
  available: "counts are units free to sell",
  "on-hand": "counts include units that are sold and not yet shipped",
  keep: "counts serve only new variants",
};

function section(title: string, lines: readonly string[], total: number = lines.length): string[] {
  if (lines.length === 0) return [];
  const rest = total - Math.min(lines.length, LISTED);
  const where = total > lines.length ? `--json lists the first ${lines.length}` : "--json lists them all";
  const more = rest > 0 ? [`And ${rest.toLocaleString("en")} more; ${where}.`] : [];
  return ["", `${title}:`, ...[...lines.slice(0, LISTED), ...more].map((line) => `  ${line}`)];
}

function note(row: number, text: string): string {
  return row > 0 ? `Row ${row}: ${text}` : text;
}

function changeLine({ id, action, fields }: ProductChange): string {
  const shown = (value = "none"): string =>
    (value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}…` : value).replaceAll(/\s+/g, " ");
  const details = fields.slice(0, SHOWN_FIELDS).map(({ variant_id, field, before, after }) => {
    if (field === "id") return `new variant ${variant_id}`;
    return `${variant_id && variant_id !== id ? `${variant_id} ` : ""}${field} ${shown(before)} -> ${shown(after)}`;
  });
  if (fields.length > SHOWN_FIELDS) details.push("and more");
  return `${action.padEnd(9)}${id}${details.length > 0 ? `: ${details.join("; ")}` : ""}`;
}

function stockLines(stock: ImportResult["stock"]): string[] {
  if (!stock) return [];
  const deducted = stock.deducted > 0 ? `, less ${counted(stock.deducted, "unit")} sold here` : "";
  return [
    "",
    `Stock (${stock.mode}: ${MODES[stock.mode]}):`,
    `  ${counted(stock.set, "variant")} set${deducted}; ${stock.kept.toLocaleString("en")} kept at another figure.`,
  ];
}

export function summary(report: ImportReport, outcome: Outcome | undefined, dryRun: boolean): string {
  const { format, currency, products, variants, hidden, skipped, warnings } = report;
  const { stock, changes = [], ...counts } = outcome ?? {};
  const size = `${counted(products, "product")} and ${counted(variants, "variant")} (${format}, ${currency ?? "no currency"})`;
  const figures = Object.entries({ ...counts, hidden, skipped: skipped.length });
  return [
    dryRun ? `Would import ${size}. Nothing was changed.` : `Imported ${size}.`,
    ...figures.map(
      ([name, count]) =>
        `  ${name.padEnd(10)}${count.toLocaleString("en").padStart(8)}${(count > 0 && MEANINGS[name]) || ""}`,
    ),
    ...stockLines(stock),
    ...section(
      "Changes, with prices in minor units",
      changes.map(changeLine),
      outcome && outcome.added + outcome.changed + outcome.removed,
    ),
    ...section(
      "Skipped",
      skipped.map(({ row, reason }) => note(row, reason)),
    ),
    ...section(
      "Warnings",
      warnings.map(({ row, message }) => note(row, message)),
    ),
  ].join("\n");
}
