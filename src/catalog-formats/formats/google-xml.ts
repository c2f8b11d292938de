import { xmlRecords } from "../decoding/xml.ts";
import { type Column, ImportError, quoted, type Row } from "../format.ts";
import { type ColumnMatch, checkMappings, matchColumn } from "../tables/columns.ts";
import { addCell, type RowSource } from "../tables/table.ts";
import { type UnreadColumn, unreadColumn } from "../tables/unread-columns.ts";
import { google } from "./google.ts";

const FEED_ROOTS = new Set(["rss", "feed", "RDF"]);

/** An RSS or Atom feed as rows. Only an item's own children count: `g:shipping` has a `g:price` of its own. */
export function xmlFeedRows(text: AsyncIterable<string>, map: readonly string[]): RowSource {
  const matches = new Map<string, ColumnMatch | undefined>();
  // A feed with nothing on sale has no such element, and so says that the sales are over.
  const columns = new Map<string, Column>([["sale_price", { header: "sale_price" }]]);
  const unread: UnreadColumn[] = [];
  const unreadByName = new Map<string, UnreadColumn>();
  let root: string | undefined;
  let item: Row | undefined;
  let depth = 0;
  let value = "";
  /** The item's child that is open, and how many `variant_option`s the item has had. */
  let child = "";
  let options = 0;

  function fieldOf(element: string): string | undefined {
    if (!matches.has(element)) matches.set(element, matchColumn(google, element, map));
    const match = matches.get(element);
    if (!match || match.field === "ignore") return undefined;
    columns.set(match.field, match);
    return match.field;
  }

  function leaveOut(element: string, row: Row): void {
    const column = unreadByName.get(element) ?? unreadColumn(google, element, { match: matches.get(element) });
    if (!unreadByName.has(element)) unread.push(column);
    unreadByName.set(element, column);
    column.see(value, row);
  }

  /** A `variant_option`'s `name` or `value`. */
  function addOptionPart(part: string, row: Row): void {
    const field = `option${options}_${part}`;
    columns.set(field, { header: child });
    addCell(row.cells, field, value);
    value = "";
  }

  async function* rows(): AsyncGenerator<Row> {
    yield* xmlRecords(text, {
      open(name, attributes, line) {
        root ??= name;
        if (!FEED_ROOTS.has(root)) {
          throw new ImportError(
            `The file starts with ${quoted(`<${root}>`)}, so it is not an RSS or Atom product feed.`,
          );
        }
        if (item) {
          depth += 1;
          value = depth === 1 ? (attributes.href ?? "") : `${value} `;
          if (depth === 1) child = name;
          if (depth === 1 && fieldOf(name) === "options") options += 1;
        } else if (name === "item" || name === "entry") {
          item = { number: line, cells: {} };
          options = 0;
        }
      },
      text(piece) {
        if (depth > 0) value += piece;
      },
      close(name) {
        const row = item;
        if (!row) return undefined;
        if (depth === 0) {
          item = undefined;
          return row;
        }
        depth -= 1;
        const field = fieldOf(child);
        if (depth === 1 && field === "options" && (name === "name" || name === "value")) addOptionPart(name, row);
        if (depth > 0) return undefined;
        if (field) addCell(row.cells, field, value);
        else leaveOut(name, row);
        return undefined;
      },
    });
    checkMappings(google, [...matches.keys()], map);
  }

  return { format: google, columns, rows: rows(), headerRow: 0, unread };
}
