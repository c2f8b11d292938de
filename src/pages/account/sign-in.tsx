import { getCookie, setCookie } from "hono/cookie";
import { refusal } from "../../../contracts/errors.ts";
import { sameSecret } from "../../commerce/callers.ts";
import { askForBuyer } from "../../procedures/identity/account.ts";
import { CODE_DIGITS, requestCode, sandboxCode } from "../../procedures/identity/sign-in.ts";
import { sha256 } from "../../protocol/digest.ts";
import { contextOf, formOf } from "../../transports/http.ts";
import { Notice } from "../layout.tsx";
import { Field } from "../storefront/field.tsx";
import { type PageContext, reload } from "../storefront/navigation.ts";
import { Form, showAccountPage } from "./frame.tsx";

const COOKIE = "tillhouse_buyer";

const FAILURES = {
  not_an_address: { status: 400, problem: "Enter an email address, such as name@example.com." },
  too_many: { status: 429, problem: "Too many codes were asked for. Try again later." },
  unsent: { status: 503, problem: "The email could not be sent. Check the address, or try again later." },
  over: { status: 400, problem: "That code has expired, or was mistyped too often. Ask for a new one." },
} as const;

/** A browser whose buyer has proved their email address. */
export interface SignedIn {
  email: string;
  cookie: string;
  /** Every form repeats it. Another site can make a browser send the cookie, but cannot learn this. */
  check: string;
  /** What was posted, if it came from one of these pages. */
  form: URLSearchParams | undefined;
}

/** Why the buyer is asked to sign in. */
interface Occasion {
  title: string;
  /** Where the buyer can go instead. */
  cancel?: string;
}

/** The prefix keeps a neighbouring subdomain from planting a cookie. Browsers take it only over HTTPS. */
function prefixFor(c: PageContext): "host" | undefined {
  return c.get("incoming").url.protocol === "https:" ? "host" : undefined;
}

function askForEmail(
  c: PageContext,
  { title, cancel }: Occasion,
  value?: string,
  failure?: keyof typeof FAILURES,
): Promise<Response> {
  const { status, problem } = failure ? FAILURES[failure] : { status: undefined, problem: undefined };
  return showAccountPage(
    c,
    { title, status },
    <section class="card stack">
      <h1>{title}</h1>
      <p>
        Enter the email address that you order with, and we will send you a code. You need no password, and no earlier
        order.
      </p>
      <form class="stack" method="post">
        <Field
          name="email"
          label="Email"
          type="email"
          autocomplete="email"
          required
          attempted
          {...{ value, problem }}
        />
        <button type="submit" class="primary" name="intent" value="send_code">
          Email me a code
        </button>
      </form>
      {cancel && <a href={cancel}>Cancel</a>}
    </section>,
  );
}

async function askForCode(c: PageContext, { email, cookie, check }: SignedIn, problem?: string): Promise<Response> {
  const shown = await sandboxCode(contextOf(c), cookie);
  const invalid = problem ? { "aria-invalid": "true", "aria-describedby": "code.problem" } : {};
  return showAccountPage(
    c,
    { title: "Enter your code", status: problem ? 400 : 200 },
    <section class="card stack">
      <h1>Enter your code</h1>
      {shown ? (
        <Notice>
          A sandbox sends no email, so anybody can sign in as {email}. The code is{" "}
          <strong id="sandbox-code">{shown}</strong>.
        </Notice>
      ) : (
        <p>
          We sent {CODE_DIGITS} digits to <strong>{email}</strong>. They work in this browser, for 10 minutes.
        </p>
      )}
      <Form check={check}>
        <div class="field">
          <label for="code">Code</label>
          <input
            id="code"
            name="code"
            inputmode="numeric"
            autocomplete="one-time-code"
            required
            autofocus
            {...invalid}
          />
          {problem && (
            <p class="problem" id="code.problem">
              {problem}
            </p>
          )}
        </div>
        <button type="submit" class="primary" name="intent" value="check_code">
          Sign in
        </button>
      </Form>
      <Form check={check} class="row">
        <button type="submit" class="quiet" name="intent" value="sign_out">
          Get a new code, or use another address
        </button>
      </Form>
    </section>,
  );
}

async function sendCode(c: PageContext, occasion: Occasion, typed: string): Promise<Response> {
  const outcome = await requestCode(contextOf(c), typed);
  if ("failure" in outcome) return askForEmail(c, occasion, typed, outcome.failure);
  const prefix = prefixFor(c);
  setCookie(c, COOKIE, outcome.cookie, { path: "/", httpOnly: true, sameSite: "Lax", ...(prefix && { prefix }) });
  return reload(c);
}

/** Shows a page to a buyer who has signed in, and until then the steps of signing in. */
export async function withBuyer(
  c: PageContext,
  occasion: Occasion,
  page: (buyer: SignedIn) => Promise<Response>,
): Promise<Response> {
  const context = contextOf(c);
  const posted = c.req.method === "POST" ? formOf(c) : undefined;
  if (posted && /^(cross|same)-site$/.test(c.req.header("sec-fetch-site") ?? ""))
    throw refusal("invalid_request", "This form works only on the store's own page.");
  if (posted?.get("intent") === "send_code") return sendCode(c, occasion, posted.get("email") ?? "");

  const cookie = getCookie(c, COOKIE, prefixFor(c)) ?? "";
  const session = cookie ? await askForBuyer(context, "readSession", cookie) : null;
  if (!session) return askForEmail(c, occasion, undefined, posted?.has("code") ? "over" : undefined);
  const check = await sha256(`form ${cookie}`);
  const form = sameSecret(posted?.get("check") ?? "", check) ? posted : undefined;
  const buyer = { email: session.email, cookie, check, form };
  if (form?.get("intent") === "sign_out") {
    await askForBuyer(context, "signOut", cookie);
    return reload(c);
  }
  if (session.state === "signed_in") return page(buyer);
  if (form?.get("intent") !== "check_code") return askForCode(c, buyer);
  const outcome = await askForBuyer(context, "checkCode", cookie, (form.get("code") ?? "").replace(/[\s-]/g, ""));
  if (outcome === "wrong") return askForCode(c, buyer, "That is not the code. Use the one in the newest email.");
  return outcome === "right" ? reload(c) : askForEmail(c, occasion, session.email, "over");
}
