import * as v from "valibot";
import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { PaymentHandler, PaymentHandlers } from "../../../contracts/shopping/envelope.ts";
import type { PaymentInstrumentInput } from "../../../contracts/shopping/payment.ts";

const STRIPE_HANDLER_ID = "stripe_payments";
const GOOGLE_PAY_HANDLER_ID = "google_pay";

/** Only the handlers that can work. Agents grant shared tokens to a profile, and Google makes its tokens with the publishable key. */
export function stripeHandlers(settings: Settings, testing: boolean): PaymentHandlers {
  const { network_id, publishable_key, google_merchant_id } = settings.stripe;
  const keysMatch = publishable_key?.startsWith(testing ? "pk_test_" : "pk_live_");
  return {
    ...(network_id?.startsWith("profile_") && { "com.stripe.payments": [sharedTokens(settings, testing)] }),
    ...(keysMatch && google_merchant_id && { "com.google.pay": [googlePay(settings, testing)] }),
  };
}

/** Names no `schema`: Stripe's is on ucp.stripe.com, and UCP has platforms drop a handler whose host is not its name. */
function sharedTokens({ stripe }: Settings, testing: boolean): PaymentHandler {
  return {
    id: STRIPE_HANDLER_ID,
    version: "2026-06-25",
    spec: "https://docs.stripe.com/agentic-commerce/protocols/ucp/stripe-payments-handler",
    available_instruments: [{ type: "card" }],
    config: {
      environment: testing ? "testmode" : "livemode",
      business_profile: stripe.network_id,
    },
  };
}

function googlePay({ name, public_url, stripe }: Settings, testing: boolean): PaymentHandler {
  return {
    id: GOOGLE_PAY_HANDLER_ID,
    // The date is that of Google's handler, and is the same in every UCP release.
    version: "2026-01-23",
    spec: "https://pay.google.com/gp/p/ucp/2026-01-23/",
    schema: "https://pay.google.com/gp/p/ucp/2026-01-23/schemas/config.json",
    config: {
      api_version: 2,
      api_version_minor: 0,
      environment: testing ? "TEST" : "PRODUCTION",
      merchant_info: {
        merchant_name: name,
        merchant_id: stripe.google_merchant_id,
        ...(public_url && { merchant_origin: new URL(public_url).hostname }),
      },
      allowed_payment_methods: [
        {
          type: "CARD",
          parameters: {
            // Google's UCP handler allows no other method, though its web API does.
            allowed_auth_methods: ["PAN_ONLY"],
            allowed_card_networks: ["AMEX", "DISCOVER", "JCB", "MASTERCARD", "VISA"],
          },
          tokenization_specification: {
            type: "PAYMENT_GATEWAY",
            parameters: {
              gateway: "stripe",
              "stripe:version": "2018-10-31",
              "stripe:publishableKey": stripe.publishable_key,
            },
          },
        },
      ],
    },
  };
}

const CardTokenId = v.pipe(v.string(), v.regex(/^tok_\w{1,250}$/));
const SharedTokenId = v.pipe(v.string(), v.regex(/^spt_\w{1,250}$/));
/** With Stripe as its gateway, Google Pay hands over a whole Stripe token object as JSON text. */
const GooglePayToken = v.union([
  CardTokenId,
  v.pipe(
    v.string(),
    v.parseJson(),
    v.object({ id: CardTokenId }),
    v.transform(({ id }) => id),
  ),
]);

export type StripeToken = { kind: "card" | "shared"; id: string } | { kind: "unusable"; reason: string };

/** Lets through only single-use tokens: never a card number, nor the id of a card that the account has on file. */
export function tokenOf({ handler_id, credential }: PaymentInstrumentInput): StripeToken {
  if (handler_id === GOOGLE_PAY_HANDLER_ID) {
    const token = v.safeParse(GooglePayToken, credential?.token);
    return token.success
      ? { kind: "card", id: token.output }
      : { kind: "unusable", reason: "Send the token that Google Pay made with Stripe as the gateway, unchanged." };
  }
  return v.is(SharedTokenId, credential?.token)
    ? { kind: "shared", id: credential.token }
    : { kind: "unusable", reason: "This handler takes a Stripe shared payment token, which starts with spt_." };
}
