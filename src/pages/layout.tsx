import type { Context } from "hono";
import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { Total } from "../../contracts/shopping/line-items.ts";
import { formatMoney } from "../commerce/money.ts";
import type { StoreConfig } from "../protocol/store-config.ts";

export type Html = JSX.Element;

/** What a page may do beyond loading the store's own styles and posting to the store. Each list holds CSP sources. */
export interface Allowances {
  /** Run the store's own scripts, and let them call the store. */
  scripts?: boolean | undefined;
  /** Who may frame the page. Left out, nobody. */
  frameAncestors?: readonly string[] | undefined;
  /** A post may be redirected to another site or app, which may redirect it again. */
  formsLeave?: boolean | undefined;
  /** What the page may frame. */
  frames?: readonly string[] | undefined;
}

/** Some addresses are secrets, so no page is cached or named as a referrer. */
export const PRIVATE_HEADERS = {
  "Cache-Control": "no-store",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

function contentPolicy({ scripts, formsLeave, frameAncestors = [], frames = [] }: Allowances): string {
  const own = scripts ? ["'self'"] : [];
  const directives = {
    "default-src": [],
    "style-src": ["'self'"],
    // Product pictures stay wherever the merchant's catalog keeps them.
    "img-src": ["'self'", "https:", "data:"],
    "script-src": own,
    "connect-src": own,
    "frame-src": frames,
    // Browsers hold a redirect after a post to this too.
    ...(!formsLeave && { "form-action": ["'self'"] }),
    "frame-ancestors": frameAncestors,
    "base-uri": [],
  };
  return Object.entries(directives)
    .map(([name, sources]) => `${name} ${sources.join(" ") || "'none'"}`)
    .join("; ");
}

/** Answers with a page under a policy that allows no inline script or style. */
export async function render(
  c: Context,
  page: Html,
  { status = 200, ...allowances }: Allowances & { status?: ContentfulStatusCode | undefined } = {},
): Promise<Response> {
  return c.html(`<!doctype html>${await (await page).toString()}`, status, {
    ...PRIVATE_HEADERS,
    "Content-Security-Policy": contentPolicy(allowances),
  });
}

interface PageProps {
  title: string;
  config: Pick<StoreConfig, "sandbox" | "settings">;
  /** Where the store's name leads. */
  home?: string | undefined;
  /** Links for the masthead. Mark the present one with `aria-current="page"`. */
  nav?: Child;
  footer?: Child;
  head?: Child;
  /** The name of a module in `browser/`. Render the page with `scripts` allowed. */
  script?: string | undefined;
  width?: "narrow" | "wide" | undefined;
  /** Inside a host's frame, which has a masthead of its own. */
  framed?: boolean | undefined;
  /** Left out, the system's preference. */
  scheme?: "light" | "dark" | undefined;
  children?: Child;
}

export const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path fill="#1c6048" d="M8 1l7 6v8h-5v-5H6v5H1V7z"/></svg>',
)}`;

export function Page({
  title,
  config,
  home = "/",
  nav,
  footer,
  head,
  script,
  width,
  framed,
  scheme,
  children,
}: PageProps): Html {
  const { name } = config.settings;
  return (
    <html lang="en" class={scheme}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title === name ? name : `${title} · ${name}`}</title>
        <link rel="icon" href={ICON} />
        <link rel="stylesheet" href="/assets/style.css" />
        {script && <script type="module" src={`/assets/${script}.js`} />}
        {head}
      </head>
      <body class={framed ? "framed" : width}>
        {!framed && (
          <header class="masthead">
            <div>
              <a class="skip" href="#content">
                Skip to content
              </a>
              <a class="brand" href={home}>
                {name}
              </a>
              {config.sandbox && <Badge tone="warning">Sandbox</Badge>}
              {nav && (
                <nav class="nav" aria-label="Main">
                  {nav}
                </nav>
              )}
            </div>
          </header>
        )}
        <main id="content" class="stack">
          {children}
        </main>
        {footer && <footer class="footer row">{footer}</footer>}
      </body>
    </html>
  );
}

/** How a page writes amounts. */
export interface Notation {
  currency: string;
  locale: string;
}

export function Money({ amount, currency, locale }: Notation & { amount: number }): Html {
  return <span class="money">{formatMoney(amount, currency, locale)}</span>;
}

const TOTAL_LABELS: Record<string, string> = {
  subtotal: "Subtotal",
  items_discount: "Item discounts",
  discount: "Discount",
  fulfillment: "Shipping",
  tax: "Tax",
  total: "Total",
};

/** A bill's rows in the order given, as UCP requires of whoever shows them. */
export function Totals({ totals, ...notation }: Notation & { totals: readonly Total[] }): Html {
  return (
    <dl class="totals">
      {totals.map(({ type, display_text, amount }) => (
        <div class={type === "total" ? "total" : undefined}>
          <dt>{display_text ?? TOTAL_LABELS[type] ?? type}</dt>
          <dd>
            <Money amount={amount} {...notation} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** A UCP message's `type` is a tone. */
export type Tone = "info" | "success" | "warning" | "error";

export function Notice({ tone = "info", children }: { tone?: Tone; children?: Child }): Html {
  return (
    <div class={`notice ${tone}`} role={tone === "error" ? "alert" : "status"}>
      {children}
    </div>
  );
}

export function Badge({ tone, children }: { tone?: Tone | undefined; children?: Child }): Html {
  return <span class={tone ? `badge ${tone}` : "badge"}>{children}</span>;
}
