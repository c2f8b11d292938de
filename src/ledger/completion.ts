import type { CheckoutCompleteRequest } from "../../contracts/shopping/checkout.ts";
import type { Basket } from "../commerce/basket.ts";
import { standing, whyFrozen } from "../commerce/checkout-status.ts";
import { chosenInstrument, objectionToPayment } from "../commerce/completion.ts";
import { atCompletion } from "../commerce/draft.ts";
import type { MandateCheck } from "../commerce/mandate-terms.ts";
import { buyerLink, capabilitiesOf } from "../commerce/shopfront.ts";
import type { ChargeRequest, PaymentOutcome, Processor } from "../payments/processor.ts";
import { changeBasket, currentBasket, openBasket, repriced } from "./baskets.ts";
import { type Books, transact } from "./books.ts";
import { type CheckoutResult, showCheckout } from "./checkouts.ts";
import { askProcessor, attemptOf, beginPayment, callProcessor, rememberReference } from "./payments.ts";
import { claim, type Encoded, keepReply, recall } from "./replies.ts";
import { shopAt, storeOf } from "./store.ts";
import type { Visit } from "./visit.ts";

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
function chargerFor(books: Books, total: number, { payment }: CheckoutCompleteRequest): Charger {
  if (total === 0) return NO_CHARGE;
  const instrument = chosenInstrument(payment?.instruments ?? []);
  for (const processor of storeOf(books).processors) {
    const { name, host } = processor;
    if (!instrument && host) return { name, charge: (request) => host.call(processor, request) };
    if (instrument && handles(processor, instrument.handler_id))
      return { name, charge: (request) => processor.charge(request, instrument) };
  }
  throw new TypeError("No processor takes an instrument that passed its checks.");
}

/** Step one: prices the checkout again and, if nothing stands in the way, reserves it and records the attempt. */
function begin(
  books: Books,
  visit: Visit,
  found: Basket | undefined,
  input: CheckoutCompleteRequest,
  mandate: MandateCheck | undefined,
): Reply | { checkout: Basket; charger: Charger } {
  const { caller, ticket } = visit;
  if (found?.phase !== "open") {
    return keepReply(
      books,
      ticket,
      showCheckout(books, visit, found, found && found.phase !== "paying" ? [whyFrozen(found)] : []),
    );
  }
  const shop = shopAt(books, visit.origin);
  const change = repriced(
    books,
    found,
    atCompletion(found.draft, input, capabilitiesOf(caller), shop.settings),
    caller,
  );
  const checkout = { ...found, ...change, shown: found.shown };
  const ready = standing(checkout, caller, shop).status === "ready_for_complete";
  const { hostedPayment } = storeOf(books);
  const instruments = input.payment?.instruments ?? [];
  const objection = ready
    ? objectionToPayment({ checkout, caller, shop, instruments, mandate, hostedPayment })
    : undefined;
  if (!ready || objection) {
    const notices = objection ? [objection] : [];
    return keepReply(books, ticket, showCheckout(books, visit, changeBasket(books, found, { ...change, notices })));
  }
  const charger = chargerFor(books, checkout.quote.total, input);
  claim(books, ticket, found.id, null);
  const paying = beginPayment(books, checkout, {
    processor: charger.name,
    authenticated: caller.kind === "agent" && caller.authenticated,
    ...(mandate && "mandate" in mandate && { mandate: mandate.mandate, mandate_keys: mandate.keys }),
  });
  return { checkout: paying, charger };
}

/** A retry of a completion that has no reply yet: the first call is still out, or the ledger restarted under it. */
async function resume(books: Books, visit: Visit, id: string): Promise<Reply> {
  await (books.payments.get(id) ?? askProcessor(books, id, "lookUp"));
  return (
    recall<CheckoutResult>(books, visit.ticket)?.reply ??
    transact(books, () =>
      keepReply(books, visit.ticket, showCheckout(books, visit, openBasket(books, "checkout", id, visit.caller))),
    )
  );
}

async function pay(books: Books, visit: Visit, checkout: Basket, charger: Charger): Promise<Reply> {
  const attempt = attemptOf(checkout);
  const request: ChargeRequest = {
    attempt,
    returnUrl: buyerLink(visit.origin, "checkout", checkout),
    buyerEmail: checkout.draft.buyer?.email?.trim(),
    remember: (reference) => rememberReference(books, attempt, reference),
  };
  return callProcessor(
    books,
    attempt,
    () => charger.charge(request),
    (settled) => keepReply(books, visit.ticket, showCheckout(books, visit, settled)),
  );
}

export async function completeCheckout(
  books: Books,
  visit: Visit,
  input: CheckoutCompleteRequest,
  mandate: MandateCheck | null,
): Promise<Reply> {
  const replay = (): Promise<Reply> | Reply | undefined => {
    const first = recall<CheckoutResult>(books, visit.ticket);
    return first && (first.reply ?? resume(books, visit, input.id));
  };
  let first = replay();
  if (first) return first;
  let found = openBasket(books, "checkout", input.id, visit.caller);
  if (found?.payment?.challenge) {
    await askProcessor(books, input.id, "abandon");
    first = replay();
    if (first) return first;
    found = currentBasket(books, input.id);
  }
  const begun = transact(books, () => begin(books, visit, found, input, mandate ?? undefined));
  return "charger" in begun ? pay(books, visit, begun.checkout, begun.charger) : begun;
}
