import { MAX_PAGE_SIZE } from "../../contracts/limits.ts";
import type { Page, PageQuery } from "../../contracts/merchant/operation.ts";

/** Every item of a list in the merchant API, read a page at a time. */
export async function* everyItem<T>(list: (query: PageQuery) => Promise<Page<T>>): AsyncGenerator<T> {
  let cursor: string | undefined;
  do {
    const page = await list({ cursor, limit: String(MAX_PAGE_SIZE) });
    yield* page.items;
    cursor = page.next_cursor;
  } while (cursor !== undefined);
}
