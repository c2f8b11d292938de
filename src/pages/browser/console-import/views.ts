import type { FieldChange, ImportPreview, ImportResult } from "../../../../contracts/merchant/imports.ts";
import type { Ambiguity, Choice } from "../../../catalog-formats/ambiguity.ts";
import { counted, formatLabel, inFormWords } from "../../console/import/wording.ts";
import { button, element } from "../playground/elements.ts";
import { type Price, productTable } from "./products.ts";
import type { Staged } from "./staging.ts";

const LISTED = 200;
/** A list of more lines than this starts folded. */
const UNFOLDED = 8;
const SHOWN_FIELDS = 5;

function card(title: string, ...content: (Node | false | undefined)[]): HTMLElement {
  return element("section", { class: "card stack" }, element("h2", {}, title), ...content);
}

export function problem(text: string): HTMLElement {
  return element("div", { class: "notice error", role: "alert" }, inFormWords(text));
}

function list(
  title: string,
  lines: readonly string[],
  tone: string,
  total: number = lines.length,
): HTMLElement | false {
  const rest = total - Math.min(lines.length, LISTED);
  const items = [...lines.slice(0, LISTED), ...(rest > 0 ? [`And ${rest.toLocaleString("en")} more.`] : [])];
  return (
    lines.length > 0 &&
    element(
      "details",
      lines.length <= UNFOLDED ? { open: "" } : {},
      element("summary", {}, `${title} (${total.toLocaleString("en")})`),
      element("ul", { class: `notice notes ${tone}` }, ...items.map((line) => element("li", {}, line))),
    )
  );
}

function tally(figures: Record<string, number | undefined>): HTMLElement {
  const shown = Object.entries(figures).flatMap(([term, figure]) =>
    figure === undefined
      ? []
      : element("div", {}, element("dt", {}, term), element("dd", {}, figure.toLocaleString("en"))),
  );
  return element("dl", { class: "tally" }, ...shown);
}

function figuresOf({
  added,
  changed,
  unchanged,
  removed,
  unmatched,
}: ImportResult): Record<string, number | undefined> {
  return {
    New: added,
    Changed: changed,
    Unchanged: unchanged,
    "Taken off sale": removed || undefined,
    "Unmatched counts": unmatched,
  };
}

function stockLine({ stock }: ImportResult): HTMLElement | undefined {
  if (!stock) return undefined;
  const less = stock.deducted > 0 ? `, less ${counted(stock.deducted, "unit")} sold here` : "";
  const kept = stock.kept > 0 ? ` The store's own count stands for ${counted(stock.kept, "variant")}.` : "";
  return element("p", {}, `The file sets the stock of ${counted(stock.set, "variant")}${less}.${kept}`);
}

function fieldText(
  { variant_id, field, before, after }: FieldChange,
  productId: string,
  prices: [Price, Price],
): string {
  if (field === "id") return `new variant ${variant_id}`;
  const [was, is] = [before, after].map((value, side) =>
    value !== undefined && field.endsWith("price") ? prices[side]?.(Number(value)) : value || "none",
  );
  const subject = `${variant_id && variant_id !== productId ? `${variant_id} ` : ""}${field.replaceAll("_", " ")}`;
  return `${was}${is}`.length > 80 ? `${subject} changes` : `${subject} ${was} → ${is}`;
}

function changeLines({ changes }: ImportPreview, prices: [Price, Price]): string[] {
  return changes.flatMap(({ id, title, action, fields }) => {
    if (action === "added") return [];
    const details = fields.slice(0, SHOWN_FIELDS).map((field) => fieldText(field, id, prices));
    if (fields.length > SHOWN_FIELDS) details.push("and more");
    return `${title}: ${action === "removed" ? "taken off sale" : details.join("; ")}`;
  });
}

function note(row: number, text: string): string {
  return inFormWords(row > 0 ? `Row ${row}: ${text}` : text);
}

/** `prices` writes amounts in the store's currency, and in the import's. */
export function previewView(name: string, staged: Staged, prices: [Price, Price], actions: HTMLElement): HTMLElement[] {
  const { report, preview, products, currency } = staged;
  const size = `${counted(report.products, "product")} and ${counted(report.variants, "variant")}`;
  const hidden = report.hidden > 0 ? ` Agents will not see ${report.hidden} of the products, such as drafts.` : "";
  const holds = products.length > 0 ? `${size}, in ${currency}.${hidden}` : "stock counts only.";
  const warnings = [...report.warnings, ...preview.warnings.map((message) => ({ row: 0, message }))];
  const summary = card(
    `What ${name} would do`,
    element("p", {}, `Read as ${formatLabel(report.format)}: ${holds}`),
    tally({ ...figuresOf(preview), "Rows skipped": report.skipped.length }),
    stockLine(preview),
    list(
      "Warnings",
      warnings.map(({ row, message }) => note(row, message)),
      "warning",
    ),
    list(
      "Skipped rows",
      report.skipped.map(({ row, reason }) => note(row, reason)),
      "warning",
    ),
    list("Changes to your products", changeLines(preview, prices), "", preview.changed + preview.removed),
    actions,
  );
  return products.length > 0 ? [summary, productTable(products, prices[1])] : [summary];
}

export function questionView({ question, choices }: Ambiguity, onChoice: (choice: Choice) => void): HTMLElement {
  const buttons = choices.map((choice) => button(choice.label, "", () => onChoice(choice)));
  return card(
    "One question first",
    element("fieldset", {}, element("legend", {}, question), element("div", { class: "row" }, ...buttons)),
  );
}

/** Too many to be buttons. `currencies` is the form's own list. */
export function currencyView(currencies: HTMLSelectElement, onChoice: (choice: Choice) => void): HTMLElement {
  const options = [...currencies.options].map(({ value, text }) => new Option(value ? text : "Choose one", value));
  const select = element("select", { required: "" }, ...options);
  const question = element("span", {}, "Which currency are the file's prices in?");
  const form = element(
    "form",
    { class: "stack task" },
    element("label", { class: "field" }, question, select),
    element("button", { class: "primary" }, "Continue"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    onChoice({ label: select.value, answers: { currency: select.value } });
  });
  return card("One question first", form);
}

export function resultView(name: string, result: ImportResult): HTMLElement {
  return card(
    `${name} is imported`,
    tally(figuresOf(result)),
    stockLine(result),
    list("Warnings", result.warnings.map(inFormWords), "warning"),
    element(
      "div",
      { class: "row" },
      element("a", { class: "button primary", href: "/console/products" }, "See the products"),
      element("a", { class: "button", href: "/console/checklist" }, "Go on with the checklist"),
    ),
  );
}
