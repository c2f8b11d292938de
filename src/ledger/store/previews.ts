import type { Preview, PreviewRequest } from "../../../contracts/merchant/previews.ts";
import { type Draft, EMPTY_DRAFT } from "../../commerce/baskets/draft.ts";
import { quote } from "../../commerce/baskets/quote.ts";
import type { OpenQuestion } from "../../commerce/outside/quote.ts";
import { placeOf } from "../../commerce/places.ts";
import { zoneFor } from "../../commerce/shipping.ts";
import { pricingInputsFor } from "../baskets/pricing.ts";
import type { Call } from "../call.ts";
import type { LedgerContext } from "../context.ts";
import { rows } from "../storage.ts";

/** A checkout needs these to be paid, but no price depends on them. */
const PERSONAL = /^\$\.buyer|\.(first_name|last_name|street_address|address_locality|phone_number)$/;

export function previewCheckout(
  ledger: LedgerContext,
  { quotes }: Pick<Call, "quotes">,
  { items, address, codes = [], shipping_rate }: PreviewRequest,
): Preview | OpenQuestion {
  const draft: Draft = {
    ...EMPTY_DRAFT,
    lines: items.map(({ id, quantity }, index) => ({ id: `line_${index + 1}`, variant_id: id, quantity })),
    codes,
    billing: address,
    // An outside service is asked only about a whole address.
    shipping: {
      destinations: [{ street_address: "1 Main Street", ...address, id: "tried", type: "shipping_address" }],
      option_id: shipping_rate,
    },
  };
  const inputs = pricingInputsFor(ledger, draft);
  const offers = new Map([...inputs.offers].map(([id, offer]) => [id, { ...offer, available: undefined }]));
  const priced = quote("checkout", draft, { ...inputs, offers, outside: quotes });
  if (priced.open_question) return priced.open_question;
  const { currency, lines, shipping, totals, tax_detail, messages } = priced;
  const place = placeOf(address);
  return {
    currency,
    titles: lines.map(({ title }) => title),
    zone: shipping && place && zoneFor(inputs.settings.shipping, place)?.name,
    rates: (shipping?.options ?? []).map(({ id, title, amount }) => ({
      id,
      title,
      amount,
      selected: id === shipping?.selected?.id,
    })),
    totals,
    tax_detail,
    problems: messages.filter(({ path }) => !PERSONAL.test(path ?? "")).map(({ content }) => content),
  };
}

export function getCategories(ledger: LedgerContext): { categories: string[] } {
  const sql = "SELECT DISTINCT value FROM products, json_each(data, '$.categories') ORDER BY value LIMIT 10000";
  return { categories: rows<{ value: string }>(ledger, sql).map(({ value }) => value) };
}
