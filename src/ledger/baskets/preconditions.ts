import { type Refusal, refusal } from "../../../contracts/errors.ts";
import type { Basket } from "../../commerce/baskets/basket.ts";
import type { Call } from "../call.ts";

function changedMeanwhile({ kind }: Basket): Refusal {
  const advice = `Get it again, make your change to what it holds, and send its new ETag in If-Match.`;
  return refusal("precondition_failed", `The ${kind} has changed since you read it, so nothing was done. ${advice}`);
}

/** Refuses a call that names the revisions it was written for, if the basket is at another. */
export function checkRevision({ ifMatch }: Call, basket: Basket | undefined): void {
  if (ifMatch && basket && !ifMatch.includes(basket.revision)) throw changedMeanwhile(basket);
}

/** For a call that passed `checkRevision` and then waited. Its own waiting makes revisions, so the contents are compared. */
export function checkContents({ ifMatch }: Call, checked: Basket | undefined, present: Basket | undefined): void {
  if (ifMatch && present && JSON.stringify(present.draft) !== JSON.stringify(checked?.draft))
    throw changedMeanwhile(present);
}
