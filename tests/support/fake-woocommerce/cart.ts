import { cents, Refusal, round, sum } from "./catalog.ts";

const text = (amount) => String(round(amount));
const amountOf = (taxes) => sum(taxes, ({ amount }) => amount);
const factorOf = (rates) => 1 + sum(rates, ({ rate }) => rate / 100);

/** One visitor's cart in the Store API. Until it has an address, it is taxed as at the shop's own. */
export class Cart {
  items = [];
  coupons = [];

  constructor(shop) {
    this.shop = shop;
    this.address = shop.home;
  }

  "add-item"({ id, quantity, variation = [] }) {
    const { shop } = this;
    const product = shop.products.find((each) => each.id === id);
    if (!product) throw new Refusal(400, "woocommerce_rest_cart_invalid_product");
    const named = [...product.attributes.map(({ name }) => name), ...variation.map(({ attribute }) => attribute)];
    if (shop.parentOf(product).attributes.some((each) => each.variation && !named.includes(each.name)))
      throw new Refusal(400, "woocommerce_rest_missing_variation_data");
    const pool = (each) => shop.counted(each) ?? each;
    const taken = sum(this.items, (item) => (pool(item.product) === pool(product) ? item.quantity : 0));
    if (taken + quantity > shop.available(product))
      throw new Refusal(400, "woocommerce_rest_product_partially_out_of_stock", "There is not enough stock.");
    this.items.push({ product, quantity });
  }

  "update-customer"({ shipping_address: address }) {
    if (address?.country === "US" && !/^(\d{5}(-\d{4})?)?$/.test(address.postcode))
      throw new Refusal(400, "rest_invalid_param");
    this.address = address ?? this.address;
  }

  "apply-coupon"({ code }) {
    this.coupons.push(this.shop.coupon(code));
  }

  "select-shipping-rate"({ rate_id }) {
    this.chosen = rate_id;
  }

  /** The first rate is selected, not the cheapest. */
  shippingRates(rates) {
    if (this.items.every(({ product }) => product.virtual)) return [];
    const zone = this.shop.zones.find(({ locations }) => locations.some(({ code }) => code === this.address.country));
    return (zone?.methods ?? []).map(({ id, method_id, settings }, index) => {
      const [rate_id, price] = [`${method_id}:${id}`, round(cents(settings.cost))];
      const taxes = this.shop.taxesOn(
        price,
        rates.filter(({ shipping }) => shipping),
      );
      return {
        rate_id,
        method_id,
        name: settings.title,
        price,
        taxes,
        selected: this.chosen ? this.chosen === rate_id : index === 0,
      };
    });
  }

  shown() {
    const { shop } = this;
    const rates = shop.ratesAt(this.address);
    // A price that holds tax loses the shop's own rate and gains the buyer's.
    const [here, home] = shop.includesTax ? [factorOf(rates), factorOf(shop.ratesAt(shop.home))] : [1, 1];
    const prices = this.items.map(({ product, quantity }) =>
      round((cents(shop.shown(product).price) * quantity * here) / home),
    );
    const discounts = shop.discounts(this.coupons, prices);
    const lines = this.items.map((item, index) => {
      const [subtotal, total] = [
        prices[index] / here,
        (prices[index] - sum(discounts, (parts) => parts[index])) / here,
      ];
      return { ...item, subtotal, total, taxes: shop.taxesOn(total, rates) };
    });
    const offered = this.shippingRates(rates);
    const { price: postage = 0, taxes: postageTaxes = [] } = offered.find(({ selected }) => selected) ?? {};
    const taxes = [...lines.flatMap((line) => line.taxes), ...postageTaxes];
    const atSubtotal = shop.options.tax.tax_round_at_subtotal === "yes";
    return {
      items: lines.map(({ product, quantity, subtotal, total, taxes }) => ({
        ...{ id: product.id, quantity, quantity_limits: { maximum: shop.available(product) } },
        totals: {
          line_subtotal: text(subtotal),
          line_subtotal_tax: text(amountOf(shop.taxesOn(subtotal, rates))),
          line_total: text(total),
          line_total_tax: text(amountOf(taxes)),
        },
      })),
      coupons: this.coupons.map(({ code }, index) => {
        const net = sum(discounts[index]) / here;
        return { code, totals: { total_discount: text(net), total_discount_tax: text(net * (factorOf(rates) - 1)) } };
      }),
      shipping_rates: [
        {
          package_id: 0,
          shipping_rates: offered.map((rate) => ({
            ...rate,
            price: text(rate.price),
            taxes: text(amountOf(rate.taxes)),
          })),
        },
      ],
      totals: {
        ...{ currency_code: shop.options.general.currency, currency_minor_unit: 2, total_fees: "0" },
        total_shipping: offered.length > 0 ? text(postage) : null,
        total_shipping_tax: offered.length > 0 ? text(amountOf(postageTaxes)) : null,
        total_price: text(sum(lines, ({ total }) => (atSubtotal ? total : round(total))) + postage + amountOf(taxes)),
        tax_lines: rates.map(({ id, name, rate }) => ({
          ...{ name, rate: `${Number(rate)}%` },
          price: text(amountOf(taxes.filter((tax) => tax.id === id))),
        })),
      },
    };
  }
}
