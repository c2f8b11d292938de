import { Hono } from "hono";
import { decodeBase64, encodeBase64 } from "hono/utils/encode";
import { type Refusal, refusal } from "../../../../contracts/errors.ts";
import { MAX_TAX_RATES, type TaxRate } from "../../../../contracts/merchant/tax.ts";
import { ofOtherClasses } from "../../../commerce/tax/rates.ts";
import { toRefusal } from "../../../procedures/faults.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import { Notice } from "../../layout.tsx";
import { fingerprintOf } from "../forms/deletion.tsx";
import { storeOf } from "../forms/editor.tsx";
import { type ConsoleContext, Form, type Heading, show, uploadOf } from "../frame.tsx";
import { RateTable } from "./rates.tsx";
import { BACK } from "./tabs.ts";

const PAGE = `${BACK.href}/import`;
const HEADING: Heading = { section: "Tax", title: "Import tax rates", back: BACK, form: true };
const MOST_SHOWN = 50;
/** The file travels again with the confirmation, in base64, within a request's 1 MiB. */
const MAX_FILE_BYTES = 750_000;

function uploadPage(c: ConsoleContext, refused?: Refusal): Promise<Response> {
  return show(
    c,
    { ...HEADING, refusal: refused },
    <section class="card stack task">
      <p>
        In WooCommerce open Settings, Tax, then the tab of a tax class, and choose Export CSV. Each file replaces the
        rates of its own class. You see the rates before anything changes.
      </p>
      <Form c={c} action={PAGE} upload>
        <label class="field">
          <span>WooCommerce tax CSV, up to 750 KB</span>
          <input type="file" name="file" accept=".csv,.txt,text/csv" required />
        </label>
        <button type="submit" class="primary">
          Check the file
        </button>
      </Form>
    </section>,
  );
}

async function readRates(bytes: Uint8Array): Promise<{ rates: TaxRate[]; notes: Set<string> }> {
  const [{ readTaxRates }, { ImportError }, { webDecoder }, { blobFile }] = await Promise.all([
    import("../../../catalog-formats/tax-rates.ts"),
    import("../../../catalog-formats/format.ts"),
    import("../../../catalog-formats/decoding/decoders.ts"),
    import("../../../catalog-formats/memory-storage.ts"),
  ]);
  const notes = new Set<string>();
  try {
    const warn = (_row: number, message: string): void => void notes.add(message);
    return { rates: await readTaxRates(blobFile(new Blob([bytes])), { decoderFor: webDecoder, warn }), notes };
  } catch (error) {
    throw error instanceof ImportError ? refusal("invalid_request", error.message) : error;
  }
}

async function importRates(c: ConsoleContext): Promise<Response> {
  const form = await uploadOf(c);
  const file = form?.get("file");
  const bytes = file instanceof Blob ? await file.bytes() : decodeBase64(String(form?.get("checked") ?? ""));
  if (bytes.length === 0) throw refusal("invalid_request", "Choose a file that has rates in it.");
  if (bytes.length > MAX_FILE_BYTES)
    throw refusal("invalid_request", "The file is larger than 750 KB. Split it by class.");
  const [{ rates, notes }, { settings, merchant }] = await Promise.all([readRates(bytes), storeOf(c)]);
  const kept = ofOtherClasses(settings.tax.rates, rates);
  const all = [...kept, ...rates];
  if (all.length > MAX_TAX_RATES) {
    const advice = "Keep the places where you owe tax, or use Stripe Tax.";
    throw refusal("invalid_request", `That makes ${all.length} rates, and the store holds ${MAX_TAX_RATES}. ${advice}`);
  }

  const table = await fingerprintOf(settings.tax.rates);
  const confirmed = form?.get("table");
  if (confirmed === table || (confirmed && table === (await fingerprintOf(all)))) {
    await merchant.editSettings({ before: settings, after: { ...settings, tax: { ...settings.tax, rates: all } } });
    return c.redirect(`${BACK.href}?done=import_tax`, 303);
  }
  const changed = refusal("conflict", "Your rates changed after this file was checked. Check the figures again.");
  return show(
    c,
    { ...HEADING, refusal: confirmed ? changed : undefined },
    <>
      {[...notes].map((note) => (
        <Notice tone="warning">{note}</Notice>
      ))}
      <section class="card stack task">
        <p>
          The file has {rates.length} rate(s). They replace {settings.tax.rates.length - kept.length} of yours, and{" "}
          {kept.length} of other classes stay. The store takes it that your prices{" "}
          {settings.tax.inclusive ? "include" : "do not include"} tax.
        </p>
        <Form c={c} action={PAGE} upload>
          <input type="hidden" name="checked" value={encodeBase64(bytes.slice().buffer)} />
          <input type="hidden" name="table" value={table} />
          <button type="submit" class="primary">
            Import these rates
          </button>
        </Form>
        <RateTable rows={rates.slice(0, MOST_SHOWN).map((rate) => ({ rate }))} />
        {rates.length > MOST_SHOWN && <p class="muted">And {rates.length - MOST_SHOWN} more.</p>}
      </section>
    </>,
  );
}

export const taxImport = new Hono<App>()
  .get("/", (c) => uploadPage(c))
  .post("/", (c) => importRates(c).catch((error: unknown) => uploadPage(c, toRefusal(error, contextOf(c).requestId))));
