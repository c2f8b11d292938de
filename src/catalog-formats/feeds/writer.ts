import type { Listed } from "../../commerce/catalog/listing.ts";
import { type Offer, offersOf, type Seller } from "./offers.ts";

const PIECE_CHARACTERS = 64 * 1024;
/** Enough to leave a line of JSON without its closing brace. */
const WITHHELD_CHARACTERS = 2;

/** Something that a platform demands of each offer. */
export interface Rule {
  code: string;
  /** False where the platform lists the offer all the same. */
  rejected: boolean;
  message: string;
  /** Those of one product's offers that break the rule. */
  brokenBy(offers: readonly Offer[]): readonly Offer[];
}

/** One platform's feed. It lists every variant on sale, and leaves it to the platform to reject any. */
export interface FeedWriter {
  /** Its name under `/feeds/`. */
  file: string;
  mediaType: string;
  opening(seller: Seller): string;
  item(offer: Offer, seller: Seller): string;
  closing: string;
  rules: readonly Rule[];
  /** What in the settings stands in the way of the whole feed. */
  warnings(seller: Seller): string[];
}

/**
 * A feed in pieces. The end of the last item so far is always held back, so that what was sent before a failure does
 * not parse, even where the connection's own sign of failure is lost on the way.
 */
export async function* feedText(
  writer: FeedWriter,
  seller: Seller,
  pages: AsyncIterable<readonly Listed[]>,
): AsyncGenerator<string> {
  let text = writer.opening(seller);
  for await (const page of pages) {
    for (const listed of page) {
      for (const offer of offersOf(listed, seller)) {
        text += writer.item(offer, seller);
        if (text.length < PIECE_CHARACTERS) continue;
        yield text.slice(0, -WITHHELD_CHARACTERS);
        text = text.slice(-WITHHELD_CHARACTERS);
      }
    }
  }
  yield text + writer.closing;
}
