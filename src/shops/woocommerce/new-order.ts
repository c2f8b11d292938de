import * as v from "valibot";
import type { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import { exponentOf, sum, toDecimal } from "../../commerce/money.ts";
import type { Sale } from "../connector.ts";
import { LINE_KEY, ORDER_KEY } from "./order-record.ts";
import type { ShopPlace } from "./states.ts";
import { escaped, itemOf } from "./values.ts";

export const CREATED_VIA = "tillhouse";

/** Where the order was taxed: its destination or, with nothing to ship, what the buyer said of their whereabouts. */
export function taxedAt({ record: { destination, tax_detail } }: Sale): PostalAddress | undefined {
  const place = tax_detail?.place;
  return (
    destination ??
    (place && { address_country: place.country, address_region: place.region, postal_code: place.postal_code })
  );
}

/**
 * What was paid for a line, or for shipping, without tax. WooCommerce works the tax out again from this, so where
 * prices hold tax it gets the unrounded figure, as its own checkout keeps it.
 */
function netOf({ record: { tax_detail } }: Sale, lineId: string | undefined, paid: number): number {
  const levies = (tax_detail?.rates ?? []).flatMap(({ percent = 0, shares }) =>
    shares.filter(({ line_id }) => line_id === lineId).map(({ amount }) => ({ percent, amount })),
  );
  const net = paid - sum(levies.map(({ amount }) => amount));
  const exact = paid / (1 + sum(levies.map(({ percent }) => percent)) / 100);
  return tax_detail?.included && lineId !== undefined && Math.abs(exact - net) < 1 ? exact : net;
}

export function lineAmounts(sale: Sale, line: Sale["record"]["lines"][number]): { subtotal: string; total: string } {
  const exponent = exponentOf(sale.record.currency) ?? 0;
  const decimal = (amount: number): string => (amount / 10 ** exponent).toFixed(6);
  const net = netOf(sale, line.id, line.paid);
  const after = line.subtotal - line.discount;
  return { subtotal: decimal(after > 0 ? (line.subtotal * net) / after : line.subtotal), total: decimal(net) };
}

function shippingLines(sale: Sale): object[] {
  const { shipping, total, lines, currency } = sale.record;
  if (!shipping) return [];
  const [, method = CREATED_VIA, instance] = /^([\w-]+):(\d+)/.exec(shipping.id) ?? [];
  const net = netOf(sale, undefined, total - sum(lines.map(({ paid }) => paid)));
  return [
    {
      method_id: method,
      instance_id: instance,
      method_title: escaped(shipping.title),
      total: toDecimal(net, currency),
    },
  ];
}

/** The order as it is first made: unpaid, so that it takes no stock and sends no mail until its amounts are right. */
export function newOrder(sale: Sale, place: ShopPlace | undefined, withEmail: boolean): object {
  const { order, record, references, agent, test } = sale;
  const { buyer, destination } = record;
  const person = (first: PostalAddress | undefined, second: PostalAddress | undefined): object => {
    const named = first?.first_name || first?.last_name ? first : second;
    return {
      ...place,
      first_name: named?.first_name,
      last_name: named?.last_name,
      phone: first?.phone_number ?? second?.phone_number,
      address_1: destination?.street_address,
      address_2: destination?.extended_address,
    };
  };
  const email = buyer.email?.trim();
  const usable = withEmail && v.is(v.pipe(v.string(), v.rfcEmail()), email);
  const meta = {
    [ORDER_KEY]: record.id,
    tillhouse_agent: agent,
    tillhouse_platform: order.platform,
    tillhouse_payment: `${record.payment.processor} ${record.payment.reference}`,
    tillhouse_discounts: sale.discounts.map(({ code, title }) => code ?? title).join(", "),
    tillhouse_email: usable ? undefined : email,
    // These two fill the Origin column of the shop's list of orders.
    _wc_order_attribution_source_type: "utm",
    _wc_order_attribution_utm_source: agent,
  };
  return {
    status: "pending",
    created_via: CREATED_VIA,
    currency: record.currency,
    payment_method: CREATED_VIA,
    payment_method_title: test ? `TEST, no money paid (${agent})` : `Tillhouse (${agent})`,
    transaction_id: record.id,
    customer_note: test ? "A test order from Tillhouse. No money was paid, so do not ship it." : undefined,
    billing: { ...person(buyer, destination), email: usable ? email : undefined },
    shipping: destination && person(destination, buyer),
    line_items: record.lines.map((line) => {
      const item = itemOf(references[line.variant_id]);
      // A SKU that the shop lacks makes a line with a name and no product.
      const product = item
        ? { product_id: item.product, variation_id: item.id === item.product ? undefined : item.id }
        : { sku: `tillhouse:${line.variant_id}` };
      const named = {
        name: escaped(line.title),
        quantity: line.quantity,
        meta_data: [{ key: LINE_KEY, value: line.id }],
      };
      return { ...product, ...named, ...lineAmounts(sale, line) };
    }),
    shipping_lines: shippingLines(sale),
    meta_data: Object.entries(meta).flatMap(([key, value]) => (value ? { key, value } : [])),
  };
}
