import { StoreError } from "./errors.ts";

/** Await it for one page, or loop over it with `for await` for the items of that page and all later ones. */
export type Paged<Page, Item> = Promise<Page> & AsyncIterable<Item>;

export interface Pager<Page, Item> {
  /** With no cursor, the page that the caller asked for. */
  fetch(cursor?: string): Promise<Page>;
  read(page: Page): { items: Item[]; next: string | undefined };
}

/** A later page is fetched only when the loop reaches it. */
export function paged<Page, Item>({ fetch, read }: Pager<Page, Item>): Paged<Page, Item> {
  const first = fetch();
  return Object.assign(first, {
    async *[Symbol.asyncIterator](): AsyncGenerator<Item, void, undefined> {
      const followed = new Set<string>();
      for (let page = await first; ; ) {
        const { items, next } = read(page);
        yield* items;
        if (!next) return;
        if (followed.has(next)) throw new StoreError("unexpected_reply", "The store's pages run in a circle.");
        followed.add(next);
        page = await fetch(next);
      }
    },
  });
}
