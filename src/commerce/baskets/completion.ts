import type { BuyerInput } from "../../../contracts/shopping/buyer.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { PaymentInstrumentInput } from "../../../contracts/shopping/payment.ts";
import type { AgentCaller, Caller } from "../callers.ts";
import { recoverable, warning } from "../messages.ts";
import { formatMoney } from "../money.ts";
import type { StoreInfo } from "../store-info.ts";
import type { Basket } from "./basket.ts";
import { handoffs } from "./checkout-status.ts";
import { unmetConsent } from "./consent.ts";
import type { Draft } from "./draft.ts";
import { type MandateCheck, termsOf } from "./mandate-terms.ts";
import { checkoutView, needsMandate } from "./views.ts";

/** A request to pay for a checkout that has just been priced again. */
export interface Completion {
  checkout: Basket;
  caller: Caller;
  store: StoreInfo;
  instruments: readonly PaymentInstrumentInput[];
  mandate: MandateCheck | undefined;
  /** A processor can take the buyer's payment on a page of its own. */
  hostedPayment: boolean;
  /** The checkout's platform, when the token comes from a host that frames the buyer's page. */
  host?: { agent: AgentCaller; blocked: boolean } | undefined;
}

type Guard = (completion: Completion) => Message | undefined;

const INSTRUMENTS = "$.payment.instruments";
const MANDATE = "$.ap2.checkout_mandate";
const RAW_CREDENTIALS = new Set(["card", "pan", "network_token"]);

/** The instrument to charge. UCP allows a completion exactly one. */
export function chosenInstrument(instruments: readonly PaymentInstrumentInput[]): PaymentInstrumentInput | undefined {
  return instruments.length === 1 ? instruments[0] : undefined;
}

const CONTACT_FIELDS = ["email", "first_name", "last_name", "phone_number"] as const;

/** A completion changes nothing of the buyer but their consent, and says so of each detail that differs. */
export function ignoredAtCompletion({ buyer }: Draft, sent: BuyerInput | undefined): Message[] {
  const plain = (text: string | undefined): string => text?.trim().toLowerCase() ?? "";
  return CONTACT_FIELDS.filter((field) => plain(sent?.[field]) && plain(sent?.[field]) !== plain(buyer?.[field])).map(
    (field) =>
      warning(
        "buyer_not_changed",
        `$.buyer.${field}`,
        `A completion does not change buyer.${field}, so the checkout's own stands. Change it with an update before paying, or else through the store.`,
      ),
  );
}

export function paymentFailed(content: string, path: string = INSTRUMENTS): Message {
  return recoverable("payment_failed", path, `${content} Nothing was charged.`);
}

const totalIsAsShown: Guard = ({ checkout: { quote, shown }, caller, store }) => {
  const seen = caller.kind === "agent" ? shown : caller.shown;
  if (seen?.total === quote.total && seen.currency === quote.currency) return undefined;
  const total = formatMoney(quote.total, quote.currency, store.settings.locale);
  return recoverable(
    "total_changed",
    "$.totals",
    `The total is now ${total}. Nothing was charged. Review it, then pay again.`,
  );
};

const consentHasItsData: Guard = ({ checkout }) => {
  const [unmet] = unmetConsent(checkout.draft);
  return unmet && { ...unmet, type: "error", severity: "recoverable" };
};

/** A host holds the buyer's link, so without this it could pay where its agent may not. */
const hostMayPay: Guard = ({ checkout, store, host }) => {
  if (!host) return undefined;
  const barred =
    host.blocked ||
    checkout.handed_over ||
    needsMandate(checkout, host.agent) ||
    handoffs(checkout, host.agent, store).some(({ path }) => path === "$.payment" || path === "$.totals");
  return barred ? paymentFailed("This checkout must be paid on the store's own page.") : undefined;
};

const mandateHolds: Guard = ({ checkout, caller, store, mandate }) => {
  if (!needsMandate(checkout, caller)) return undefined;
  if (!mandate)
    return recoverable("mandate_required", MANDATE, "AP2 was negotiated, so completion needs a checkout mandate.");
  if ("code" in mandate) return recoverable(mandate.code, MANDATE, mandate.content);
  return mandate.terms !== undefined && mandate.terms === termsOf(checkoutView(checkout, caller, store))
    ? undefined
    : recoverable(
        "mandate_scope_mismatch",
        MANDATE,
        "The mandate is for another checkout or other terms. Make a new one from this reply.",
      );
};

const instrumentIsUsable: Guard = ({ checkout, caller, store, instruments, hostedPayment }) => {
  if (checkout.quote.total === 0 && instruments.length <= 1) return undefined;
  if (instruments.length === 0 && caller.kind === "buyer" && hostedPayment) return undefined;
  const instrument = chosenInstrument(instruments);
  if (!instrument) return paymentFailed("Send exactly one payment instrument, with its credential.");
  const path = `${INSTRUMENTS}[${instruments.indexOf(instrument)}]`;
  const handlers = Object.values(store.paymentHandlers).flatMap((entries) => entries.map(({ id }) => id));
  if (!handlers.includes(instrument.handler_id)) {
    return paymentFailed(
      `The store has no such payment handler. It has: ${handlers.join(", ") || "none"}.`,
      `${path}.handler_id`,
    );
  }
  const { type = "", token } = instrument.credential ?? {};
  if (RAW_CREDENTIALS.has(type.toLowerCase()) || /^[0-9 -]{12,23}$/.test(token ?? "")) {
    return paymentFailed(
      "The store never takes card numbers. Send a token from one of its payment handlers.",
      `${path}.credential`,
    );
  }
  return token ? undefined : paymentFailed("The instrument has no token.", `${path}.credential`);
};

const GUARDS: Guard[] = [totalIsAsShown, consentHasItsData, hostMayPay, mandateHolds, instrumentIsUsable];

/** The first reason not to charge a checkout that is otherwise ready. */
export function objectionToPayment(completion: Completion): Message | undefined {
  for (const guard of GUARDS) {
    const objection = guard(completion);
    if (objection) return objection;
  }
  return undefined;
}
