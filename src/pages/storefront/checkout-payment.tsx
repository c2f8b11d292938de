import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { PaymentInput, PaymentInstrument } from "../../../contracts/shopping/payment.ts";
import { totalOf } from "../../commerce/money.ts";
import { SANDBOX_HANDLER_ID } from "../../payments/sandbox.ts";
import type { StoreConfig } from "../../protocol/store-config.ts";
import { type Html, Money, Notice } from "../layout.tsx";
import { OutsideLink } from "./shop-page.tsx";

const TEST_OUTCOMES = {
  success_token: "Approved",
  fail_token: "Declined",
  escalate_token: "Needs confirmation",
  pending_token: "Approved after a moment",
  lost_token: "Approved, but the reply is lost",
};

/** The instrument for the test outcome that a form chose. With none, a processor's own page takes the payment. */
export function testPayment(form: URLSearchParams, { sandbox }: StoreConfig): PaymentInput | undefined {
  const token = form.get("outcome");
  if (!sandbox || !token) return undefined;
  return {
    instruments: [{ id: "test", handler_id: SANDBOX_HANDLER_ID, type: "card", credential: { type: "token", token } }],
  };
}

export function challengeOf({ messages }: Checkout): Message | undefined {
  return messages?.find(({ code }) => code === "payment_challenge");
}

export function paymentFailed({ messages = [] }: Checkout): boolean {
  return messages.some(({ code }) => code === "payment_failed");
}

function describe({ type, display }: PaymentInstrument): string {
  const digits = display?.last_digits && `ending in ${display.last_digits}`;
  return display?.description ?? [display?.brand ?? type, digits].filter(Boolean).join(" ");
}

function HostInstrument({ checkout, delegated }: Omit<PaymentProps, "config">): Html {
  const instruments = checkout.payment?.instruments ?? [];
  const chosen = instruments.find(({ selected }) => selected) ?? instruments[0];
  return (
    <>
      {(chosen || delegated.includes("payment.instruments_change")) && (
        <div class="row spread">
          <span>{chosen ? describe(chosen) : "No payment method yet."}</span>
          {delegated.includes("payment.instruments_change") && (
            <button
              class="compact"
              type="submit"
              id="change-payment"
              formnovalidate
              data-delegate="payment.instruments_change"
            >
              {chosen ? "Change payment method" : "Add payment method"}
            </button>
          )}
        </div>
      )}
      {paymentFailed(checkout) && checkout.continue_url && (
        <OutsideLink href={checkout.continue_url}>Pay on the store's own page</OutsideLink>
      )}
    </>
  );
}

function TestOutcome({ hostedPayment }: Pick<StoreConfig, "hostedPayment">): Html {
  return (
    <div class="card field">
      <label for="outcome">Test outcome</label>
      <select id="outcome" name="outcome">
        {Object.entries(TEST_OUTCOMES).map(([token, label]) => (
          <option value={token}>{label}</option>
        ))}
        {hostedPayment && <option value="">Use the processor's page</option>}
      </select>
      <p class="small muted">This store is a sandbox. No money moves.</p>
    </div>
  );
}

interface PaymentProps {
  checkout: Checkout;
  config: StoreConfig;
  delegated: readonly string[];
}

/** The step that ends the form: on to a full total while something is missing, and then to pay that total. */
export function PaymentStep({ checkout, config, delegated }: PaymentProps): Html {
  if (checkout.status !== "ready_for_complete") {
    return (
      <div class="go-on stack tight">
        <button class="primary" type="submit" id="go-on" name="intent" value="continue">
          Continue
        </button>
        <p class="small muted">You will see the full total before you pay.</p>
      </div>
    );
  }
  const total = totalOf(checkout.totals);
  const payer = total === 0 ? "nobody" : delegated.includes("payment.credential") ? "host" : "store";
  if (payer === "store" && !config.sandbox && !config.hostedPayment)
    return <Notice tone="warning">This store cannot take payments yet. Please contact the store.</Notice>;
  return (
    <>
      <input type="hidden" name="total" value={total} />
      <input type="hidden" name="currency" value={checkout.currency} />
      {payer === "host" && <HostInstrument checkout={checkout} delegated={delegated} />}
      {payer === "store" && config.sandbox && <TestOutcome hostedPayment={config.hostedPayment} />}
      <div class="go-on stack tight">
        <button
          class="primary"
          type="submit"
          id="go-on"
          name="intent"
          value="pay"
          data-delegate={payer === "host" ? "payment.credential" : undefined}
        >
          {payer === "nobody" ? (
            "Place order"
          ) : (
            <span>
              Pay <Money amount={total} currency={checkout.currency} locale={config.settings.locale} />
            </span>
          )}
        </button>
        {payer === "store" && !config.sandbox && (
          <p class="small muted">You pay on our payment processor's secure page.</p>
        )}
      </div>
    </>
  );
}

/** A challenge that names no page. A sandbox stands in for the bank; a live store can only offer its own page instead. */
function ChallengeWithoutPage({ sandbox }: Pick<StoreConfig, "sandbox">): Html {
  return sandbox ? (
    <>
      <p class="small muted">This store is a sandbox. These buttons stand in for your bank.</p>
      <button class="primary" type="submit" name="outcome" value="success_token">
        Confirm payment
      </button>
      <button type="submit" name="outcome" value="fail_token">
        Decline payment
      </button>
    </>
  ) : (
    <>
      <p>
        Your bank wants to confirm this payment, and this page cannot show its question. Answer it in the app where you
        began, or in your bank's app, then reload this page.
      </p>
      <button class="primary" type="submit">
        Stop this payment and pay here instead
      </button>
    </>
  );
}

/** A payment that waits for the buyer. */
export function Challenge({
  checkout,
  url,
  framed,
  sandbox,
}: {
  checkout: Checkout;
  url: string | undefined;
  framed: boolean;
  sandbox: boolean;
}): Html {
  const Link = framed ? OutsideLink : "a";
  return (
    <form class="stack tight" method="post">
      <input type="hidden" name="total" value={totalOf(checkout.totals)} />
      <input type="hidden" name="currency" value={checkout.currency} />
      {url ? (
        <Link class="button primary" href={url}>
          Continue to payment
        </Link>
      ) : (
        <ChallengeWithoutPage sandbox={sandbox} />
      )}
      <button class="quiet" type="submit" name="intent" value="edit">
        Stop this payment and change the order
      </button>
    </form>
  );
}
