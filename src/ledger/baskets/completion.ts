import type { CheckoutCompleteRequest } from "../../../contracts/shopping/checkout.ts";
import type { Basket } from "../../commerce/basket.ts";
import { checkoutStatus, whyFrozen } from "../../commerce/checkout-status.ts";
import { chosenInstrument, objectionToPayment } from "../../commerce/completion.ts";
import { atCompletion } from "../../commerce/draft.ts";
import type { MandateCheck } from "../../commerce/mandate-terms.ts";
import { buyerLink, capabilitiesOf } from "../../commerce/store-info.ts";
import type { ChargeRequest, PaymentOutcome, Processor } from "../../payments/processor.ts";
import { isBlocked } from "../../protocol/standing.ts";
import type { Call } from "../call.ts";
import type { LedgerContext } from "../context.ts";
import { claim, type Encoded, keepReply, recall } from "../idempotency.ts";
import { transact } from "../storage.ts";
import { storeInfoAt, storeOf } from "../store/settings.ts";
import { type CheckoutResult, showCheckout } from "./checkouts.ts";
import { payerOf } from "./payers.ts";
import { askProcessor, attemptOf, beginPayment, callProcessor, rememberReference } from "./payments.ts";
import { changeBasket, currentBasket, openBasket, repriced } from "./records.ts";

type Reply = Encoded<CheckoutResult>;

interface Charger {
  name: string;
  charge(request: ChargeRequest): Promise<PaymentOutcome>;
}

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

/** Step one: prices the checkout again and, if nothing stands in the way, reserves it and records the attempt. */
function begin(
  ledger: LedgerContext,
  call: Call,
  found: Basket | undefined,
  input: CheckoutCompleteRequest,
  mandate: MandateCheck | undefined,
): Reply | { checkout: Basket; charger: Charger } {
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
    found,
    atCompletion(found.draft, input, capabilitiesOf(caller), store.settings),
    caller,
  );
  const checkout = { ...found, ...change, shown: found.shown };
  const ready = checkoutStatus(checkout, caller, store).status === "ready_for_complete";
  const { hostedPayment } = storeOf(ledger);
  const instruments = input.payment?.instruments ?? [];
  const payer = payerOf(ledger, checkout, caller);
  const host =
    caller.kind === "buyer" && payer.kind === "agent"
      ? { agent: payer, blocked: isBlocked(store.settings, payer.platform) }
      : undefined;
  const objection = ready
    ? objectionToPayment({ checkout, caller, store, instruments, mandate, hostedPayment, host })
    : undefined;
  if (!ready || objection) {
    const notices = objection ? [objection] : [];
    return keepReply(
      ledger,
      idempotency,
      showCheckout(ledger, call, changeBasket(ledger, found, { ...change, notices })),
    );
  }
  const charger = chargerFor(ledger, checkout.quote.total, input);
  claim(ledger, idempotency, found.id, null);
  const paying = beginPayment(ledger, checkout, {
    processor: charger.name,
    authenticated: caller.kind === "agent" && caller.authenticated,
    ...(mandate && "mandate" in mandate && { mandate: mandate.mandate, mandate_keys: mandate.keys }),
  });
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
    buyerEmail: checkout.draft.buyer?.email?.trim(),
    remember: (reference) => rememberReference(ledger, attempt, reference),
  };
  return callProcessor(
    ledger,
    attempt,
    () => charger.charge(request),
    (settled) => keepReply(ledger, call.idempotency, showCheckout(ledger, call, settled)),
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
  let found = openBasket(ledger, "checkout", input.id, call.caller);
  if (found?.payment?.challenge) {
    await askProcessor(ledger, input.id, "abandon");
    first = replay();
    if (first) return first;
    found = currentBasket(ledger, input.id);
  }
  const begun = transact(ledger, () => begin(ledger, call, found, input, mandate ?? undefined));
  return "charger" in begun ? pay(ledger, call, begun.checkout, begun.charger) : begun;
}
