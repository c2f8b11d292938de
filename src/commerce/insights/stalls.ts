import type { StallCount } from "../../../contracts/merchant/reports/insights.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { Basket } from "../baskets/basket.ts";
import { isError } from "../messages.ts";
import { placeOf } from "../places.ts";

/** Gaps that the buyer had only to fill in. They explain less than anything that the store turned down. */
const UNFILLED = ["address_invalid", "address_missing", "email_missing", "missing", "invalid"];

function reasonOf({ code = "invalid", path = "" }: Message): string {
  if (code !== "missing" && code !== "invalid") return code;
  if (path === "$.buyer.email") return "email_missing";
  return /destination|address|postal_code/.test(path) ? `address_${code}` : code;
}

function subjectOf({ code, path = "" }: Message, { quote }: Basket): string | undefined {
  if (code === "out_of_stock") return quote.lines[Number(/^\$\.line_items\[(\d+)\]/.exec(path)?.[1])]?.title;
  const destination = code === "address_undeliverable" ? quote.shipping?.destination : undefined;
  return destination && placeOf(destination)?.country;
}

/** The one reason that best explains an unpaid checkout. `handoffs` say why its agent could not have paid it. */
export function whyStalled(checkout: Basket, handoffs: readonly Message[]): Omit<StallCount, "count"> {
  const errors = [...checkout.quote.messages, ...checkout.notices].filter(isError);
  const refused = errors.find((error) => !UNFILLED.includes(reasonOf(error)));
  const lacksExtension = handoffs.find(({ code }) => code === "shipping_required");
  const unfilled = UNFILLED.flatMap((reason) => errors.filter((error) => reasonOf(error) === reason))[0];
  const cause = refused ?? lacksExtension ?? unfilled ?? handoffs[0];
  return cause ? { reason: reasonOf(cause), subject: subjectOf(cause, checkout) } : { reason: "not_paid" };
}
