import type { CheckoutCompleteRequest } from "../../../contracts/shopping/checkout.ts";
import type { Basket } from "../../commerce/baskets/basket.ts";
import { checkoutStatus, whyFrozen } from "../../commerce/baskets/checkout-status.ts";
import { chosenInstrument, ignoredAtCompletion, objectionToPayment } from "../../commerce/baskets/completion.ts";
import { atCompletion } from "../../commerce/baskets/draft.ts";
import type { MandateCheck } from "../../commerce/baskets/mandate-terms.ts";
import { receiptSecret } from "../../commerce/callers.ts";
import { buyerLink, capabilitiesOf } from "../../commerce/store-info.ts";
import { checkEvidenceSize } from "../../commerce/trust/basket-size.ts";
import { levelOf } from "../../commerce/trust/levels.ts";
import { needsReceipt } from "../../commerce/trust/privacy.ts";
import { paymentTimeout } from "../../env.ts";
import type { ChargeRequest, PaymentOutcome, Processor } from "../../payments/processor.ts";
import { isBlocked } from "../../protocol/standing.ts";
import type { Call } from "../call.ts";
import type { LedgerContext } from "../context.ts";
import { claim, type Encoded, keepReply, recall } from "../idempotency.ts";
import { newSecret } from "../ids.ts";
import type { StockCheck } from "../shop/stock-check.ts";
import { transact } from "../storage.ts";
import { storeInfoAt, storeOf } from "../store/settings.ts";
import { type CheckoutResult, showCheckout } from "./checkouts.ts";
import { clearToPay, type Wait } from "./clearance.ts";
import { payerOf } from "./payers.ts";
import { askProcessor, attemptOf, beginPayment, callProcessor, rememberReference } from "./payments.ts";
import { checkContents, checkRevision } from "./preconditions.ts";
import { sizeLimitsOf } from "./pricing.ts";
import { changeBasket, currentBasket, openBasket, repriced } from "./records.ts";

type Reply = Encoded<CheckoutResult>;

interface Charger {
  name: string;
  charge(request: ChargeRequest): Promise<PaymentOutcome>;
}

/** One try at beginning a payment. */
interface Try {
  input: CheckoutCompleteRequest;
  mandate: MandateCheck | undefined;
  mayWait: boolean;
  stockCheck: StockCheck;
}

/** How often one completion calls off the pages in its way. Each time, a new page may have taken their place. */
const MAX_DISPLACEMENTS = 3;

const NO_CHARGE: Charger = { name: "none", charge: async () => ({ kind: "paid", reference: "none" }) };

function handles({ handlers }: Processor, handlerId: string): boolean {
  return Object.values(handlers).some((entries) => entries.some(({ id }) => id === handlerId));
}

/** The credential lives only in this closure. */
function chargerFor(ledger: LedgerContext, total: number, { payment }: CheckoutCompleteRequest): Charger {
  if (total === 0) return NO_CHARGE;
  const instrument = chosenInstrument(payment?.instruments ?? []);
  for (const processor of storeOf(ledger).processors) {
    const { name, host } = processor;
    if (!instrument && host) return { name, charge: (request) => host.call(processor, request) };
    if (instrument && handles(processor, instrument.handler_id))
      return { name, charge: (request) => processor.charge(request, instrument) };
  }
  throw new TypeError("No processor takes an instrument that passed its checks.");
}

/** The shop's coupon may have been used up since it was quoted, so the shop is asked again. */
function withoutCouponQuote(checkout: Basket): Basket {
  const { outside, ...quote } = checkout.quote;
  return outside && "answer" in outside && outside.answer.coupons?.length ? { ...checkout, quote } : checkout;
}

/**
 * Step one: prices the checkout again and, if nothing stands in the way, reserves it and records the attempt.
 * While it may still wait, it can instead change nothing and name what to wait for.
 */
function begin(
  ledger: LedgerContext,
  call: Call,
  found: Basket | undefined,
  { input, mandate, ...progress }: Try,
): Reply | Wait | { checkout: Basket; charger: Charger } {
  const { caller, idempotency } = call;
  if (found?.phase !== "open") {
    return keepReply(
      ledger,
      idempotency,
      showCheckout(ledger, call, found, found && found.phase !== "paying" ? [whyFrozen(found)] : []),
    );
  }
  const store = storeInfoAt(ledger, call.origin);
  const change = repriced(
    ledger,
    withoutCouponQuote(found),
    atCompletion(found.draft, input, capabilitiesOf(caller), store.settings),
    call,
  );
  const stop = (outcome: Partial<Basket>): Reply =>
    keepReply(ledger, idempotency, showCheckout(ledger, call, changeBasket(ledger, found, { ...change, ...outcome })));
  const ignored = ignoredAtCompletion(found.draft, input.buyer);
  const checkout = { ...found, ...change, shown: found.shown, notices: ignored };
  if (checkoutStatus(checkout, caller, store).status !== "ready_for_complete") return stop({ notices: ignored });

  const { hostedPayment } = storeOf(ledger);
  const instruments = input.payment?.instruments ?? [];
  const payer = payerOf(ledger, checkout, caller);
  const host =
    caller.kind === "buyer" && payer.kind === "agent"
      ? { agent: payer, blocked: isBlocked(store.settings, payer.platform) }
      : undefined;
  const objection = objectionToPayment({ checkout, caller, store, instruments, mandate, hostedPayment, host });
  if (objection) return stop({ notices: [objection, ...ignored] });

  const evidence = mandate && "mandate" in mandate ? { mandate: mandate.mandate, mandate_keys: mandate.keys } : {};
  checkEvidenceSize(evidence, sizeLimitsOf(ledger, caller));
  // Anyone who has the link can post as the host, so an approved platform's link gets the buyer's budgets.
  const spending = levelOf(payer).approved ? caller : payer;
  const clearance = clearToPay(ledger, checkout, spending, instruments.length > 0 ? "token" : "page", progress);
  if ("wait" in clearance) return clearance;
  if ("stop" in clearance) return stop(clearance.stop);

  const charger = chargerFor(ledger, checkout.quote.total, input);
  claim(ledger, idempotency, found.id, null);
  const receipt = payer.kind === "buyer" && needsReceipt(checkout, store) ? newSecret() : undefined;
  const paying = beginPayment(
    ledger,
    { ...checkout, receipt },
    {
      processor: charger.name,
      authenticated: caller.kind === "agent" && caller.authenticated,
      budgeted: clearance.budgeted,
      ...evidence,
    },
  );
  return { checkout: paying, charger };
}

/** A retry of a completion that has no reply yet: the first call is still out, or the ledger restarted under it. */
async function resume(ledger: LedgerContext, call: Call, id: string): Promise<Reply> {
  await (ledger.payments.get(id) ?? askProcessor(ledger, id, "lookUp"));
  return (
    recall<CheckoutResult>(ledger, call.idempotency)?.reply ??
    transact(ledger, () =>
      keepReply(ledger, call.idempotency, showCheckout(ledger, call, openBasket(ledger, "checkout", id, call.caller))),
    )
  );
}

async function pay(ledger: LedgerContext, call: Call, checkout: Basket, charger: Charger): Promise<Reply> {
  const attempt = attemptOf(checkout);
  const request: ChargeRequest = {
    attempt,
    returnUrl: buyerLink(call.origin, "checkout", checkout),
    paidUrl: buyerLink(call.origin, "checkout", { id: checkout.id, secret: receiptSecret(checkout) }),
    buyerEmail: checkout.draft.buyer?.email?.trim(),
    remember: (reference) => rememberReference(ledger, attempt, reference),
  };
  // A buyer whose own call ends in the order, as with a zero total, has the receipt.
  const caller = call.caller.kind === "buyer" ? { ...call.caller, secret: receiptSecret(checkout) } : call.caller;
  return callProcessor(
    ledger,
    attempt,
    () => charger.charge(request),
    (settled) => keepReply(ledger, call.idempotency, showCheckout(ledger, { ...call, caller }, settled)),
  );
}

export async function completeCheckout(
  ledger: LedgerContext,
  call: Call,
  input: CheckoutCompleteRequest,
  mandate: MandateCheck | null,
): Promise<Reply> {
  const replay = (): Promise<Reply> | Reply | undefined => {
    const first = recall<CheckoutResult>(ledger, call.idempotency);
    return first && (first.reply ?? resume(ledger, call, input.id));
  };
  let first = replay();
  if (first) return first;
  const asked = openBasket(ledger, "checkout", input.id, call.caller);
  checkRevision(call, asked);
  let found = asked;
  const waitsUntil = Date.now() + paymentTimeout(ledger.env);
  let waiting: Promise<unknown> | undefined = found?.payment?.challenge && askProcessor(ledger, input.id, "abandon");
  const stockCheck: StockCheck = { count: 0 };
  for (let displacements = 0; ; ) {
    if (waiting) {
      await waiting;
      first = replay();
      if (first) return first;
      found = currentBasket(ledger, input.id);
      checkContents(call, asked, found);
    }
    const mayWait = Date.now() < waitsUntil && displacements < MAX_DISPLACEMENTS;
    const begun = transact(ledger, () =>
      begin(ledger, call, found, { input, mandate: mandate ?? undefined, mayWait, stockCheck }),
    );
    if (!("wait" in begun)) return "charger" in begun ? pay(ledger, call, begun.checkout, begun.charger) : begun;
    if (begun.displaces) displacements += 1;
    waiting = begun.wait();
  }
}
