import { randomBytes } from "node:crypto";

/** How a payment with a token ends. */
export type Card = "paid" | "declined" | "challenge" | "pending";

type Metadata = Record<string, string>;

export interface Intent {
  id: string;
  object: "payment_intent";
  amount: number;
  currency: string;
  status: "requires_payment_method" | "requires_action" | "processing" | "succeeded" | "canceled";
  metadata: Metadata;
  last_payment_error: { code: string; decline_code?: string } | null;
  next_action: { type: "redirect_to_url"; redirect_to_url: { url: string; return_url: string } } | null;
}

export interface Session {
  id: string;
  object: "checkout.session";
  amount_total: number;
  currency: string;
  status: "open" | "complete" | "expired";
  payment_status: "paid" | "unpaid";
  payment_intent: Intent | null;
  metadata: Metadata;
  url: string | null;
  success_url: string;
  cancel_url: string;
}

export interface Refund {
  id: string;
  object: "refund";
  amount: number;
  currency: string;
  payment_intent: string;
  status: "pending" | "succeeded" | "failed";
  failure_reason?: string;
  metadata: Metadata;
}

export interface Dispute {
  id: string;
  object: "dispute";
  amount: number;
  currency: string;
  payment_intent: string;
  status: string;
  reason: string;
  evidence_details: { due_by: number };
}

export interface Reply {
  status: number;
  body: string;
  headers?: Record<string, string>;
}

export interface Call {
  method: string;
  path: string;
  /** Method and path without ids, such as `POST /v1/payment_intents/:id/confirm`. */
  route: string;
  id: string;
  params: URLSearchParams;
  idempotencyKey: string | undefined;
}

export function json(status: number, body: unknown): Reply {
  return { status, body: JSON.stringify(body), headers: { "content-type": "application/json" } };
}

export function refusal(status: number, code: string, message: string, more: object = {}): Reply {
  const type = status === 402 ? "card_error" : status >= 500 ? "api_error" : "invalid_request_error";
  return json(status, { error: { type, code, message, ...more } });
}

/** Newest first. */
function list(records: object[]): Reply {
  return json(200, { object: "list", has_more: false, data: records.toReversed() });
}

/** What Stripe refuses because of how the account or its key is set up. */
function objectionTo({ route, params }: Call, account: Account): Reply | undefined {
  if (account.forbidden.includes(route)) {
    return json(403, {
      error: { type: "invalid_request_error", message: `The key rk_live_***fake may not ${route}.` },
    });
  }
  const currency = ["currency", "line_items[0][price_data][currency]"].find((name) =>
    account.currenciesRefused.includes(params.get(name) ?? ""),
  );
  if (currency)
    return json(400, { error: { type: "invalid_request_error", message: "Invalid currency.", param: currency } });
  const token = "payment_method_data[shared_payment_granted_token]";
  if (params.has(token) && !account.sharedTokens) {
    return refusal(400, "parameter_unknown", `Received unknown parameter: ${token}`, { param: token });
  }
  const taxCode = "line_items[0][price_data][product_data][tax_code]";
  const managed = account.managedPayments && params.get("managed_payments[enabled]") !== "false";
  return route === "POST /v1/checkout/sessions" && managed && !params.has(taxCode)
    ? refusal(400, "parameter_missing", "Managed Payments needs a tax code.", { param: taxCode })
    : undefined;
}

function newId(prefix: string): string {
  return `${prefix}_${randomBytes(12).toString("hex")}`;
}

function metadataIn(params: URLSearchParams): Metadata {
  return Object.fromEntries(
    [...params].filter(([name]) => name.startsWith("metadata[")).map(([name, value]) => [name.slice(9, -1), value]),
  );
}

/** A Stripe account's records, and the rules by which its API changes them. */
export class Account {
  /** Answers the routes under `/v1/tax/`. */
  tax: { answer(call: Call): Reply } | undefined;
  origin = "";
  /** The status that new refunds get. */
  refundStatus: Refund["status"] = "succeeded";
  /** As in an account made since July 2026: a Checkout Session must opt out, or name a tax code. */
  managedPayments = true;
  /** Whether the account has been let into the preview of shared payment tokens. */
  sharedTokens = true;
  currenciesRefused: string[] = [];
  /** Routes that the key has no permission for. */
  forbidden: string[] = [];
  readonly disputes: Dispute[] = [];
  readonly intents = new Map<string, Intent>();
  readonly intentsByCheckout = new Map<string | undefined, Intent[]>();
  readonly sessions = new Map<string, Session>();
  /** By PaymentIntent. */
  readonly refunds = new Map<string, Refund[]>();
  readonly #cards = new Map<string, Card>();
  readonly #replies = new Map<string, { request: string; reply: Reply }>();

  /** A token that works once. */
  token(prefix: "tok" | "spt" | "pm", card: Card): string {
    const id = newId(prefix);
    this.#cards.set(id, card);
    return id;
  }

  /** What Stripe does after 24 hours. */
  forgetIdempotencyKeys(): void {
    this.#replies.clear();
  }

  keep(intent: Intent): void {
    this.intents.set(intent.id, intent);
    const checkout = intent.metadata.tillhouse_checkout;
    this.intentsByCheckout.set(checkout, [...(this.intentsByCheckout.get(checkout) ?? []), intent]);
  }

  /** The bank's last word on a payment that is challenged or processing. */
  finish(intent: Intent, paid: boolean): void {
    if (intent.status !== "requires_action" && intent.status !== "processing") return;
    const code = intent.status === "requires_action" ? "payment_intent_authentication_failure" : "card_declined";
    intent.status = paid ? "succeeded" : "requires_payment_method";
    intent.last_payment_error = paid ? null : { code };
    intent.next_action = null;
    for (const session of this.sessions.values()) {
      if (paid && session.payment_intent === intent) session.payment_status = "paid";
    }
  }

  /** The buyer pays on the hosted page, by card or, with `pending`, by bank debit. */
  pay(session: Session, card: "paid" | "pending"): void {
    if (session.status !== "open") return;
    session.payment_intent = this.#newIntent(session.amount_total, session.currency, session.metadata);
    session.payment_intent.status = card === "paid" ? "succeeded" : "processing";
    Object.assign(session, { status: "complete", payment_status: card === "paid" ? "paid" : "unpaid", url: null });
  }

  /** The merchant refunds in Stripe's dashboard. */
  refundInDashboard(intent: Intent, amount: number): Refund {
    const { body } = this.#refund(intent, new URLSearchParams({ amount: String(amount) }));
    const refund = this.refunds.get(intent.id)?.find(({ id }) => id === JSON.parse(body).id);
    if (!refund) throw new Error(body);
    return refund;
  }

  dispute({ id, amount, currency }: Intent): Dispute {
    const dispute: Dispute = {
      id: newId("du"),
      object: "dispute",
      amount,
      currency,
      payment_intent: id,
      status: "needs_response",
      reason: "fraudulent",
      evidence_details: { due_by: 1_800_000_000 },
    };
    this.disputes.push(dispute);
    return dispute;
  }

  answer(call: Call): Reply {
    const objection = objectionTo(call, this);
    if (objection) return objection;
    if (call.method !== "POST" || !call.idempotencyKey) return this.#run(call);
    const request = `${call.path}?${call.params}`;
    const first = this.#replies.get(call.idempotencyKey) ?? { request, reply: this.#run(call) };
    this.#replies.set(call.idempotencyKey, first);
    return first.request === request
      ? first.reply
      : refusal(400, "idempotency_error", "The key was used for another request.", { type: "idempotency_error" });
  }

  #run(call: Call): Reply {
    if (this.tax && call.path.startsWith("/v1/tax/")) return this.tax.answer(call);
    const { route, id, params } = call;
    const intent = this.intents.get(id || (params.get("payment_intent") ?? ""));
    const session = this.sessions.get(id);
    if (route === "POST /v1/payment_methods") return this.#saveCard(params.get("card[token]") ?? "");
    if (route === "POST /v1/checkout/sessions") return this.#openSession(params);
    if (route === "POST /v1/payment_intents") {
      const amount = Number(params.get("amount"));
      if (!(amount >= 50)) return refusal(400, "amount_too_small", "The amount is too small.");
      return json(200, this.#newIntent(amount, params.get("currency") ?? "", metadataIn(params)));
    }
    if (intent && route === "GET /v1/payment_intents/:id") return json(200, intent);
    if (intent && route === "POST /v1/payment_intents/:id/confirm") return this.#confirm(intent, params);
    if (intent && route === "POST /v1/payment_intents/:id/cancel") {
      if (!intent.status.startsWith("requires_")) return refusal(400, "payment_intent_unexpected_state", intent.status);
      return json(200, Object.assign(intent, { status: "canceled", next_action: null, last_payment_error: null }));
    }
    if (intent && route === "POST /v1/refunds") return this.#refund(intent, params);
    if (intent && route === "GET /v1/refunds") {
      return list(this.refunds.get(intent.id) ?? []);
    }
    if (intent && route === "GET /v1/disputes") {
      return list(this.disputes.filter(({ payment_intent }) => payment_intent === intent.id));
    }
    if (session && route === "GET /v1/checkout/sessions/:id") {
      const expanded = params.get("expand[0]") === "payment_intent";
      return json(200, expanded ? session : { ...session, payment_intent: session.payment_intent?.id ?? null });
    }
    if (session && route === "POST /v1/checkout/sessions/:id/expire") {
      if (session.status !== "open") return refusal(400, "checkout_session_not_open", session.status);
      return json(200, Object.assign(session, { status: "expired", url: null }));
    }
    return refusal(404, "resource_missing", `Nothing answers ${route}.`);
  }

  #spend(token: string): Card | undefined {
    const card = this.#cards.get(token);
    this.#cards.delete(token);
    return card;
  }

  #saveCard(token: string): Reply {
    const card = this.#spend(token);
    // Like Stripe, the fake quotes a bad token, so that a test can see the message leak.
    if (!card) return refusal(400, "resource_missing", `No such token: '${token}'`);
    return json(200, { id: this.token("pm", card), object: "payment_method" });
  }

  #newIntent(amount: number, currency: string, metadata: Metadata): Intent {
    const intent: Intent = {
      id: newId("pi"),
      object: "payment_intent",
      amount,
      currency,
      metadata,
      status: "requires_payment_method",
      last_payment_error: null,
      next_action: null,
    };
    this.keep(intent);
    return intent;
  }

  #confirm(intent: Intent, params: URLSearchParams): Reply {
    if (intent.status !== "requires_payment_method") {
      return refusal(400, "payment_intent_unexpected_state", intent.status);
    }
    const token = params.get("payment_method") ?? params.get("payment_method_data[shared_payment_granted_token]") ?? "";
    const card = this.#spend(token);
    if (!card) return refusal(400, "resource_missing", `No such token: '${token}'`);
    if (card === "declined") {
      intent.last_payment_error = { code: "card_declined", decline_code: "insufficient_funds" };
      return refusal(402, "card_declined", "Declined.", intent.last_payment_error);
    }
    intent.status = ({ paid: "succeeded", pending: "processing", challenge: "requires_action" } as const)[card];
    if (card === "challenge") {
      const url = `${this.origin}/challenge/${intent.id}`;
      const return_url = params.get("return_url") ?? "";
      intent.next_action = { type: "redirect_to_url", redirect_to_url: { url, return_url } };
    }
    return json(200, intent);
  }

  #openSession(params: URLSearchParams): Reply {
    const id = newId("cs");
    const session: Session = {
      id,
      object: "checkout.session",
      amount_total: Number(params.get("line_items[0][price_data][unit_amount]")),
      currency: params.get("line_items[0][price_data][currency]") ?? "",
      status: "open",
      payment_status: "unpaid",
      payment_intent: null,
      metadata: metadataIn(params),
      url: `${this.origin}/pay/${id}`,
      success_url: params.get("success_url") ?? "",
      cancel_url: params.get("cancel_url") ?? "",
    };
    this.sessions.set(id, session);
    return json(200, session);
  }

  #refund(intent: Intent, params: URLSearchParams): Reply {
    const earlier = this.refunds.get(intent.id) ?? [];
    const given = earlier.reduce((total, { amount, status }) => total + (status === "failed" ? 0 : amount), 0);
    const amount = Number(params.get("amount"));
    if (intent.status !== "succeeded") return refusal(400, "payment_intent_unexpected_state", intent.status);
    if (this.disputes.some(({ payment_intent, status }) => payment_intent === intent.id && status !== "won")) {
      return refusal(400, "charge_disputed", "The charge is disputed.");
    }
    if (given + amount > intent.amount) return refusal(400, "charge_already_refunded", "Too little is left.");
    const refund: Refund = {
      id: newId("re"),
      object: "refund",
      amount,
      currency: intent.currency,
      payment_intent: intent.id,
      status: this.refundStatus,
      metadata: metadataIn(params),
    };
    this.refunds.set(intent.id, [...earlier, refund]);
    return json(200, refund);
  }
}
