import { codeAt, textAt } from "../cells/values.ts";
import { ImportError, quoted, type ReadContext, type Row } from "../format.ts";
import { mapFlag, OPTION_PREFIX, OTHER_PREFIX } from "../tables/columns.ts";

const LISTED_COLUMNS = 5;
const OPTION_WORDS =
  /size|pack|volume|capacity|length|weight|colou?r|shade|flavou?r|format\b|edition|variant|variation|\bunits?$|größe|inhalt|taille|tama[nñ]/i;

function headerOf({ columns }: ReadContext, field: string): string {
  return columns.get(field)?.header ?? field.slice(OTHER_PREFIX.length);
}

function question(context: ReadContext, [first, second]: readonly Row[], fields: readonly string[]): ImportError {
  const headers = fields.slice(0, LISTED_COLUMNS).map((field) => headerOf(context, field));
  const finding = `Rows ${first?.number} and ${second?.number} are one product at two prices, and no option tells them apart.`;
  const flags = headers.map((header) => mapFlag(header, "option")).join(" or ");
  const fix = flags ? `Pass ${flags} for the column that buyers choose by, or give` : "Give";
  return new ImportError(`${finding} ${fix} each row an id or a title of its own.`, {
    kind: "column",
    question: `${finding} Which column do buyers choose by?`,
    choices: headers.map((header) => ({ label: header, answers: { map: [`${header}=option`] } })),
  });
}

/** A product's rows. Where several have the same options, the column that tells them apart becomes one more. */
export function toldApart(
  context: ReadContext,
  rows: readonly Row[],
  optionsKey: (row: Row) => string,
): readonly Row[] {
  if (rows.length === 1) return rows;
  const priced = rows.filter((row) => "price" in row.cells);
  const twins = [...Map.groupBy(priced, optionsKey).values()].filter((group) => group.length > 1);
  const [first] = twins;
  if (!first?.[0]) return rows;
  const differs = (field: string, group: readonly Row[]): boolean =>
    new Set(group.flatMap((row) => textAt(row, field) ?? [])).size === group.length;
  const telling = Object.keys(first[0].cells).filter((field) => twins.every((group) => differs(field, group)));
  const unread = telling.filter((field) => field.startsWith(OTHER_PREFIX));
  const field =
    unread.find((each) => OPTION_WORDS.test(each) && !/price|cost/i.test(each)) ??
    ("group" in first[0].cells && telling.includes("title") ? "title" : telling.find((each) => each === "weight"));
  if (!field) {
    const lost = new Set(first.map((row) => codeAt(row, "id") ?? codeAt(row, "sku"))).size < first.length;
    const candidates = [...unread, ...telling.filter((each) => each === "categories" || each === "brand")];
    // A repeated id is the merchant's slip, and its row is skipped. Without ids, either price may be the wrong one.
    const unnamed = first.every(({ cells }) => !("id" in cells || "sku" in cells));
    if (lost && (unnamed || candidates.length > 0) && new Set(first.map(({ cells }) => cells.price)).size > 1)
      throw question(context, first, candidates);
    return rows;
  }
  const header = headerOf(context, field);
  context.borrowed.add(header);
  context.warn(first[0].number, `Only ${quoted(header)} tells the product's rows apart, so it became an option.`);
  return rows.map(({ number, cells }) => ({
    number,
    cells: { ...cells, ...(field in cells && { [OPTION_PREFIX + header]: cells[field] ?? "" }) },
  }));
}
