export class Refusal extends Error {
  constructor(status, code, message = code) {
    super(message);
    Object.assign(this, { status, code });
  }
}

export const cents = (decimal) => Number(decimal || 0) * 100;
export const decimal = (amount) => (Math.round(amount) / 100).toFixed(2);
export const sum = (list, of = (each) => each) => list.reduce((total, each) => total + of(each), 0);
export const round = (amount) => Math.sign(amount) * Math.round(Math.abs(amount) + 1e-7);
export const now = () => new Date().toISOString().slice(0, 19);

const SOLD = {
  ...{ status: "publish", sku: "", regular_price: "", sale_price: "", virtual: false, weight: "" },
  ...{ tax_status: "taxable", manage_stock: false, stock_quantity: null, stock_status: "instock", backorders: "no" },
};

/** The shop's data, and the rules that its cart and its orders share. */
export class Shop {
  lastId = 10;
  options = {
    general: { currency: "USD", calc_taxes: "yes", default_country: "US:CA" },
    tax: { prices_include_tax: "no", tax_based_on: "shipping", tax_round_at_subtotal: "no" },
    products: { weight_unit: "kg", manage_stock: "yes" },
  };
  products = [];
  categories = [];
  taxes = [];
  zones = [];
  coupons = [];
  orders = [];
  webhooks = [];
  /** Webhooks that wait for the shop's cron. Each payload is made when it is sent. */
  queue = [];

  get includesTax() {
    return this.options.tax.prices_include_tax === "yes";
  }

  add(list, fields) {
    const made = { ...fields, id: ++this.lastId };
    list.push(made);
    return made;
  }

  find(list, id) {
    // Every list is in order of id.
    let [low, high] = [0, list.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (list[middle].id < Number(id)) low = middle + 1;
      else high = middle;
    }
    const found = list[low];
    if (found?.id !== Number(id)) throw new Refusal(404, "woocommerce_rest_invalid_id");
    return found;
  }

  announce(topic, payload) {
    for (const webhook of this.webhooks.filter((each) => each.topic === topic && each.status === "active"))
      this.queue.push({ webhook, payload });
  }

  addProduct(fields, parent_id = 0) {
    const own = parent_id
      ? { type: "variation", tax_class: "parent", image: null }
      : { type: "simple", tax_class: "", catalog_visibility: "visible", description: "", categories: [], images: [] };
    const name = fields.name?.replaceAll("&", "&amp;");
    return this.touch(
      this.add(this.products, { ...SOLD, attributes: [], ...own, ...fields, name, parent_id }),
      "created",
    );
  }

  touch(product, event = "updated") {
    product.date_modified_gmt = now();
    this.announce(`product.${event}`, () => (event === "deleted" ? { id: product.id } : this.shown(product)));
    if (product.parent_id) this.touch(this.parentOf(product));
    return product;
  }

  parentOf(product) {
    return this.products.find(({ id }) => id === product.parent_id) ?? product;
  }

  /** The product whose count a sale lowers, if any. */
  counted(product) {
    return [product, this.parentOf(product)].find(({ manage_stock }) => manage_stock);
  }

  available(product) {
    const counted = this.counted(product);
    if ([product, this.parentOf(product)].some(({ status }) => status !== "publish")) return 0;
    if (!counted) return product.stock_status === "outofstock" ? 0 : 9999;
    return counted.backorders === "no" ? counted.stock_quantity : 9999;
  }

  moveStock(id, units) {
    const product = this.products.find((each) => each.id === id);
    const counted = product && this.counted(product);
    if (!counted) return;
    counted.stock_quantity += units;
    this.touch(counted);
  }

  shown(product) {
    const counted = this.counted(product);
    const empty = counted?.backorders === "no" ? "outofstock" : "onbackorder";
    return {
      ...product,
      price: product.sale_price || product.regular_price,
      sku: product.sku || this.parentOf(product).sku,
      manage_stock: counted && counted !== product ? "parent" : product.manage_stock,
      stock_quantity: counted?.stock_quantity ?? null,
      stock_status: counted ? (counted.stock_quantity > 0 ? "instock" : empty) : product.stock_status,
    };
  }

  ratesAt({ country, state, postcode }) {
    if (this.options.general.calc_taxes !== "yes") return [];
    const fits = (wanted, given) => !wanted || wanted === given;
    return this.taxes.filter(
      (rate) => rate.country === country && fits(rate.state, state) && fits(rate.postcode, postcode),
    );
  }

  get home() {
    const [country, state] = this.options.general.default_country.split(":");
    return { country, state };
  }

  /** Each rate's tax on an amount in cents, rounded unless the shop rounds at the subtotal. */
  taxesOn(net, rates) {
    const settle = this.options.tax.tax_round_at_subtotal === "yes" ? (amount) => amount : round;
    return rates.map(({ id, rate }) => ({ id, amount: settle((net * rate) / 100) }));
  }

  coupon(code) {
    const coupon = this.coupons.find((each) => each.code === code.toLowerCase());
    if (!coupon || coupon.used_by.length >= (coupon.usage_limit ?? Infinity))
      throw new Refusal(400, "woocommerce_rest_invalid_coupon", `Coupon &quot;${code}&quot; cannot be applied.`);
    return coupon;
  }

  /** What each coupon takes off each amount. The first amount takes what rounding leaves. */
  discounts(coupons, amounts) {
    return coupons.map(({ discount_type, amount }) => {
      const whole = round(discount_type === "percent" ? (sum(amounts) * amount) / 100 : cents(amount));
      const parts = amounts.slice(1).map((each) => Math.floor((whole * each) / sum(amounts)));
      return [whole - sum(parts), ...parts];
    });
  }
}
