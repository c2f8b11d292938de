import { codes } from "currency-codes";
import { exponentOf } from "../../commerce/money.ts";

/** Signs and words in local use that `Intl` does not give for English. */
const LOCAL_SIGNS: Record<string, string[]> = {
  us$: ["USD"],
  c$: ["CAD"],
  au$: ["AUD"],
  s$: ["SGD"],
  euro: ["EUR"],
  euros: ["EUR"],
  fr: ["CHF", "XAF", "XOF", "XPF"],
  rs: ["INR"],
  円: ["JPY"],
  元: ["CNY", "TWD"],
  원: ["KRW"],
  руб: ["RUB", "BYN"],
  грн: ["UAH"],
  tl: ["TRY"],
};

let signs: Map<string, Set<string>> | undefined;

function signTable(): Map<string, Set<string>> {
  const table = new Map(Object.entries(LOCAL_SIGNS).map(([sign, currencies]) => [sign, new Set(currencies)]));
  for (const currency of codes().filter((code) => exponentOf(code) !== undefined)) {
    for (const currencyDisplay of ["symbol", "narrowSymbol"] as const) {
      const parts = new Intl.NumberFormat("en", { style: "currency", currency, currencyDisplay }).formatToParts(1);
      const sign = parts.find(({ type }) => type === "currency")?.value.toLowerCase() ?? "";
      // A lone letter beside a number is as likely a unit, or the K of 5K.
      if (!/^[a-qs-z]$/.test(sign)) table.set(sign, (table.get(sign) ?? new Set()).add(currency));
    }
  }
  return table;
}

/** Every currency that a code or sign can mean: one for `EUR` or `€`, many for `$`, none for `kg`. */
export function currenciesOf(sign: string): string[] {
  if (exponentOf(sign.toUpperCase()) !== undefined) return [sign.toUpperCase()];
  signs ??= signTable();
  return [...(signs.get(sign.toLowerCase().replace(/\.$/, "")) ?? [])];
}
