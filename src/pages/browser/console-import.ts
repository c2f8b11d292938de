import { type Choice, withChoice } from "../../catalog-formats/ambiguity.ts";
import { ImportError } from "../../catalog-formats/format.ts";
import { formatMoney, NO_CURRENCY } from "../../commerce/money.ts";
import { coverDeadPictures } from "./basket/pictures.ts";
import { awaitSearch, commit } from "./console-import/commit.ts";
import { readOptions, writeAnswers } from "./console-import/options.ts";
import type { Price } from "./console-import/products.ts";
import { CurrencyNeeded, type Progress, type Staged, stage } from "./console-import/staging.ts";
import { call } from "./console-import/store.ts";
import { currencyView, previewView, problem, questionView, resultView } from "./console-import/views.ts";
import { button, byId, element } from "./playground/elements.ts";

const page = byId("import", HTMLElement);
const fields = byId("import-fields", HTMLFieldSetElement);
const picker = byId("import-file", HTMLInputElement);
const options = byId("import-options", HTMLElement);
const status = byId("import-status", HTMLElement);
const bar = byId("import-progress", HTMLProgressElement);
const result = byId("import-result", HTMLElement);

let storeCurrency = page.dataset.currency ?? NO_CURRENCY;
let file: File | undefined;
let latest = new AbortController();
/** Opening an import discards the one before, so one check must have ended before the next begins. */
let checks: Promise<void> = Promise.resolve();

const showProgress: Progress = (text, done) => {
  if (status.textContent !== text) status.textContent = text;
  bar.hidden = false;
  if (done === undefined) bar.removeAttribute("value");
  else bar.value = done;
};

function finish(text: string, ...views: HTMLElement[]): void {
  status.textContent = text;
  bar.hidden = true;
  result.replaceChildren(...views);
}

function messageOf(error: unknown): string {
  if (error instanceof DOMException) return "The file has changed or cannot be read. Choose it again.";
  return error instanceof Error ? error.message : String(error);
}

function priceIn(currency: string): Price {
  return (amount) => formatMoney(amount, currency, page.dataset.locale ?? "en-US");
}

function putAway(): void {
  file = undefined;
  picker.value = "";
  options.hidden = true;
}

async function importNow(name: string, { id, currency }: Staged): Promise<void> {
  fields.disabled = true;
  const preview = [...result.children].filter((view) => view instanceof HTMLElement && view.role !== "alert");
  result.replaceChildren();
  try {
    const outcome = await commit(id, showProgress);
    storeCurrency = currency;
    const [search] = await Promise.allSettled([awaitSearch(showProgress)]);
    putAway();
    const ending = search.status === "fulfilled" ? "Agents can find the products." : "Search will catch up by itself.";
    finish(`The import is done. ${ending}`, resultView(name, outcome));
  } catch (error) {
    finish("", problem(`${messageOf(error)} An import takes effect whole or not at all, and is safe to repeat.`));
    result.append(...preview);
  }
  fields.disabled = false;
  result.focus();
}

function actionsFor(name: string, staged: Staged): HTMLElement {
  function discard(): void {
    putAway();
    finish("Nothing was changed.");
    picker.focus();
    // An import that is left open expires by itself.
    void Promise.allSettled([call("deleteImport", { id: staged.id })]);
  }
  const start = button("Import", "primary", () => void importNow(name, staged));
  return element("div", { class: "row" }, start, button("Cancel", "quiet", discard));
}

function choose(choice: Choice): void {
  writeAnswers(withChoice(readOptions(), choice));
  check();
  result.focus();
}

function obstacleView(error: unknown): HTMLElement {
  if (error instanceof CurrencyNeeded) return currencyView(byId("field-currency", HTMLSelectElement), choose);
  if (error instanceof ImportError && error.ambiguity) return questionView(error.ambiguity, choose);
  return problem(messageOf(error));
}

/** Shows what the file would do under the form's options. What was shown before goes at once, with its button. */
function check(): void {
  const chosen = file;
  if (!chosen) return;
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  const progress: Progress = (text, done) => {
    signal.throwIfAborted();
    showProgress(text, done);
  };
  result.replaceChildren();
  progress(`Reading ${chosen.name}`);
  checks = checks.then(async () => {
    try {
      signal.throwIfAborted();
      const staged = await stage(chosen, readOptions(), storeCurrency, progress);
      signal.throwIfAborted();
      const prices: [Price, Price] = [priceIn(storeCurrency), priceIn(staged.currency)];
      finish(
        "The file is checked. Nothing has changed yet.",
        ...previewView(chosen.name, staged, prices, actionsFor(chosen.name, staged)),
      );
    } catch (error) {
      if (!signal.aborted) finish(`${chosen.name} cannot be imported yet. Nothing has changed.`, obstacleView(error));
    }
  });
}

/** What was said of one file, such as its decimal mark, must not carry over to the next. */
function take(files: FileList | null | undefined): void {
  if (!files?.[0] || fields.disabled) return;
  file = files[0];
  writeAnswers({});
  byId("field-replace", HTMLInputElement).checked = false;
  byId("field-stock", HTMLSelectElement).value = "";
  options.hidden = false;
  check();
  // On a phone the options fill the screen.
  void checks.then(() => status.scrollIntoView());
}

coverDeadPictures();
// Otherwise a file that was corrected and chosen again would raise no change.
picker.addEventListener("click", () => (picker.value = ""));
picker.addEventListener("change", () => take(picker.files));
options.addEventListener("change", check);
picker.form?.addEventListener("submit", (event) => event.preventDefault());
document.addEventListener("dragover", (event) => {
  event.preventDefault();
  page.classList.add("dragging");
});
document.addEventListener("dragleave", () => page.classList.remove("dragging"));
document.addEventListener("drop", (event) => {
  const files = event.dataTransfer?.files;
  page.classList.remove("dragging");
  if (!files?.length) return;
  event.preventDefault();
  if (fields.disabled) return;
  picker.files = files;
  take(files);
});
take(picker.files);
