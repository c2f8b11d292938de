import type { Context } from "hono";
import type { Child } from "hono/jsx";
import { protocolErrors, type Refusal } from "../../../contracts/errors.ts";
import { localTime } from "../../commerce/local-time.ts";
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
export type Merchant = ReturnType<typeof asMerchant>;

const SECTIONS = {
  Overview: "/console",
  Orders: "/console/orders",
  Products: "/console/products",
  Import: "/console/import",
  Discounts: "/console/discounts",
  Insights: "/console/insights",
  Platforms: "/console/platforms",
  Shipping: "/console/shipping",
  Tax: "/console/tax",
  Settings: "/console/settings",
  Alerts: "/console/alerts",
  Webhooks: "/console/webhooks",
  Checklist: "/console/checklist",
};

/** What a page says after a change. The address carries only the key, so a link cannot put words on the page. */
const OUTCOMES = {
  ship: "The shipment is recorded.",
  deliver: "The delivery is recorded.",
  ready: "The order is marked as ready for pickup.",
  collect: "The pickup is recorded.",
  cancel: "The items are canceled. What was paid for them is being refunded.",
  return: "The return is recorded.",
  refund: "The refund is recorded.",
  save: "The changes are saved.",
  delete: "It is deleted.",
  approve: "It is approved.",
  block: "It is blocked, and its calls are refused.",
  withdraw: "The rule is withdrawn.",
  revoke: "The key is revoked.",
  import_tax: "The tax rates are imported.",
  synonym: "The synonym is added, and searches use it from now on.",
  connect: "The shop is connected.",
  disconnect: "The shop is disconnected.",
  rebuild: "The search index is being rebuilt.",
  rotate: "The store signs with a new key.",
  dismiss: "The alert is dismissed.",
  release: "The hold is released, and its items are on sale again.",
  resend: "It is being sent again, and leaves this list once it arrives.",
};

/** The merchant API. A form's own key is the idempotency key, so a form that is sent twice acts once. */
export function merchantOf(c: ConsoleContext): Merchant {
  const key = c.req.method === "POST" ? formOf(c).get("key") : null;
  return asMerchant({ ...contextOf(c), idempotencyKey: key ? `console-${key}` : undefined });
}

interface FormProps {
  c: ConsoleContext;
  action: string;
  /** It holds a file. Read it with `uploadOf`. */
  upload?: boolean;
  children?: Child;
}

export function Form({ c, action, upload, children }: FormProps): Html {
  return (
    <form method="post" action={action} class="stack" enctype={upload ? "multipart/form-data" : undefined}>
      <input type="hidden" name="csrf" value={c.get("consoleSession").csrf} />
      <input type="hidden" name="key" value={crypto.randomUUID()} />
      {children}
    </form>
  );
}

/** A posted form that holds a file, or nothing if the body is not one. */
export async function uploadOf(c: ConsoleContext): Promise<FormData | undefined> {
  const { headers, body } = c.get("incoming");
  const type = headers.get("content-type") ?? "";
  if (!type.startsWith("multipart/form-data")) return undefined;
  const [read] = await Promise.allSettled([new Response(body, { headers: { "content-type": type } }).formData()]);
  return read.status === "fulfilled" ? read.value : undefined;
}

export interface Heading {
  section: keyof typeof SECTIONS;
  title?: string;
  /** The list that this page belongs to. */
  back?: { href: string; label: string };
  /** The addresses of the section's pages, by name. */
  tabs?: Record<string, string>;
  /** Buttons beside the title. */
  actions?: Child;
  /** The page is mostly a form, which reads better narrow. */
  form?: boolean;
  /** The name of a module in `browser/`. Without one, the page may run no script. */
  script?: string;
  /** Why the form that was just sent was turned down. */
  refusal?: Refusal | undefined;
  status?: 200 | 400 | 409 | undefined;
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

function Links({ to, current }: { to: Record<string, string>; current: string }): Html {
  return (
    <>
      {Object.entries(to).map(([name, href]) => (
        <a href={href} aria-current={href === current ? "page" : undefined}>
          {name}
        </a>
      ))}
    </>
  );
}

/** A column on a wide screen. On a narrow one it is a popover, which opens without a script. */
function Menu({ c, section }: { c: ConsoleContext; section: Heading["section"] }): Html {
  return (
    <>
      <button type="button" class="compact menu-button" popovertarget="menu">
        Menu
      </button>
      <div id="menu" popover="auto">
        <Links to={SECTIONS} current={SECTIONS[section]} />
      </div>
      <Form c={c} action="/console/sign-out">
        <button type="submit" class="quiet">
          Sign out
        </button>
      </Form>
    </>
  );
}

export async function show(c: ConsoleContext, heading: Heading, content: Child): Promise<Response> {
  const { section, title = section, back, tabs, actions, form, script, refusal, status } = heading;
  const outcome = c.req.method === "GET" && Object.entries(OUTCOMES).find(([key]) => key === c.req.query("done"));
  const head = <link rel="stylesheet" href="/assets/console.css" />;
  const alerted = section === "Alerts" ? undefined : await alertNotice(c);
  const nav = <Menu c={c} section={section} />;
  const page = (
    <Page title={title} config={contextOf(c).config} home="/console" head={head} nav={nav} script={script}>
      <div class={form ? "stack sheet" : "stack"}>
        {back && (
          <a class="back small" href={back.href}>
            {back.label}
          </a>
        )}
        <div class="row spread">
          <h1>{title}</h1>
          {actions && <div class="row actions">{actions}</div>}
        </div>
        {tabs && (
          <nav class="tabs" aria-label={section}>
            <Links to={tabs} current={c.req.path} />
          </nav>
        )}
        {outcome && <Notice tone="success">{outcome[1]}</Notice>}
        {refusal && <Notice tone="error">{refusal.message}</Notice>}
        {alerted}
        {content}
      </div>
    </Page>
  );
  return render(c, page, { status: refusal ? protocolErrors[refusal.code].status : status, scripts: Boolean(script) });
}

/** Text from the API, in which backticks mark the names of settings. */
export function WithCode({ text }: { text: string }): Html {
  return <>{text.split("`").map((part, index) => (index % 2 === 0 ? part : <code>{part}</code>))}</>;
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

/** A moment on the store's own clock. */
export function Time({ c, at }: { c: ConsoleContext; at: string }): Html {
  const { time_zone } = contextOf(c).config.settings;
  const local = localTime(Date.parse(at), time_zone).replace("T", " ");
  return <time datetime={at}>{time_zone ? local : `${local} UTC`}</time>;
}
