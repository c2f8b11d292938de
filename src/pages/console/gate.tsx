import { type Context, Hono } from "hono";
import { timingSafeEqual } from "hono/utils/buffer";
import { isMerchantToken } from "../../procedures/merchant-token.ts";
import { limitMerchantRate } from "../../procedures/rate-limit.ts";
import { type App, contextOf, formOf } from "../../transports/http.ts";
import { Notice, Page, render } from "../layout.tsx";
import { uploadOf } from "./frame.tsx";
import { endSession, readSession, startSession } from "./session.ts";

/**
 * A new token ends every session. The store's private key is mixed in so that a stolen cookie is no help
 * in guessing the token.
 */
function secretOf(c: Context<App>): string | undefined {
  const { env, config } = contextOf(c);
  return env.TILLHOUSE_TOKEN ? `console ${config.signingKey.d} ${env.TILLHOUSE_TOKEN}` : undefined;
}

function ownPage(target: string | null): string {
  return target !== null && /^\/console\/[\w/?&=%.+*~:-]*$/.test(target) && !target.includes("..")
    ? target
    : "/console";
}

/** The field in which the token comes with a form that outlived its session. */
const RESUMING_TOKEN = "resuming-token";

/** `next` is the page to go on to, or a form to send again along with the token. */
function signInPage(
  c: Context<App>,
  next: string | URLSearchParams,
  status: 200 | 401 | 403,
  problem?: string,
): Promise<Response> {
  const { config } = contextOf(c);
  const { pathname, search } = new URL(c.req.url);
  const resuming = typeof next !== "string";
  const carried = resuming ? [...next].filter(([name]) => name !== RESUMING_TOKEN) : [["next", next]];
  const page = (
    <Page title="Sign in" config={config} home="/console" width="narrow">
      <h1>Sign in to the console</h1>
      {problem && <Notice tone="error">{problem}</Notice>}
      {secretOf(c) === undefined ? (
        <Notice tone="warning">
          The console is closed, because the store has no token. Set the secret <code>TILLHOUSE_TOKEN</code>.
        </Notice>
      ) : (
        <form method="post" action={resuming ? pathname + search : "/console/sign-in"} class="card stack">
          {carried.map(([name, value]) => (
            <input type="hidden" name={name} value={value} />
          ))}
          <label class="field">
            <span>Merchant token</span>
            <input
              type="password"
              name={resuming ? RESUMING_TOKEN : "token"}
              autocomplete="current-password"
              required
              autofocus
            />
          </label>
          <p class="muted small">
            It is the store's <code>TILLHOUSE_TOKEN</code>. A local store started without one keeps its own in the file{" "}
            <code>token</code> in its data folder, by default <code>.tillhouse/token</code>.
          </p>
          <button type="submit" class="primary">
            {resuming ? "Sign in and send the form" : "Sign in"}
          </button>
        </form>
      )}
    </Page>
  );
  return render(c, page, { status });
}

/** Covers the sign-in form too, which has no session to hold a token. A client that is no browser sends no such header. */
function isFromElsewhere(c: Context<App>): boolean {
  return !["same-origin", "none"].includes(c.req.header("Sec-Fetch-Site") ?? "none");
}

async function csrfOf(c: Context<App>): Promise<string> {
  return String(((await uploadOf(c)) ?? formOf(c)).get("csrf") ?? "");
}

/** Stripe's secret keys, WooCommerce's keys and signing secrets, which no page repeats. */
const SECRET_KEY = /\b(sk|rk|ck|cs|whsec)_\w/;

/**
 * A form that was posted with no session. A post from another site has none either, so it is offered again only when
 * the browser vouches that it came from the store's own page, and it holds no secret key.
 */
function unsentForm(c: Context<App>): URLSearchParams | undefined {
  const plain = c.req.header("Content-Type")?.startsWith("application/x-www-form-urlencoded");
  const own = c.req.header("Sec-Fetch-Site") === "same-origin";
  if (!plain || !own || c.req.path === "/console/sign-out") return undefined;
  const form = formOf(c);
  const hasKey = [...form].some(([name, value]) => name !== RESUMING_TOKEN && SECRET_KEY.test(value));
  return hasKey ? undefined : form;
}

const WRONG_TOKEN = "That is not this store's token.";
const FORGED = "Nothing was changed: the form did not come from this session's console. Open the page again.";

/** Signs the merchant in and out, and lets nothing else through without a session. */
export const gate = new Hono<App>()
  .post("/sign-in", async (c) => {
    const form = formOf(c);
    const next = ownPage(form.get("next"));
    const secret = secretOf(c);
    await limitMerchantRate(contextOf(c));
    if (isFromElsewhere(c)) return signInPage(c, next, 403, FORGED);
    if (secret === undefined || !(await isMerchantToken(c.env, (form.get("token") ?? "").trim())))
      return signInPage(c, next, 401, WRONG_TOKEN);
    await startSession(c, secret, Date.now());
    return c.redirect(next, 303);
  })
  .use(async (c, next) => {
    const secret = secretOf(c);
    const session = secret === undefined ? undefined : await readSession(c, secret, Date.now());
    const reading = c.req.method === "GET" || c.req.method === "HEAD";
    if (!session) {
      const { pathname, search } = new URL(c.req.url);
      if (reading) return signInPage(c, ownPage(pathname + search), 200);
      const form = unsentForm(c);
      if (!form || secret === undefined)
        return signInPage(c, "/console", 401, "Nothing was changed: you are signed out. Sign in and try again.");
      const token = form.get(RESUMING_TOKEN);
      if (token === null)
        return signInPage(c, form, 401, "Nothing has changed yet: you were signed out. What you typed is kept.");
      await limitMerchantRate(contextOf(c));
      if (!(await isMerchantToken(c.env, token.trim()))) return signInPage(c, form, 401, WRONG_TOKEN);
      c.set("consoleSession", await startSession(c, secret, Date.now()));
      return next();
    }
    if (!reading && (isFromElsewhere(c) || !(await timingSafeEqual(session.csrf, await csrfOf(c)))))
      return signInPage(c, "/console", 403, FORGED);
    c.set("consoleSession", session);
    return next();
  })
  .post("/sign-out", (c) => {
    endSession(c);
    return c.redirect("/console", 303);
  });
