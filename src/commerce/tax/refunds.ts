import type { AppliedTax, RefundDetail, TaxDetail, TaxShare } from "../../../contracts/merchant/tax.ts";
import type { Adjustment } from "../../../contracts/shopping/order.ts";
import { scale, split, sum, totalOf } from "../money.ts";
import type { OrderRecord } from "../orders/order.ts";
import { placeOf } from "../places.ts";

/** Amounts by line id, with shipping under `undefined`. */
export type Parts = Map<string | undefined, number>;

function paidParts({ lines, total }: OrderRecord): Parts {
  const parts: Parts = new Map(lines.map(({ id, paid }) => [id, paid]));
  return parts.set(undefined, total - sum([...parts.values()]));
}

/**
 * An order of stored format 1 kept one figure for its tax, and no rate. Added tax can be read off its lines;
 * included tax is taken to lie evenly on all that was paid.
 */
function undetailedTax(order: OrderRecord): TaxDetail {
  const added = order.totals.find(({ type }) => type === "tax");
  const paid = [...paidParts(order)];
  const onLines = order.lines.map((line) => line.paid - (line.subtotal - line.discount));
  const gross = paid.map(([, amount]) => amount);
  const amounts = added ? [...onLines, order.tax - sum(onLines)] : split(order.tax, gross);
  const shares = paid
    .map(([line_id, whole], index) => ({
      line_id,
      taxable: whole - (amounts[index] ?? 0),
      amount: amounts[index] ?? 0,
    }))
    .filter(({ amount }) => amount > 0);
  const place = placeOf(order.destination);
  return {
    included: !added,
    place: place && { source: "shipping", country: place.country, region: place.region, postal_code: place.postalCode },
    rates: [{ title: added?.display_text ?? "Tax", country: place?.country, region: place?.region, shares }],
  };
}

export function taxDetailOf(order: OrderRecord): TaxDetail | undefined {
  return order.tax_detail ?? (order.tax > 0 ? undetailedTax(order) : undefined);
}

/** What some refunds leave of each part, and of each rate's shares. */
function leftAfter(
  order: OrderRecord,
  rates: readonly AppliedTax[],
  refunds: readonly RefundDetail[],
): { parts: Parts; shares: Map<string | undefined, TaxShare>[] } {
  const parts = paidParts(order);
  const shares = rates.map((rate) => new Map(rate.shares.map((share) => [share.line_id, { ...share }])));
  for (const refund of refunds) {
    for (const { line_id, amount } of refund.parts) parts.set(line_id, (parts.get(line_id) ?? 0) - amount);
    for (const [index, rate] of refund.rates.entries()) {
      for (const { line_id, taxable, amount } of rate.shares) {
        const share = shares[index]?.get(line_id);
        if (share) Object.assign(share, { taxable: share.taxable - taxable, amount: share.amount - amount });
      }
    }
  }
  return { parts, shares };
}

/**
 * Takes a refund first from the lines that it is for, and the rest evenly from all that is left. Each part is split
 * by what is left of its price and its taxes, so the last refund always ends on exactly the tax that was charged.
 * The result has an entry for each of the order's rates, in their order.
 */
function apportion(
  order: OrderRecord,
  rates: readonly AppliedTax[],
  earlier: readonly RefundDetail[],
  refund: Adjustment,
  wanted: Parts,
): RefundDetail {
  const amount = -totalOf(refund.totals);
  const left = leftAfter(order, rates, earlier);
  const room = [...left.parts];
  const claims = room.map(([id, rest]) => Math.min(wanted.get(id) ?? 0, rest));
  const direct = split(Math.min(amount, sum(claims)), claims);
  const others = room.map(([, rest], index) => rest - (direct[index] ?? 0));
  const spread = split(Math.min(amount - sum(direct), sum(others)), others);
  const detail: RefundDetail = { id: refund.id, parts: [], rates: rates.map((rate) => ({ ...rate, shares: [] })) };
  for (const [index, [line_id, rest]] of room.entries()) {
    const part = (direct[index] ?? 0) + (spread[index] ?? 0);
    if (part === 0) continue;
    detail.parts.push({ line_id, amount: part });
    const shares = left.shares.map((byLine) => byLine.get(line_id));
    const taxes = shares.map((share) => share?.amount ?? 0);
    const net = rest - sum(taxes);
    const [ofNet = 0, ...ofTaxes] = split(part, [net, ...taxes]);
    for (const [place, share] of shares.entries()) {
      if (!share) continue;
      const taxable = net === 0 ? share.taxable : scale(share.taxable, ofNet, net);
      detail.rates[place]?.shares.push({ line_id, taxable, amount: ofTaxes[place] ?? 0 });
    }
  }
  return detail;
}

/** A refund that comes with a cancellation or a return is for those units. */
function partsFor({ lines }: OrderRecord, refund: Adjustment, previous: Adjustment | undefined): Parts {
  const units = previous?.occurred_at === refund.occurred_at ? (previous.line_items ?? []) : [];
  const count = (id: string): number => sum(units.filter((unit) => unit.id === id).map(({ quantity }) => -quantity));
  return new Map(lines.map(({ id, paid, quantity }) => [id, scale(paid, count(id), quantity)]));
}

/**
 * The detail of each refund that has not failed: as it is kept, or worked out now where none is.
 * `newest` says exactly what the last refund is for. An order that tax never touched has none.
 */
export function refundDetails(order: OrderRecord, newest?: Parts): RefundDetail[] {
  const rates = order.adjustments.length > 0 ? taxDetailOf(order)?.rates : undefined;
  if (!rates) return [];
  const standing = order.adjustments.filter(({ type, status }) => type === "refund" && status !== "failed");
  const details = (order.refund_details ?? []).filter(({ id }) => standing.some((refund) => refund.id === id));
  for (const refund of standing) {
    if (details.some(({ id }) => id === refund.id)) continue;
    const previous = order.adjustments[order.adjustments.indexOf(refund) - 1];
    const wanted = (refund === standing.at(-1) && newest) || partsFor(order, refund, previous);
    details.push(apportion(order, rates, details, refund, wanted));
  }
  return details;
}

/** Fixes the detail of every refund so far. That of a failed one stays too, since a tax service may have recorded it. */
export function withRefundDetails(order: OrderRecord, newest?: Parts): OrderRecord {
  const kept = order.refund_details ?? [];
  const fresh = refundDetails(order, newest).filter((detail) => !kept.includes(detail));
  return fresh.length === 0 ? order : { ...order, refund_details: [...kept, ...fresh] };
}
