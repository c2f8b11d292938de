import type { AppliedTax, TaxDetail, TaxSettings } from "../../../contracts/merchant/tax.ts";
import type { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { Draft } from "../baskets/draft.ts";
import type { Offer } from "../baskets/lines.ts";
import { recoverable } from "../messages.ts";
import { homeRates, placeGaps, recordedPlace, type TaxAddress, taxAddress } from "./place.ts";
import { classKey, lacksRate, type RatesByClass, ratesAt } from "./rates.ts";
import { rebased, type TaxableLine, taxFromTable } from "./table.ts";

/** How one basket is taxed: where, and by which rows. With a service there are no rows. */
export interface Taxation {
  settings: TaxSettings;
  /** The basket holds goods to ship or collect. */
  ships: boolean;
  address: TaxAddress | undefined;
  rates: RatesByClass;
  /** Set when prices are to lose the home tax and gain the buyer's. */
  home: RatesByClass | undefined;
}

export function holdsGoods({ lines }: Draft, offers: ReadonlyMap<string, Offer>): boolean {
  return lines.some(({ variant_id }) => offers.get(variant_id)?.digital === false);
}

export function taxationOf(
  settings: TaxSettings,
  draft: Draft,
  offers: ReadonlyMap<string, Offer>,
  collectedAt?: PostalAddress,
): Taxation {
  const ships = holdsGoods(draft, offers);
  const address = taxAddress(draft, ships, collectedAt);
  const place = settings.service === undefined ? address?.place : undefined;
  return { settings, ships, address, rates: ratesAt(settings.rates, place), home: place && homeRates(settings) };
}

/** The offers at the prices that this buyer pays. */
export function offersUnder({ home, rates }: Taxation, offers: ReadonlyMap<string, Offer>): ReadonlyMap<string, Offer> {
  if (!home) return offers;
  return new Map(
    [...offers].map(([id, offer]) => {
      const key = classKey(offer.tax_class);
      const price = offer.taxable ? rebased(offer.price, home.get(key) ?? [], rates.get(key) ?? []) : offer.price;
      return [id, { ...offer, price }];
    }),
  );
}

export function tableTax({ rates, settings }: Taxation, lines: readonly TaxableLine[], shipping: number): AppliedTax[] {
  return taxFromTable(rates, lines, shipping, settings.inclusive);
}

/** What an order will keep. A store with no tax set up keeps nothing. */
export function taxDetail({ settings, address }: Taxation, rates: AppliedTax[]): TaxDetail | undefined {
  if (settings.service === undefined && settings.rates.length === 0) return undefined;
  return { included: settings.inclusive, place: address && recordedPlace(address), rates };
}

/** Whether anything is, or may be, taxed. What ships may be taxed on its shipping, even when it is free. */
export function mayBeTaxed({ ships }: Taxation, lines: readonly TaxableLine[]): boolean {
  return ships || lines.some(({ taxable, amount }) => taxable && amount > 0);
}

/** What keeps a checkout's tax from being known. A shipping address is checked where shipping is. */
export function taxGaps(
  taxation: Taxation,
  lines: readonly (TaxableLine & { title: string })[],
  draft: Draft,
): Message[] {
  const { settings, ships, address, rates, home } = taxation;
  const unrated = lines.flatMap(({ taxable, tax_class, title }, index) =>
    taxable && (lacksRate(rates, tax_class) || (home && lacksRate(home, tax_class)))
      ? recoverable(
          "tax_unavailable",
          `$.line_items[${index}]`,
          `${title} cannot be sold to this address, since the store has no tax rate for its class, "${tax_class}". Remove it, or tell the merchant.`,
        )
      : [],
  );
  return [...unrated, ...(!ships && mayBeTaxed(taxation, lines) ? placeGaps(settings, address, draft) : [])];
}
