import type { Context } from "hono";
import type { Child } from "hono/jsx";
import { protocolErrors, type Refusal } from "../../../contracts/errors.ts";
import { asMerchant } from "../../procedures/clients.ts";
import { type App, contextOf, formOf } from "../../transports/http.ts";
import { type Html, Notice, Page, render } from "../layout.tsx";
import type { Session } from "./session.ts";

declare module "hono" {
  interface ContextVariableMap {
    /** Set by the gate before any page of the console runs. */
    consoleSession: Session;
  }
}

export type ConsoleContext = Context<App>;

const SECTIONS = {
  Overview: "/console",
  Alerts: "/console/alerts",
  Orders: "/console/orders",
  Products: "/console/products",
  Webhooks: "/console/webhooks",
  Checklist: "/console/checklist",
};

/** What a page says after a change. The address carries only the key, so a link cannot put words on the page. */
const OUTCOMES = {
  ship: "The shipment is recorded.",
  deliver: "The delivery is recorded.",
  cancel: "The items are canceled. What was paid for them is being refunded.",
  return: "The return is recorded.",
  refund: "The refund is recorded.",
  save: "The changes are saved.",
  dismiss: "The alert is dismissed.",
  release: "The hold is released, and its items are on sale again.",
  resend: "It is being sent again, and leaves this list once it arrives.",
};

/** The merchant API. A form's own key is the idempotency key, so a form that is sent twice acts once. */
export function merchantOf(c: ConsoleContext): ReturnType<typeof asMerchant> {
  const key = c.req.method === "POST" ? formOf(c).get("key") : null;
  return asMerchant({ ...contextOf(c), idempotencyKey: key ? `console-${key}` : undefined });
}

export function Form({ c, action, children }: { c: ConsoleContext; action: string; children?: Child }): Html {
  return (
    <form method="post" action={action} class="stack">
      <input type="hidden" name="csrf" value={c.get("consoleSession").csrf} />
      <input type="hidden" name="key" value={crypto.randomUUID()} />
      {children}
    </form>
  );
}

interface Heading {
  section: keyof typeof SECTIONS;
  title?: string;
  /** Why the form that was just sent was turned down. */
  refusal?: Refusal | undefined;
}

const MOST_COUNTED = 20;

/** Shown on every page, so that a merchant who only ever opens the orders sees it too. */
async function alertNotice(c: ConsoleContext): Promise<Html | undefined> {
  const { items, next_cursor } = await merchantOf(c).listAlerts({ limit: String(MOST_COUNTED) });
  if (items.length === 0) return undefined;
  const count = next_cursor ? `More than ${MOST_COUNTED}` : items.length;
  return (
    <Notice tone="warning">
      {count} {items.length === 1 ? "thing needs" : "things need"} your attention.{" "}
      <a href={SECTIONS.Alerts}>See the alerts</a>.
    </Notice>
  );
}

export async function show(
  c: ConsoleContext,
  { section, title = section, refusal }: Heading,
  content: Child,
): Promise<Response> {
  const outcome = Object.entries(OUTCOMES).find(([key]) => key === c.req.query("done"));
  const links = Object.entries(SECTIONS).map(([name, href]) => (
    <a href={href} aria-current={name === section ? "page" : undefined}>
      {name}
    </a>
  ));
  const signOut = (
    <Form c={c} action="/console/sign-out">
      <button type="submit" class="quiet">
        Sign out
      </button>
    </Form>
  );
  const head = <link rel="stylesheet" href="/assets/console.css" />;
  const alerted = section === "Alerts" ? undefined : await alertNotice(c);
  const page = (
    <Page title={title} config={contextOf(c).config} home="/console" head={head} nav={[...links, signOut]}>
      <h1>{title}</h1>
      {outcome && <Notice tone="success">{outcome[1]}</Notice>}
      {refusal && <Notice tone="error">{refusal.message}</Notice>}
      {alerted}
      {content}
    </Page>
  );
  return render(c, page, { status: refusal ? protocolErrors[refusal.code].status : 200 });
}

/** The link to a list's next page, with its filters kept. */
export function NextPage({ c, cursor }: { c: ConsoleContext; cursor: string | undefined }): Html | null {
  if (cursor === undefined) return null;
  const { done: _shownOnce, ...filters } = c.req.query();
  return (
    <p>
      <a class="button" rel="next" href={`?${new URLSearchParams({ ...filters, cursor })}`}>
        Next page
      </a>
    </p>
  );
}

interface TableProps {
  name: string;
  columns: string[];
  /** The last columns, which hold numbers. */
  figures?: string[];
  children?: Child;
}

export function Table({ name, columns, figures = [], children }: TableProps): Html {
  return (
    <section class="scroll" aria-label={`Table of ${name}`} tabindex={0}>
      <table>
        <thead>
          <tr>
            {[...columns, ...figures].map((column) => (
              <th scope="col" class={figures.includes(column) ? "number" : undefined}>
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </section>
  );
}

export function Time({ at }: { at: string }): Html {
  return <time datetime={at}>{`${at.slice(0, 10)} ${at.slice(11, 16)} UTC`}</time>;
}
