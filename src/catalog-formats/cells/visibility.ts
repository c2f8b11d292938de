import type { ReadContext, Row } from "../format.ts";
import { keywords, yesOrNo } from "./values.ts";
import { HIDDEN, IN_STOCK, NO, SHOWN, SOLD_OUT, YES } from "./words.ts";

/** An unknown word hides, since that is the mistake that sells nothing. */
export const isShown = yesOrNo(SHOWN, HIDDEN, false);
const isHidden = yesOrNo(HIDDEN, SHOWN, true);
const statusAt = keywords([
  ["shown", `${YES}|${SHOWN}`],
  ["hidden", `${NO}|${HIDDEN}`],
  ["in_stock", IN_STOCK],
  ["sold_out", SOLD_OUT],
]);

/** What a row's `published`, `hidden` and `status` say. People use a status for the stock too. */
export function standingAt(context: ReadContext, row: Row): { hidden: boolean; inStock: boolean | undefined } {
  const published = isShown(context, row, "published");
  const status = statusAt(context, row, "status");
  return {
    hidden:
      published === false ||
      isHidden(context, row, "hidden") === true ||
      status === "hidden" ||
      (status === "unknown" && published === undefined),
    inStock: status === "in_stock" || (status === "sold_out" ? false : undefined),
  };
}
