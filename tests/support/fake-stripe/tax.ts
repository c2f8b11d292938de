import { randomUUID } from "node:crypto";
import { type Call, json, type Reply, refusal } from "./account.ts";

/** Where the account is registered, by state or country: each jurisdiction's level, name and percentage. */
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

type Fields = Record<string, string>;
type Part = Record<string, string | number>;

interface Entry {
  id?: string;
  original?: string;
  lines: Part[];
  shipping?: Part | undefined;
}

const newId = (prefix: string) => `${prefix}_${randomUUID().replaceAll("-", "")}`;
const add = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);
const list = (data: object[], has_more = false) => ({ object: "list", data, has_more });
const invalid = (message: string) => refusal(400, "parameter_invalid", message);

function fieldsAt(params: URLSearchParams, prefix: string) {
  const own = [...params].filter(([name]) => name.startsWith(`${prefix}[`));
  return own.length > 0
    ? Object.fromEntries(own.map(([name, value]) => [name.slice(prefix.length + 1, -1), value]))
    : undefined;
}

function linesIn(params: URLSearchParams) {
  const lines: Fields[] = [];
  const next = () => fieldsAt(params, `line_items[${lines.length}]`);
  for (let line = next(); line; line = next()) lines.push(line);
  return lines;
}

function taxed({ amount, tax_behavior, tax_code = "", reference }: Fields, { country, state }: Fields) {
  const rates = REGISTRATIONS[(country === "US" ? state : country) ?? ""] ?? [];
  const exempt = EXEMPT_CODES.includes(tax_code);
  const net =
    tax_behavior === "inclusive" ? Number(amount) / (1 + add(rates.map((rate) => rate[2])) / 100) : Number(amount);
  const tax_breakdown = rates.map(([level, display_name, percent]) => ({
    amount: exempt ? 0 : Math.round((net * percent) / 100),
    taxable_amount: exempt ? 0 : Math.round(net),
    jurisdiction: { country, state: state ?? null, level, display_name },
    tax_rate_details: exempt
      ? null
      : { display_name: level === "country" ? "VAT" : "Sales Tax", percentage_decimal: String(percent) },
  }));
  const amount_tax = add(tax_breakdown.map((entry) => entry.amount));
  return {
    id: newId("tax_li"),
    reference,
    amount: Number(amount),
    amount_tax,
    tax_behavior,
    tax_code: tax_code || undefined,
    tax_breakdown,
  };
}

/** Stripe Tax: calculations, transactions and reversals, with the limits that its documentation states. */
export class TaxBooks {
  readonly calculations = new Map();
  readonly transactions = new Map();

  /** The sale under a reference, then every reversal that follows from it. */
  entriesOf(reference: string) {
    const entries: Entry[] = [];
    for (const entry of this.transactions.values()) {
      if (entry.reference === reference || entries.some(({ id }) => id === entry.original)) entries.push(entry);
    }
    return entries;
  }

  answer({ method, path, params }: Call): Reply {
    const route = `${method} ${path.replace("/v1/tax/", "")}`;
    if (route === "POST calculations") return this.#calculate(params);
    if (route === "POST transactions/create_from_calculation") {
      const calculation = this.calculations.get(params.get("calculation"));
      if (!calculation) return refusal(400, "resource_missing", "No such calculation.");
      if (Number(params.get("posted_at")) < calculation.tax_date) return invalid("posted_at is before tax_date.");
      const lines = calculation.lines.map((line: Part) => ({ ...line, id: newId("tax_li") }));
      return this.#enter(params, { lines, shipping: calculation.shipping_cost });
    }
    if (route === "POST transactions/create_reversal") return this.#reverse(params);
    const [, id] = /^GET \w+\/(\w+)\/line_items$/.exec(route) ?? [];
    const lines = (this.transactions.get(id) ?? this.calculations.get(id))?.lines;
    if (!lines) return refusal(404, "resource_missing", "No such object.");
    return json(200, list(lines.slice(lines.findIndex((line: Part) => line.id === params.get("starting_after")) + 1)));
  }

  #calculate(params: URLSearchParams): Reply {
    const address = fieldsAt(params, "customer_details[address]") ?? {};
    if (address.country === "US" && !address.postal_code)
      return refusal(400, "customer_tax_location_invalid", "The location could not be determined.");
    const lines = linesIn(params).map((line) => taxed(line, address));
    const shipping = fieldsAt(params, "shipping_cost");
    const shipping_cost = shipping ? taxed(shipping, address) : null;
    const tax = (behavior: string) =>
      add([...lines, shipping_cost].map((part) => (part?.tax_behavior === behavior ? part.amount_tax : 0)));
    const calculation = {
      id: newId("taxcalc"),
      tax_date: Number(params.get("tax_date")),
      shipping_cost,
      tax_amount_exclusive: tax("exclusive"),
      tax_amount_inclusive: tax("inclusive"),
    };
    this.calculations.set(calculation.id, { ...calculation, lines, address });
    return json(200, { ...calculation, line_items: list(lines.slice(0, FIRST_PAGE), lines.length > FIRST_PAGE) });
  }

  #reverse(params: URLSearchParams): Reply {
    const original = this.transactions.get(params.get("original_transaction"));
    if (!original) return refusal(400, "resource_missing", "No such transaction.");
    const signed = (part: Part | undefined, sign: number) =>
      part && { ...part, amount: sign * Number(part.amount) + 0, amount_tax: sign * Number(part.amount_tax) + 0 };
    const [lines, shipping, sign] =
      params.get("mode") === "full"
        ? [original.lines, original.shipping, -1]
        : [linesIn(params), fieldsAt(params, "shipping_cost"), 1];
    const reversal = {
      original: original.id,
      lines: lines.map((line: Part) => signed(line, sign)),
      shipping: signed(shipping, sign),
    };
    if (sign < 0) return this.#enter(params, reversal);
    const entries = [...this.entriesOf(original.reference), reversal];
    if (entries.length > 31) return invalid("A sale takes at most 30 partial reversals.");
    if (reversal.lines.some((line: Part) => !original.lines.some(({ id }: Part) => id === line.original_line_item)))
      return invalid("No such line item.");
    const parts = entries.flatMap((entry) => [...entry.lines, ...(entry.shipping ? [entry.shipping] : [])]);
    for (const same of Map.groupBy(parts, ({ reference }) => reference).values()) {
      if (["amount", "amount_tax"].some((field) => add(same.map((part) => part[field])) < 0))
        return invalid("More is reversed than was collected.");
    }
    return this.#enter(params, reversal);
  }

  #enter(params: URLSearchParams, entry: Entry): Reply {
    const reference = params.get("reference");
    if (this.transactions.values().some((other) => other.reference === reference))
      return invalid("The reference is in use.");
    const id = newId("tax");
    const total = (field: string) => add([...entry.lines, entry.shipping].map((part) => Number(part?.[field] ?? 0)));
    this.transactions.set(id, { ...entry, id, reference, amount: total("amount"), tax: total("amount_tax") });
    return json(200, { id, object: "tax.transaction", reference });
  }
}
