import * as base64url from "jose/base64url";
import { refusal } from "../../contracts/errors.ts";
import type { Page, PageQuery } from "../../contracts/merchant/operation.ts";

const DEFAULT_PAGE_SIZE = 50;
/** A page ends early past this many characters, so that large records cannot exhaust the Worker's memory. */
const PAGE_BUDGET = 4_000_000;

export function pageSize({ limit }: PageQuery): number {
  return Number(limit ?? DEFAULT_PAGE_SIZE);
}

/** The sort key of the last row of the previous page. */
export function after({ cursor }: PageQuery): string | undefined {
  if (!cursor) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(base64url.decode(cursor));
  } catch {
    throw refusal("invalid_request", "$.cursor must be a next_cursor from this list.", { path: "$.cursor" });
  }
}

/** Reads no more of `found` than the page needs. */
export function pageFrom<R, T>(
  found: Iterable<R>,
  query: PageQuery,
  keyOf: (row: R) => string | number,
  itemOf: (row: R) => T,
): Page<T> {
  const size = pageSize(query);
  const items: T[] = [];
  let lastKey = "";
  let spent = 0;
  for (const entry of found) {
    if (items.length === size || spent > PAGE_BUDGET) return { items, next_cursor: base64url.encode(lastKey) };
    const item = itemOf(entry);
    items.push(item);
    spent += JSON.stringify(item).length;
    lastKey = String(keyOf(entry));
  }
  return { items };
}

/** The SQL limit for a page: one row more than it holds shows that another follows. */
export function rowLimit(query: PageQuery): number {
  return pageSize(query) + 1;
}
