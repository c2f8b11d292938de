import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import { totalOf } from "../../commerce/money.ts";
import { settingsInForce } from "../../protocol/store-config.ts";
import { contextOf } from "../../transports/http.ts";
import { type Html, Money, Notice, Totals } from "../layout.tsx";
import { Address } from "./address.tsx";
import { shownDestination } from "./basket-form.ts";
import { BasketForm, CHANGED_MEANWHILE, Codes, Lines, Notices } from "./basket-summary.tsx";
import { shopCheckoutOf, ToShopCheckout } from "./cart.tsx";
import { Details } from "./checkout-details.tsx";
import { Challenge, challengeOf, PaymentStep, paymentFailed } from "./checkout-payment.tsx";
import { delegationsOf, type Embedding, embeddingOf, endedSession, sessionOf } from "./embedding.ts";
import { isJustSaved, type PageContext, pathOf, seeOther } from "./navigation.ts";
import { Problem } from "./problem.tsx";
import { OutsideLink, type Showing, showPage } from "./shop-page.tsx";
import { remarksOn } from "./wording.ts";

const RECHECK_SECONDS = 3;
const CLOSED = { title: "This checkout is closed", advice: "It was canceled or has expired. Nothing was charged." };

/** What the post that led here has to add. */
export interface Outcome {
  extra?: Message[];
  /** The buyer tried to go on, so what is missing now counts as a fault. */
  attempted?: boolean;
  /** The buyer has just asked to pay, so a processor's page opens by itself. */
  handOff?: boolean;
}

function Receipt({ checkout, locale }: { checkout: Checkout; locale: string }): Html {
  const destination = shownDestination(checkout);
  return (
    <>
      <Lines basket={checkout} locale={locale} />
      <Totals totals={checkout.totals} currency={checkout.currency} locale={locale} />
      {destination && (
        <div class="small">
          <h2 class="small muted">{destination.address ? `Pickup at ${destination.name}` : "Ship to"}</h2>
          <Address address={destination.address ?? destination} />
        </div>
      )}
    </>
  );
}

function embeddedState(c: PageContext, embedding: Embedding, checkout: Checkout): NonNullable<Showing["embedded"]> {
  if (checkout.status === "canceled")
    return {
      embedding,
      session: endedSession(embedding, contextOf(c).origin, "invalid_state_error", `${CLOSED.title}. ${CLOSED.advice}`),
    };
  const session = sessionOf(embedding, checkout);
  const payingElsewhere = paymentFailed(checkout) && session.delegate.includes("payment.credential");
  const waiting = checkout.status === "complete_in_progress" || challengeOf(checkout) !== undefined || payingElsewhere;
  return { embedding, session: { ...session, waiting } };
}

/** The page for a checkout in any state. */
export async function presentCheckout(
  c: PageContext,
  checkout: Checkout,
  { extra = [], attempted, handOff }: Outcome = {},
): Promise<Response> {
  const { config } = contextOf(c);
  const { locale } = config.settings;
  const embedding = embeddingOf(c);
  const embedded = embedding && embeddedState(c, embedding, checkout);
  const framed = embedded !== undefined;
  const { notices, fields } = remarksOn([...extra, ...(checkout.messages ?? [])], attempted);
  const { order, status } = checkout;
  const challenge = challengeOf(checkout);
  const brief = (title: string, lead: Html, action?: Html): Promise<Response> =>
    showPage(
      c,
      { title, width: "narrow", script: "pictures", embedded },
      <section class="card stack">
        <h1>{title}</h1>
        {lead}
        <Receipt checkout={checkout} locale={locale} />
        {action}
      </section>,
    );

  if (order && pathOf(order.permalink_url).startsWith("/checkout/")) {
    return brief(
      "Thank you",
      <p>
        Order {order.label} is confirmed. To keep its details private, this link does not open it. Use the page that you
        came back to after paying, or your confirmation email.
      </p>,
    );
  }
  if (order && !framed) return seeOther(c, pathOf(order.permalink_url));
  if (order) {
    return brief(
      "Thank you",
      <p>
        Your order {order.label} is confirmed. <OutsideLink href={order.permalink_url}>View your order</OutsideLink>
      </p>,
    );
  }
  if (status === "canceled")
    return showPage(c, { title: CLOSED.title, width: "narrow", embedded }, <Problem {...CLOSED} framed={framed} />);
  if (challenge) {
    // A redirect would count against `form-action`, and the processor's origin is not known before it answers.
    if (handOff && challenge.url && !framed) c.header("Refresh", `0; url=${new URL(challenge.url).href}`);
    return brief(
      "Confirm your payment",
      <Notices notices={notices} />,
      <Challenge checkout={checkout} url={challenge.url} framed={framed} sandbox={config.sandbox} />,
    );
  }
  if (status === "complete_in_progress") {
    if (!framed) c.header("Refresh", `${RECHECK_SECONDS}; url=${c.req.path}`);
    return brief(
      "Your payment is on its way",
      <p role="status">This page updates by itself. There is no need to pay again.</p>,
    );
  }
  const shopCheckout = shopCheckoutOf(checkout);
  if (shopCheckout) {
    return brief(
      "Checkout",
      <p>Shipping, tax and payment are settled at the shop's own checkout.</p>,
      <ToShopCheckout url={shopCheckout} framed={framed} />,
    );
  }

  const delegated = delegationsOf(embedding, checkout);
  const ready = status === "ready_for_complete";
  const saved = ready && isJustSaved(c);
  const notation = { currency: checkout.currency, locale };
  return showPage(
    c,
    { title: "Checkout", script: "basket", embedded },
    <>
      <h1>Checkout</h1>
      {saved && (
        <div class="notice success" id="saved" role="status">
          Your details are saved. Check the total, then pay.
        </div>
      )}
      {attempted && !ready && fields.size === 0 && <Notice tone="error">This order cannot be paid for yet.</Notice>}
      <Notices notices={notices} />
      <BasketForm basket={checkout} stale={extra.includes(CHANGED_MEANWHILE)} layout="checkout">
        <section class="card stack order">
          <div class="row spread">
            <h2>Your order</h2>
            <span class="price">
              <Money amount={totalOf(checkout.totals)} {...notation} />
            </span>
          </div>
          {checkout.line_items.length === 0 && <p class="muted">There is nothing in this checkout.</p>}
          <Lines basket={checkout} locale={locale} editable />
          <Codes discounts={checkout.discounts} />
          <Totals totals={checkout.totals} {...notation} />
        </section>
        <div class="steps">
          <Details
            checkout={checkout}
            settings={settingsInForce(config)}
            problems={fields}
            delegated={delegated}
            saved={saved}
            attempted={attempted}
          />
          <PaymentStep checkout={checkout} config={config} delegated={delegated} />
        </div>
      </BasketForm>
    </>,
  );
}
