import type { Child } from "hono/jsx";
import * as v from "valibot";
import { type Refusal, refusal } from "../../../../contracts/errors.ts";
import { refusalForIssue } from "../../../../contracts/issues.ts";
import type { Path } from "../../../commerce/edits.ts";
import { NO_CURRENCY } from "../../../commerce/money.ts";
import { toRefusal } from "../../../procedures/faults.ts";
import { contextOf, formOf } from "../../../transports/http.ts";
import { type Html, Notice } from "../../layout.tsx";
import { type ConsoleContext, Form, type Heading, merchantOf, show } from "../frame.tsx";
import { idOf, LabelledControl, type Shown } from "./controls.tsx";
import { type Draft, draftOf, place, takeIn, valueAt, withValue } from "./draft.ts";
import type { Field, Store } from "./fields.ts";

/** An editor answers both. */
export const FORM_METHODS = ["GET", "POST"];

/** One card of a form. */
export interface Group {
  title?: string;
  id?: string;
  note?: Child;
  fields: Field[];
  /** Closed until it is opened or has an error. */
  folded?: boolean;
  /** In place of the usual grid. */
  layout?(shown: (field: Field) => Shown): Child;
}

export interface Editor<T> {
  heading: Heading;
  store: Store;
  groups: Group[];
  /** The record as it is now, or what a new one starts from. */
  record: unknown;
  /** Where in the record the fields' paths begin. */
  at?: Path;
  schema: v.GenericSchema<unknown, T>;
  /** Fills in what follows from the fields, such as an id. It gets and returns the part at `at`. */
  settle?(edited: unknown): unknown;
  /** Resolves to the address to go to, or to a result to show above the form. It may throw a refusal. */
  save(changed: T): Promise<string | { result: Child }>;
  /** Set when what the form was opened for is gone. What was typed is then offered as a new record, at `action`. */
  gone?: { message: string; action: string } | undefined;
  button?: string;
  dangerous?: boolean;
  before?: Child;
  after?: Child;
}

export async function storeOf(c: ConsoleContext): Promise<Store> {
  const merchant = merchantOf(c);
  return { merchant, settings: await merchant.getSettings() };
}

function Card({ group, draft, store }: { group: Group; draft: Draft; store: Store }): Html {
  const { title, id, note, fields, folded, layout } = group;
  const shown = (field: Field): Shown => ({
    field,
    entry: draft.get(field) ?? { text: "", was: "" },
    settings: store.settings,
  });
  const content = [
    note && <p class="muted small">{note}</p>,
    layout?.(shown) ?? (
      <div class="fields">
        {fields.map((field) => (
          <LabelledControl {...shown(field)} />
        ))}
      </div>
    ),
  ];
  if (!folded)
    return (
      <section class="card stack" id={id}>
        {title && <h2>{title}</h2>}
        {content}
      </section>
    );
  const open = fields.map(shown).some(({ entry }) => entry.error || entry.text !== entry.was);
  return (
    <details class="card step" id={id} open={open}>
      <summary>{title}</summary>
      <div class="stack">{content}</div>
    </details>
  );
}

function formPage<T>(
  c: ConsoleContext,
  editor: Editor<T>,
  draft: Draft,
  { refused, result }: { refused?: Refusal | undefined; result?: Child } = {},
): Promise<Response> {
  const { heading, store, groups, gone, button = "Save", dangerous, before, after } = editor;
  const errors = [...draft].filter(([, { error }]) => error);
  const clashes = errors.some(([, { clash }]) => clash);
  const address = new URL(c.req.url);
  address.searchParams.delete("done");
  const status = refused ? undefined : clashes ? 409 : errors.length > 0 ? 400 : 200;
  return show(
    c,
    { ...heading, refusal: refused, status },
    <>
      {errors.length > 0 && (
        <Notice tone="error">
          <strong>Nothing was changed.</strong>
          <ul>
            {errors.map(([field, { error }]) => (
              <li>
                <a href={`#${idOf(field)}`}>{error}</a>
              </li>
            ))}
          </ul>
        </Notice>
      )}
      {result}
      {before}
      <Form c={c} action={gone?.action ?? address.pathname + address.search}>
        <input type="hidden" name="shown-in" value={store.settings.currency} />
        {groups.map((group) => (
          <Card group={group} draft={draft} store={store} />
        ))}
        <div class="row savebar">
          <button type="submit" class={dangerous ? "danger" : "primary"}>
            {button}
          </button>
          {heading.back && <a href={heading.back.href}>Cancel</a>}
        </div>
      </Form>
      {after}
    </>,
  );
}

/** The form as it would have been posted for a new record, so that all that it shows counts as typed. */
function asNew(form: URLSearchParams, draft: Draft): URLSearchParams {
  const renewed = new URLSearchParams(form);
  for (const [{ name }, { was }] of draft) renewed.set(`was.${name}`, was);
  return renewed;
}

/** Shows a form for a record, and saves what was edited in it. Whatever goes wrong, what was typed is shown again. */
export async function edit<T>(c: ConsoleContext, editor: Editor<T>): Promise<Response> {
  const { store, record, at = [], schema, gone, settle = (edited) => edited } = editor;
  const fields = editor.groups.flatMap((group) => group.fields);
  const draft = await draftOf(fields, valueAt(record, at), store);
  if (c.req.method !== "POST") return formPage(c, editor, draft);

  const form = formOf(c);
  const edits = await takeIn(draft, gone ? asNew(form, draft) : form, store);
  const { currency } = store.settings;
  const priced = fields.some(({ unit, control }) => unit === "currency" || control.kind === "table");
  const stop = (message: string): Promise<Response> =>
    formPage(c, editor, draft, { refused: refusal("conflict", message) });
  if (gone) return stop(gone.message);
  if (priced && ![null, currency, NO_CURRENCY].includes(form.get("shown-in")))
    return stop(`The store's currency has become ${currency}. Check the amounts, and save again.`);

  const edited = [...edits].reduce((part, [{ path }, value]) => withValue(part, path, value), valueAt(record, at));
  const parsed = v.safeParse(schema, withValue(record, at, settle(edited)) ?? {});
  const unplaced = (parsed.issues ?? []).map(refusalForIssue).filter((issue) => !place(draft, at, issue, false));
  const marked = [...draft.values()].some(({ error }) => error);
  if (marked || !parsed.success) return formPage(c, editor, draft, { refused: marked ? undefined : unplaced[0] });
  try {
    const outcome = await editor.save(parsed.output);
    return typeof outcome === "string" ? c.redirect(outcome, 303) : formPage(c, editor, draft, outcome);
  } catch (error) {
    const refused = toRefusal(error, contextOf(c).requestId);
    if (refused.data?.reason === "changed_since_read")
      return stop("Somebody else saved a change at the same moment, so yours was not saved. Save again.");
    return formPage(c, editor, draft, place(draft, at, refused, true) ? {} : { refused });
  }
}
