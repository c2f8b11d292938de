import type { StockMode } from "../../../../contracts/merchant/imports.ts";

// The page's script imports this too.

/** What the forms call the import command's flags, which are also the feed's settings. */
export const OPTION_LABELS = {
  currency: "Currency",
  stock: "Stock counts",
  replace: "Hide the products that the file lacks",
  format: "Format",
  decimal: "Decimal mark",
  encoding: "Text encoding",
  sheet: "Sheet",
  map: "Columns",
  url: "Feed address",
};

export const STOCK_LABELS: Record<StockMode, string> = {
  changed: "Take those that changed",
  available: "Take all, as free to sell",
  "on-hand": "Take all, less unshipped",
  keep: "Keep the store's own",
};

const FORMAT_LABELS: Record<string, string> = {
  woocommerce: "WooCommerce",
  bigcommerce: "BigCommerce",
  google: "Google Merchant Center",
  "shopify-inventory": "Shopify inventory",
};

export function formatLabel(name: string): string {
  return FORMAT_LABELS[name] ?? name.replace(/^./, (letter) => letter.toUpperCase());
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Where the console keeps the other settings that advice on feeds and shops names. */
const SETTING_LABELS: Record<string, string> = {
  name: "“Store name”, under Settings",
  public_url: "“Store address”, under Settings",
  links: "your policy pages, under Settings",
  "tax.inclusive": "“My prices and shipping rates already include tax”",
  "feeds_out.brand": "“Brand of products that have none”",
};

const OPTION = new RegExp(`(?:--|\`feed\\.)(${Object.keys(OPTION_LABELS).join("|")})\\b\`?`, "g");
const STOCK_OPTION = new RegExp(`(?:--stock|\`feed\\.stock\`) (${Object.keys(STOCK_LABELS).join("|")})`, "g");

/** The store's advice is written for the command line. This names the form's fields instead. */
export function inFormWords(advice: string): string {
  return advice
    .replace(/\b(P|p)ass(?= --)/g, (_, letter: string) => (letter === "P" ? "Set" : "set"))
    .replace("run `tillhouse feeds fetch --accept-smaller`", "accept it below")
    .replace("with `tillhouse import --replace`", `under File, with “${OPTION_LABELS.replace}”`)
    .replace("use `tillhouse import`", "import it under File")
    .replace(/`([a-z_.]+)`/g, (whole, name: string) => SETTING_LABELS[name] ?? whole)
    .replace(/\b(terms_of_service|privacy_policy)\b/g, (type) => type.replaceAll("_", " "))
    .replace(STOCK_OPTION, (_, mode: StockMode) => `“${OPTION_LABELS.stock}” set to “${STOCK_LABELS[mode]}”`)
    .replace(/read as (?:--format|`feed\.format`) ([\w-]+)/, (_, name: string) => `read as ${formatLabel(name)}`)
    .replace(OPTION, (_, name: keyof typeof OPTION_LABELS) => `“${OPTION_LABELS[name]}”`)
    .replace(/(?<=\b[Ss]et “[^”]+”) (?=["“.,]|[A-Z]{3}\b|[a-z]+[-_\d])/g, " to ");
}
