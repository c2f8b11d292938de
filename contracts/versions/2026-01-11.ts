import * as v from "valibot";
import { about, maybe, named, Text } from "../primitives.ts";
import { Config, registryEntry } from "../shopping/envelope.ts";
import { FlatCardInput, FlatPaymentInput, flatCard, selectedCard } from "./flat-cards.ts";
import { type Changes, withExample, withFields } from "./revise.ts";

const { version, spec } = registryEntry;

const Capability = named(
  "Capability",
  "A capability or an extension.",
  v.object({
    name: about("Its reverse-domain name.", v.string()),
    ...registryEntry,
    extends: maybe("The capability that an extension adds to.", v.string()),
  }),
);

const Binding = named(
  "Binding",
  "Where one transport answers, and where its definition is published.",
  v.object({ schema: v.optional(v.string()), endpoint: v.optional(v.string()) }),
);
const binding = v.optional(Binding);

const Service = named(
  "Service",
  "A service and its transports.",
  v.object({ version, spec, rest: binding, mcp: binding, a2a: binding, embedded: binding }),
);

const handlers = v.array(
  named(
    "PaymentHandler",
    "A way to pay that the store accepts.",
    v.object({
      id: about("The value for an instrument's `handler_id`.", v.string()),
      name: about("Its reverse-domain name.", v.string()),
      version,
      spec,
      config_schema: v.string(),
      instrument_schemas: v.array(v.string()),
      config: Config,
    }),
  ),
);

const Card = named(
  "PaymentInstrument",
  "A card, without its credential. A brand or digits that the agent did not send are empty.",
  v.object({ ...flatCard, brand: v.string(), last_digits: v.string() }),
);

const withFullName = withFields({ full_name: maybe("Read where there is no first or last name.", Text) });

const testCard = {
  id: "card_1",
  handler_id: "mock_payment_handler",
  type: "card",
  brand: "visa",
  last_digits: "4242",
  credential: { type: "token", token: "success_token" },
};

/** How 2026-01-11 differs on the wire from 2026-01-23. */
export const firstReleaseChanges: Changes = {
  BusinessProfile: withFields({ payment: named("AcceptedPayment", "The ways to pay.", v.object({ handlers })) }),
  BusinessTerms: withFields({ supported_versions: null, payment_handlers: null }),
  Services: () => named("Services", "Services by reverse-domain name.", v.record(v.string(), Service)),
  Capabilities: () => named("Capabilities", "The capabilities, each with its name.", v.array(Capability)),
  Envelope: withFields({ services: null, payment_handlers: null }),
  Payment: () =>
    named(
      "Payment",
      "The ways to pay, and the cards known to a checkout.",
      v.object({ handlers, selected_instrument_id: selectedCard, instruments: v.optional(v.array(Card)) }),
    ),
  PaymentInput: () => FlatPaymentInput,
  CheckoutCompleteRequest: (later) =>
    withExample(withFields({ payment_data: v.optional(FlatCardInput) })(later), {
      id: "chk_example",
      payment_data: testCard,
    }),
  BuyerInput: withFullName,
  DestinationInput: withFullName,
};
