import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import { text } from "node:stream/consumers";
import type { PaymentInstrumentInput } from "../../contracts/shopping/payment.ts";
import { Account, type Call, type Card, type Intent, type Reply, refusal } from "./fake-stripe/account.ts";
import { TaxBooks } from "./fake-stripe/tax.ts";

const SECRET_KEY = "sk_test_fake";
/** The fake takes it too, for a store that changes from its test key. */
export const LIVE_KEY = "sk_live_fake";
const WEBHOOK_SECRET = "whsec_fake";

/** `drop` closes the connection and `hang` leaves it open, both with no reply. */
export type Answer = Reply | "drop" | "hang";
/** Stands between the store and the account. A call has an effect only if `proceed` is called. */
export type Interceptor = (call: Call, proceed: () => Reply) => Answer | Promise<Answer>;

export interface FakeStripe {
  url: string;
  account: Account;
  /** The Worker variables that point a store at this fake. */
  vars: { STRIPE_SECRET_KEY: string; STRIPE_WEBHOOK_SECRET: string; STRIPE_API_URL: string };
  /** The `stripe` settings that turn both handlers on. */
  settings: { publishable_key: string; google_merchant_id: string; network_id: string };
  intercept: Interceptor | undefined;
  sharedToken(card?: Card): PaymentInstrumentInput;
  googlePay(card?: Card): PaymentInstrumentInput;
  intentsOf(checkoutId: string): Intent[];
  /** The payments that took money for a checkout. */
  chargesOf(checkoutId: string): Intent[];
  /** A webhook request as Stripe signs it. */
  notice(type: string, object: object, signing?: { secret?: string; at?: number }): RequestInit & { body: string };
  stop(): Promise<void>;
}

/**
 * Stripe's API on loopback, with its challenge page at `/challenge/{intent}` (buttons Approve and Fail) and its
 * hosted page at `/pay/{session}` (Pay, Pay by bank debit and Back). Each button is a form that posts `choice`.
 */
export async function startFakeStripe(): Promise<FakeStripe> {
  const account = new Account();
  account.tax = new TaxBooks();

  async function answer(request: IncomingMessage): Promise<Answer> {
    const call = await callOf(request);
    if (!call.path.startsWith("/v1/")) return page(account, call);
    if (!request.headers["user-agent"]) return { status: 403, body: "A firewall wants a User-Agent." };
    if (![SECRET_KEY, LIVE_KEY].some((key) => request.headers.authorization === `Bearer ${key}`))
      return refusal(401, "api_key_invalid", "Bad key.");
    const proceed = (): Reply => account.answer(call);
    return fake.intercept ? fake.intercept(call, proceed) : proceed();
  }

  const server = createServer(async (request, response) => {
    // A store that is killed leaves its request half sent.
    const reply = await answer(request).catch((error: unknown): Answer => {
      if (request.complete) throw error;
      return "drop";
    });
    if (reply === "drop") response.destroy();
    else if (reply !== "hang") response.writeHead(reply.status, reply.headers).end(reply.body);
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = server.address();
  if (!address || typeof address === "string") throw new Error("The fake Stripe has no port.");
  const url = `http://127.0.0.1:${address.port}`;
  account.origin = url;

  const fake: FakeStripe = {
    url,
    account,
    vars: { STRIPE_SECRET_KEY: SECRET_KEY, STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET, STRIPE_API_URL: url },
    settings: { publishable_key: "pk_test_fake", google_merchant_id: "BCR2DN0FAKE", network_id: "profile_test_fake" },
    intercept: undefined,
    sharedToken: (card = "paid") => instrument("stripe_payments", "stripe_payment_token", account.token("spt", card)),
    googlePay: (card = "paid") =>
      instrument("google_pay", "PAYMENT_GATEWAY", JSON.stringify({ id: account.token("tok", card), object: "token" })),
    intentsOf: (id) => [...(account.intentsByCheckout.get(id) ?? [])],
    chargesOf: (id) => fake.intentsOf(id).filter(({ status }) => status === "succeeded"),
    notice(type, object, { secret = WEBHOOK_SECRET, at = Date.now() } = {}) {
      const body = JSON.stringify({ id: "evt_fake", object: "event", type, data: { object } });
      const seconds = Math.floor(at / 1000);
      const mac = createHmac("sha256", secret).update(`${seconds}.${body}`).digest("hex");
      const headers = { "content-type": "application/json", "stripe-signature": `t=${seconds},v1=${mac}` };
      return { method: "POST", headers, body };
    },
    async stop() {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
  return fake;
}

function instrument(handler_id: string, type: string, token: string): PaymentInstrumentInput {
  return { id: "card_1", handler_id, type: "card", credential: { type, token } };
}

async function callOf(request: IncomingMessage): Promise<Call> {
  const { pathname: path, searchParams } = new URL(request.url ?? "/", "http://127.0.0.1");
  const method = request.method ?? "GET";
  const [id = ""] = /\b(?:pi|cs)_\w+/.exec(path) ?? [];
  return {
    method,
    path,
    id,
    route: `${method} ${id ? path.replace(id, ":id") : path}`,
    params: method === "POST" ? new URLSearchParams(await text(request)) : searchParams,
    idempotencyKey: request.headersDistinct["idempotency-key"]?.[0],
  };
}

function page(account: Account, { method, id, params }: Call): Reply {
  const choice = method === "POST" ? params.get("choice") : null;
  const session = account.sessions.get(id);
  const intent = account.intents.get(id);
  if (session?.status === "open") {
    const heading = `Pay ${session.amount_total} ${session.currency}`;
    if (!choice) return form(heading, { pay: "Pay", debit: "Pay by bank debit", back: "Back" });
    if (choice !== "back") account.pay(session, choice === "debit" ? "pending" : "paid");
    return {
      status: 303,
      body: "",
      headers: { location: choice === "back" ? session.cancel_url : session.success_url },
    };
  }
  if (intent?.next_action) {
    if (!choice) return form("Confirm this payment", { approve: "Approve", fail: "Fail" });
    const back = new URL(intent.next_action.redirect_to_url.return_url);
    back.searchParams.set("payment_intent", intent.id);
    account.finish(intent, choice === "approve");
    return { status: 303, body: "", headers: { location: back.href } };
  }
  return { status: 410, body: "This page has closed." };
}

function form(heading: string, choices: Record<string, string>): Reply {
  const buttons = Object.entries(choices).map(
    ([value, label]) => `<button name=choice value=${value}>${label}</button>`,
  );
  const body = `<!doctype html><html lang=en><title>Fake Stripe</title><h1>${heading}</h1><form method=post>${buttons.join(" ")}</form>`;
  return { status: 200, body, headers: { "content-type": "text/html" } };
}
