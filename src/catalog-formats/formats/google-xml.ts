import { xmlRecords } from "../decoding/xml.ts";
import { type Column, ImportError, quoted, type Row } from "../format.ts";
import { type ColumnMatch, checkMappings, matchColumn } from "../tables/columns.ts";
import { addCell, type RowSource } from "../tables/table.ts";
import { google } from "./google.ts";

const FEED_ROOTS = new Set(["rss", "feed", "RDF"]);

/** An RSS or Atom feed as rows. Only an item's own children count: `g:shipping` has a `g:price` of its own. */
export function xmlFeedRows(text: AsyncIterable<string>, map: readonly string[]): RowSource {
  const matches = new Map<string, ColumnMatch | undefined>();
  const columns = new Map<string, Column>();
  let root: string | undefined;
  let item: Row | undefined;
  let depth = 0;
  let value = "";

  function fieldOf(element: string): string | undefined {
    if (!matches.has(element)) matches.set(element, matchColumn(google, element, map));
    const match = matches.get(element);
    if (match) columns.set(match.field, match);
    return match?.field;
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
        } else if (name === "item" || name === "entry") item = { number: line, cells: {} };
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
        const field = depth === 0 ? fieldOf(name) : undefined;
        if (field) addCell(row.cells, field, value);
        return undefined;
      },
    });
    checkMappings(google, [...matches.keys()], map);
  }

  return { format: google, columns, rows: rows() };
}
