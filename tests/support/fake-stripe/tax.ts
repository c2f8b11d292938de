import { randomUUID } from "node:crypto";
import { type Call, json, type Reply, refusal } from "./account.ts";

type Fields = Record<string, string | undefined>;

/** A line, or the shipping. */
interface Part {
  id: string;
  reference: string | undefined;
  amount: number;
  amount_tax: number;
}

interface Parts {
  lines: Part[];
  shipping: Part | undefined;
}

/** A sale, or with `original` a reversal. */
interface Entry extends Parts {
  id: string;
  reference: string;
  original: string | undefined;
  amount: number;
  tax: number;
}

/** Where the account is registered, by state or country. */
const REGISTRATIONS: Record<string, [level: string, name: string, percent: number][]> = {
  NY: [
    ["state", "New York", 4],
    ["city", "NEW YORK CITY", 4.5],
  ],
  CA: [["state", "California", 7.25]],
  DE: [["country", "Germany", 19]],
};
/** Nontaxable, and books. */
const EXEMPT_CODES = ["txcd_00000000", "txcd_35010000"];
const FIRST_PAGE = 10;
const MAX_PARTIAL_REVERSALS = 30;

const newId = (prefix: string): string => `${prefix}_${randomUUID().replaceAll("-", "")}`;
const add = (amounts: number[]): number => amounts.reduce((total, amount) => total + amount, 0);
const list = (data: Part[], has_more = false): object => ({ object: "list", data, has_more });
const invalid = (message: string): Reply => refusal(400, "parameter_invalid", message);
const partsOf = ({ lines, shipping }: Parts): Part[] => (shipping ? [...lines, shipping] : lines);

function fieldsAt(params: URLSearchParams, prefix: string): Fields | undefined {
  const own = [...params].filter(([name]) => name.startsWith(`${prefix}[`));
  return own.length > 0
    ? Object.fromEntries(own.map(([name, value]) => [name.slice(prefix.length + 1, -1), value]))
    : undefined;
}

function linesIn(params: URLSearchParams, from = 0): Fields[] {
  const line = fieldsAt(params, `line_items[${from}]`);
  return line ? [line, ...linesIn(params, from + 1)] : [];
}

function partsIn(params: URLSearchParams, read: (fields: Fields) => Part): Parts {
  const shipping = fieldsAt(params, "shipping_cost");
  return { lines: linesIn(params).map(read), shipping: shipping && read(shipping) };
}

function taxed(
  { amount, tax_behavior, tax_code = "", reference }: Fields,
  { country, state }: Fields,
): Part & { tax_breakdown: object[] } {
  const rates = REGISTRATIONS[(country === "US" ? state : country) ?? ""] ?? [];
  const exempt = EXEMPT_CODES.includes(tax_code);
  const net = Number(amount) / (tax_behavior === "inclusive" ? 1 + add(rates.map((rate) => rate[2])) / 100 : 1);
  const tax_breakdown = rates.map(([level, display_name, percent]) => ({
    amount: exempt ? 0 : Math.round((net * percent) / 100),
    taxable_amount: exempt ? 0 : Math.round(net),
    jurisdiction: { country, state: state ?? null, level, display_name },
    tax_rate_details: exempt
      ? null
      : { display_name: level === "country" ? "VAT" : "Sales Tax", percentage_decimal: String(percent) },
  }));
  const amount_tax = add(tax_breakdown.map((entry) => entry.amount));
  return { id: newId("tax_li"), reference, amount: Number(amount), amount_tax, tax_breakdown };
}

/** Stripe Tax: calculations, transactions and reversals, with the limits that its documentation states. */
export class TaxBooks {
  readonly calculations = new Map<string, Parts & { tax_date: number }>();
  readonly transactions = new Map<string, Entry>();
  /** By reference: the entry, and all that follow from it. */
  readonly #chains = new Map<string, Entry[]>();

  /** The sale under a reference, then every reversal that follows from it. */
  entriesOf(reference: string): Entry[] {
    return [...(this.#chains.get(reference) ?? [])];
  }

  answer({ method, path, params }: Call): Reply {
    const route = `${method} ${path.replace("/v1/tax/", "")}`;
    if (route === "POST calculations") return this.#calculate(params);
    if (route === "POST transactions/create_from_calculation") {
      const calculation = this.calculations.get(params.get("calculation") ?? "");
      if (!calculation) return refusal(400, "resource_missing", "No such calculation.");
      if (Number(params.get("posted_at")) < calculation.tax_date) return invalid("posted_at is before tax_date.");
      const lines = calculation.lines.map((line) => ({ ...line, id: newId("tax_li") }));
      return this.#enter(params, { lines, shipping: calculation.shipping });
    }
    if (route === "POST transactions/create_reversal") return this.#reverse(params);
    const [, id = ""] = /^GET \w+\/(\w+)\/line_items$/.exec(route) ?? [];
    const lines = (this.transactions.get(id) ?? this.calculations.get(id))?.lines;
    if (!lines) return refusal(404, "resource_missing", "No such object.");
    return json(200, list(lines.slice(lines.findIndex((line) => line.id === params.get("starting_after")) + 1)));
  }

  #calculate(params: URLSearchParams): Reply {
    const address = fieldsAt(params, "customer_details[address]") ?? {};
    if (address.country === "US" && !address.postal_code)
      return refusal(400, "customer_tax_location_invalid", "The location could not be determined.");
    const parts = partsIn(params, (fields) => taxed(fields, address));
    const tax = add(partsOf(parts).map(({ amount_tax }) => amount_tax));
    const inclusive = params.get("line_items[0][tax_behavior]") === "inclusive";
    const id = newId("taxcalc");
    const kept = ({ id, reference, amount, amount_tax }: Part): Part => ({ id, reference, amount, amount_tax });
    const shipping = parts.shipping && kept(parts.shipping);
    // Only a further page is read back with its breakdown.
    const lines = parts.lines.map((line, index) => (index < FIRST_PAGE ? kept(line) : line));
    this.calculations.set(id, { lines, shipping, tax_date: Number(params.get("tax_date")) });
    return json(200, {
      id,
      line_items: list(parts.lines.slice(0, FIRST_PAGE), parts.lines.length > FIRST_PAGE),
      shipping_cost: parts.shipping ?? null,
      tax_amount_exclusive: inclusive ? 0 : tax,
      tax_amount_inclusive: inclusive ? tax : 0,
    });
  }

  #reverse(params: URLSearchParams): Reply {
    const original = this.transactions.get(params.get("original_transaction") ?? "");
    if (!original) return refusal(400, "resource_missing", "No such transaction.");
    if (params.get("mode") === "full") {
      const opposite = (part: Part): Part => ({ ...part, amount: -part.amount, amount_tax: -part.amount_tax });
      return this.#enter(params, {
        lines: original.lines.map(opposite),
        shipping: original.shipping && opposite(original.shipping),
      });
    }
    if (linesIn(params).some((line) => !original.lines.some(({ id }) => id === line.original_line_item)))
      return invalid("No such line item.");
    const reversal = partsIn(params, ({ original_line_item, amount, amount_tax }) => ({
      id: newId("tax_li"),
      reference: original.lines.find(({ id }) => id === original_line_item)?.reference,
      amount: Number(amount),
      amount_tax: Number(amount_tax),
    }));
    const earlier = this.entriesOf(original.reference);
    if (earlier.length > MAX_PARTIAL_REVERSALS) return invalid("The sale has too many partial reversals.");
    for (const same of Map.groupBy([...earlier, reversal].flatMap(partsOf), ({ reference }) => reference).values()) {
      if (add(same.map(({ amount }) => amount)) < 0 || add(same.map(({ amount_tax }) => amount_tax)) < 0)
        return invalid("More is reversed than was collected.");
    }
    return this.#enter(params, reversal);
  }

  #enter(params: URLSearchParams, parts: Parts): Reply {
    const reference = params.get("reference") ?? "";
    if (this.#chains.has(reference)) return invalid("The reference is in use.");
    const id = newId("tax");
    const total = (field: "amount" | "amount_tax"): number => add(partsOf(parts).map((part) => part[field]));
    const original = params.get("original_transaction") ?? undefined;
    const entry: Entry = { ...parts, id, reference, original, amount: total("amount"), tax: total("amount_tax") };
    this.transactions.set(id, entry);
    this.#chains.set(reference, []);
    for (let link: Entry | undefined = entry; link; link = this.transactions.get(link.original ?? ""))
      this.#chains.get(link.reference)?.push(entry);
    return json(200, { id, object: "tax.transaction", reference });
  }
}
