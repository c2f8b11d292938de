import { Hono } from "hono";
import { refusal } from "../../../../contracts/errors.ts";
import { asMerchant } from "../../../procedures/clients.ts";
import { toRefusal } from "../../../procedures/faults.ts";
import { type App, contextOf, errorResponse, jsonResponse } from "../../../transports/http.ts";
import { type Html, Notice } from "../../layout.tsx";
import { LabelledControl } from "../forms/controls.tsx";
import type { Field } from "../forms/fields.ts";
import { type ConsoleContext, Form, merchantOf, show, uploadOf } from "../frame.tsx";
import { effectFields, readingFields } from "./options.ts";
import { IMPORT_STEPS } from "./steps.ts";
import { FEED, FILE, IMPORT, SHOP } from "./tabs.ts";

async function filePage(c: ConsoleContext): Promise<Response> {
  const merchant = merchantOf(c);
  const [settings, shop] = await Promise.all([merchant.getSettings(), merchant.getShop()]);
  const source = settings.feed ? "feed" : shop.abilities.includes("catalog") && "shop";
  const controls = (fields: Field[]): Html => (
    <div class="fields">
      {fields.map((field) => (
        <LabelledControl field={field} entry={{ text: "", was: "" }} settings={settings} />
      ))}
    </div>
  );
  return show(
    c,
    { ...IMPORT, form: true, script: "console-import" },
    <div id="import" class="stack" data-currency={settings.currency} data-locale={settings.locale}>
      <noscript>This page needs JavaScript, since your browser reads the file.</noscript>
      {source && (
        <Notice>
          The catalog follows your <a href={source === "feed" ? FEED : SHOP}>{source}</a>, whose next change may undo
          what you import here.
        </Notice>
      )}
      <Form c={c} action={FILE}>
        <fieldset id="import-fields" class="stack">
          <div class="card stack tight drop">
            <label for="import-file">Drop your products file here, or choose it</label>
            <input type="file" id="import-file" aria-describedby="import-hint" />
            <p class="muted small" id="import-hint">
              An export from Shopify, WooCommerce, Wix, Squarespace, Square, Etsy or BigCommerce, a Google feed, or any
              spreadsheet with a title and a price. You see the result before anything changes.
            </p>
          </div>
          <div id="import-options" class="card stack" hidden>
            {controls(effectFields("", false))}
            <details id="import-reading">
              <summary>How the file is read</summary>
              {controls(await readingFields(""))}
            </details>
          </div>
        </fieldset>
      </Form>
      <div class="stack tight">
        <p id="import-status" role="status" />
        <progress id="import-progress" aria-labelledby="import-status" hidden />
      </div>
      <div id="import-result" class="stack" tabindex={-1} />
    </div>,
  );
}

/** One call of `browser/console-import.ts` to the merchant API, which checks the input. */
async function takeStep(c: ConsoleContext): Promise<object> {
  const form = await uploadOf(c);
  const step = IMPORT_STEPS.find((name) => name === form?.get("step"));
  const [input] = await Promise.allSettled([new Response(form?.get("input")).json<never>()]);
  if (!step || input.status === "rejected") throw refusal("invalid_request", "That is no step of an import.");
  return asMerchant(contextOf(c))[step](input.value);
}

export const fileImport = new Hono<App>().get("/", filePage).post("/", async (c) => {
  try {
    return jsonResponse(200, await takeStep(c));
  } catch (error) {
    return errorResponse(toRefusal(error, contextOf(c).requestId));
  }
});
