import { type Refusal, refusal } from "../../../contracts/errors.ts";
import { type Listed, listedOf } from "../../commerce/catalog/listing.ts";
import { askLedger } from "../../ledger/connection.ts";
import { isShortened } from "../../search/entries.ts";
import type { Session } from "../../search/listings.ts";
import { catalogCopy, catalogPage, type NumberedListing } from "../../search/whole-catalog.ts";
import { fromIndex } from "../catalog.ts";
import type { CallContext } from "../context.ts";

/** Every product on sale, as the index has it. */
export interface WholeCatalog {
  /** The pages are at least this new. */
  version: string;
  /** Throws, rather than end early, if the index is emptied meanwhile. */
  pages(after?: number): AsyncGenerator<NumberedListing[]>;
}

function stillFilling(): Refusal {
  return refusal("unavailable", "The catalog is being indexed, so a feed would lack products. Try again shortly.", {
    retry_after: 10,
  });
}

/** The index keeps only some variants of a very large product. The ledger has them all. */
async function unshortened({ env, requestId }: CallContext, listed: Listed): Promise<Listed> {
  if (!isShortened(listed.product)) return listed;
  const product = await askLedger({ env, requestId }, "getCatalogProduct", listed.product.id);
  return listedOf(product, listed.product.price_range.min.currency) ?? listed;
}

export function wholeCatalog(context: CallContext): Promise<WholeCatalog> {
  return fromIndex(context, async (session: Session) => {
    const copy = await catalogCopy(session);
    if (!copy) throw stillFilling();
    return {
      version: copy.version,
      async *pages(after = 0) {
        for (let last = after; ; ) {
          const page = await catalogPage(session, copy, last);
          if (!page) throw stillFilling();
          if (page.length === 0) return;
          for (const listed of page) {
            Object.assign(listed, await unshortened(context, listed));
            last = listed.number;
          }
          yield page;
        }
      },
    };
  });
}
