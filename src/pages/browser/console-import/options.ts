import type { StockMode } from "../../../../contracts/merchant/imports.ts";
import type { Answers } from "../../../catalog-formats/ambiguity.ts";
import { FORMATS } from "../../../catalog-formats/formats/registry.ts";
import { STOCK_LABELS } from "../../console/import/wording.ts";
import { byId } from "../playground/elements.ts";
import type { Options } from "./staging.ts";

// The form is the only record of the answers, so each can be seen and taken back.

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

function control(name: string): Control | null {
  return document.querySelector<Control>(`#import-options [name=${name}]`);
}

function typed(name: string): string | undefined {
  return control(name)?.value.trim() || undefined;
}

function isStockMode(name: string | undefined): name is StockMode {
  return name !== undefined && name in STOCK_LABELS;
}

export function readOptions(): Options {
  const stock = typed("stock");
  return {
    currency: typed("currency"),
    stock: isStockMode(stock) ? stock : undefined,
    replace: byId("field-replace", HTMLInputElement).checked,
    format: FORMATS.find(({ name }) => name === typed("format"))?.name,
    decimal: ([".", ","] as const).find((mark) => mark === typed("decimal")),
    encoding: typed("encoding"),
    sheet: typed("sheet"),
    map: typed("map")?.split(/\s*\n\s*/),
  };
}

export function writeAnswers({ currency, format, decimal, encoding, sheet, map }: Answers): void {
  const reading = { format, decimal, encoding, sheet, map: map?.join("\n") };
  for (const [name, value] of Object.entries({ currency, ...reading })) {
    const field = control(name);
    if (field) field.value = value ?? "";
  }
  byId("import-reading", HTMLDetailsElement).open = Object.values(reading).some(Boolean);
}
