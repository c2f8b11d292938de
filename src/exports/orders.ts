import type { MerchantOrder } from "../../contracts/merchant/orders.ts";
import type { PostalAddress } from "../../contracts/shopping/buyer.ts";
import type { Total } from "../../contracts/shopping/line-items.ts";
import { sum, toDecimal } from "../commerce/money.ts";
import { taxByLine } from "../commerce/tax/amounts.ts";
import { csvOf } from "./csv.ts";

interface Entry {
  order: MerchantOrder;
  line: MerchantOrder["line_items"][number];
  address: PostalAddress | undefined;
  /** Tax charged and tax given back, by line id, with shipping under `undefined`. */
  taxes: Record<"charged" | "refunded", Map<string | undefined, number>>;
  money(amount: number): string;
  /** An order's own amounts stand on its first row only, so that a column adds up. */
  once(amount: number): string;
}

function amountOf(totals: readonly Total[], ...types: string[]): number {
  return Math.abs(sum(totals.filter(({ type }) => types.includes(type)).map(({ amount }) => amount)));
}

/** Programs read these by name and by place, so a new column goes at the end. */
const COLUMNS: Record<string, (entry: Entry) => string | number | undefined> = {
  order_id: ({ order }) => order.id,
  order_number: ({ order }) => order.label,
  created_at: ({ order }) => order.created_at,
  status: ({ order }) => order.status,
  platform: ({ order }) => order.platform,
  currency: ({ order }) => order.currency,
  subtotal: ({ order, once }) => once(amountOf(order.totals, "subtotal")),
  discount: ({ order, once }) => once(amountOf(order.totals, "discount", "items_discount")),
  shipping: ({ order, once }) => once(amountOf(order.totals, "fulfillment")),
  tax: ({ order, once }) => once(order.tax),
  total: ({ order, once }) => once(order.total),
  refunded: ({ order, once }) => once(order.refunded),
  discount_codes: ({ order }) => order.discount_codes.join(" "),
  shipping_rate: ({ order }) => order.shipping_rate,
  payment_processor: ({ order }) => order.payment.processor,
  payment_reference: ({ order }) => order.payment.reference,
  buyer_first_name: ({ order }) => order.buyer.first_name,
  buyer_last_name: ({ order }) => order.buyer.last_name,
  buyer_email: ({ order }) => order.buyer.email,
  buyer_phone: ({ order }) => order.buyer.phone_number,
  ship_first_name: ({ address }) => address?.first_name,
  ship_last_name: ({ address }) => address?.last_name,
  ship_street: ({ address }) => address?.street_address,
  ship_street_2: ({ address }) => address?.extended_address,
  ship_city: ({ address }) => address?.address_locality,
  ship_region: ({ address }) => address?.address_region,
  ship_postal_code: ({ address }) => address?.postal_code,
  ship_country: ({ address }) => address?.address_country,
  ship_phone: ({ address }) => address?.phone_number,
  line_id: ({ line }) => line.id,
  product_id: ({ line }) => line.product_id,
  variant_id: ({ line }) => line.item.id,
  sku: ({ line }) => line.sku,
  title: ({ line }) => line.item.title,
  unit_price: ({ line, money }) => money(line.item.price),
  quantity_ordered: ({ line }) => line.quantity.original ?? line.quantity.total,
  quantity: ({ line }) => line.quantity.total,
  quantity_shipped: ({ line }) => line.quantity.fulfilled,
  quantity_returned: ({ line }) => line.returned,
  line_total: ({ line, money }) => money(amountOf(line.totals, "total")),
  tax_refunded: ({ order, once }) => once(order.tax_refunded ?? 0),
  shipping_tax: ({ taxes, once }) => once(taxes.charged.get(undefined) ?? 0),
  tax_country: ({ order }) => order.tax_detail?.place?.country,
  tax_region: ({ order }) => order.tax_detail?.place?.region,
  line_tax: ({ line, taxes, money }) => money(taxes.charged.get(line.id) ?? 0),
  line_tax_refunded: ({ line, taxes, money }) => money(taxes.refunded.get(line.id) ?? 0),
  line_tax_rates: ({ order, line }) =>
    order.tax_detail?.rates
      .filter(({ shares }) => shares.some(({ line_id }) => line_id === line.id))
      .map(({ title, percent }) => (percent === undefined ? title : `${title} ${percent}%`))
      .join(" + "),
  pickup_location: ({ order }) => order.pickup?.location_id,
  pickup_status: ({ order }) => order.pickup?.status,
};

/** One row for each line of each order. No cell can be read as a formula. */
export async function* ordersCsv(orders: AsyncIterable<MerchantOrder>): AsyncGenerator<string> {
  yield csvOf([Object.keys(COLUMNS)]);
  for await (const order of orders) {
    const money = (amount: number): string => toDecimal(amount, order.currency);
    const address = order.fulfillment.expectations?.find(({ method_type }) => method_type === "shipping")?.destination;
    const refunds = (order.refund_details ?? []).flatMap(({ rates }) => rates);
    const taxes = { charged: taxByLine(order.tax_detail?.rates ?? []), refunded: taxByLine(refunds) };
    const entries = order.line_items.map((line, index) => ({
      order,
      line,
      address,
      taxes,
      money,
      once: index === 0 ? money : () => "",
    }));
    yield csvOf(entries.map((entry) => Object.values(COLUMNS).map((cellOf) => cellOf(entry))));
  }
}
