import { Hono } from "hono";
import type { Child } from "hono/jsx";
import * as v from "valibot";
import { refusal } from "../../../../contracts/errors.ts";
import { backupText, HeaderLine } from "../../../exports/backup.ts";
import { toRefusal } from "../../../procedures/faults.ts";
import { type App, contextOf, errorResponse, formOf, jsonResponse } from "../../../transports/http.ts";
import type { Html } from "../../layout.tsx";
import { download } from "../downloads.ts";
import { type ConsoleContext, Form, type Merchant, merchantOf, show } from "../frame.tsx";
import { SETTINGS } from "../settings/tabs.ts";

export const DATA = "/console/settings/data";

function Task({ title, note, children }: { title: string; note: string; children: Child }): Html {
  return (
    <section class="card stack tight task">
      <h2>{title}</h2>
      <p class="muted">{note}</p>
      {children}
    </section>
  );
}

function dataPage(c: ConsoleContext): Promise<Response> {
  return show(
    c,
    { ...SETTINGS, form: true },
    <>
      <Task
        title="Backup"
        note="One file with your products, orders and settings. It holds buyers' details and the store's private keys, so keep it safe."
      >
        <Form c={c} action={`${DATA}/backup`}>
          <button type="submit" class="primary">
            Download a backup
          </button>
        </Form>
        <a href={`${DATA}/restore`}>Restore a backup</a>
      </Task>
      <Task
        title="Erase a buyer"
        note="Removes a buyer's personal data on request. Items and amounts stay, for your books."
      >
        <a class="button" href={`${DATA}/erase`}>
          Erase a buyer's data
        </a>
      </Task>
      <Task
        title="Search index"
        note="If search misses products that are on sale, fill the index again. Selling goes on."
      >
        <Form c={c} action={`${DATA}/rebuild`}>
          <button type="submit">Rebuild the index</button>
        </Form>
      </Task>
      <Task
        title="Signing key"
        note="The store signs its messages with this key. A new one signs everybody out of the console. The old one stays valid for seven days."
      >
        <Form c={c} action={`${DATA}/rotate`}>
          <label class="check">
            <input type="checkbox" name="compromised" />
            The old key has leaked, so withdraw it at once
          </label>
          <button type="submit" class="danger">
            Change the signing key
          </button>
        </Form>
      </Task>
    </>,
  );
}

function restorePage(c: ConsoleContext): Promise<Response> {
  const back = { href: DATA, label: "Data" };
  return show(
    c,
    { section: "Settings", title: "Restore a backup", back, form: true, script: "console-restore" },
    <section class="card stack task" id="restore">
      <p>
        This needs a store with no orders and no products of its own. Nothing changes until the whole file has arrived.
        Afterwards you sign in again.
      </p>
      <noscript>This page needs JavaScript, to send a large file in pieces.</noscript>
      <Form c={c} action={`${DATA}/restore`}>
        <label class="field">
          <span>Backup file</span>
          <input type="file" required />
        </label>
        <button type="submit" class="primary">
          Restore
        </button>
      </Form>
      <progress aria-label="Upload" hidden />
      <p role="status" />
    </section>,
  );
}

/** One request of `browser/console-restore.ts`: the file's first line, a piece of the rest, or the end. */
async function restoreStep(merchant: Merchant, form: URLSearchParams): Promise<object> {
  const [id, text] = [form.get("id"), form.get("text")];
  if (id !== null && text !== null) return merchant.addToRestore({ id, index: Number(form.get("index")), text });
  if (id !== null) return merchant.commitRestore({ id });
  const header = v.safeParse(HeaderLine, text);
  if (!header.success) throw refusal("invalid_request", "This file is not a Tillhouse backup.");
  return merchant.startRestore(header.output);
}

export const data = new Hono<App>()
  .get("/", dataPage)
  .post("/backup", async (c) => {
    const merchant = merchantOf(c);
    return download(c, "tillhouse-backup", "jsonl", backupText(await merchant.takeSnapshot(), merchant));
  })
  .get("/restore", restorePage)
  .post("/restore", async (c) => {
    try {
      return jsonResponse(200, await restoreStep(merchantOf(c), formOf(c)));
    } catch (error) {
      return errorResponse(toRefusal(error, contextOf(c).requestId));
    }
  })
  .post("/rebuild", async (c) => {
    await merchantOf(c).rebuildIndex();
    return c.redirect(`${DATA}?done=rebuild`, 303);
  })
  .post("/rotate", async (c) => {
    await merchantOf(c).rotateSigningKey({ compromised: formOf(c).has("compromised") });
    return c.redirect(`${DATA}?done=rotate`, 303);
  });
