import * as v from "valibot";
import { about, integer, listOf, maybe, named, Text } from "../primitives.ts";
import { PostalAddress } from "./buyer.ts";

export const display = {
  brand: v.optional(Text),
  last_digits: v.optional(v.pipe(v.string(), v.maxLength(8))),
  expiry_month: v.optional(integer(0, 99)),
  expiry_year: v.optional(integer(0, 9999)),
  description: v.optional(Text),
};

const InstrumentDisplay = named("InstrumentDisplay", "What lets the buyer recognise an instrument.", v.object(display));

export const instrument = {
  id: about("The agent's own name for the instrument.", Text),
  handler_id: about("The `id` of one of the checkout's `ucp.payment_handlers`.", Text),
  type: about("Such as `card`.", Text),
  selected: v.optional(v.boolean()),
  billing_address: v.optional(PostalAddress),
  display: v.optional(InstrumentDisplay),
};

export const PaymentInstrument = named(
  "PaymentInstrument",
  "An instrument, without its credential.",
  v.object(instrument),
);
export type PaymentInstrument = v.InferOutput<typeof PaymentInstrument>;

export const Credential = named(
  "Credential",
  "A token from a payment handler. It is passed to the processor and never stored, logged or sent back.",
  v.object({ type: Text, token: v.optional(v.pipe(v.string(), v.maxLength(65_536))) }),
);
export type Credential = v.InferOutput<typeof Credential>;

export const PaymentInstrumentInput = named(
  "PaymentInstrumentInput",
  "An instrument. Only a completion needs its credential.",
  v.object({ ...instrument, credential: v.optional(Credential) }),
);
export type PaymentInstrumentInput = v.InferOutput<typeof PaymentInstrumentInput>;

export const Payment = named(
  "Payment",
  "The instruments known to a checkout.",
  v.object({ instruments: v.optional(v.array(PaymentInstrument)) }),
);

export const PaymentInput = named(
  "PaymentInput",
  "The buyer's instruments. A completion sends exactly one.",
  v.object({ instruments: v.optional(listOf(PaymentInstrumentInput, 20)) }),
);
export type PaymentInput = v.InferOutput<typeof PaymentInput>;

export const Ap2Authorization = named(
  "Ap2Authorization",
  "The store's signature over this checkout. Needs the AP2 mandates extension.",
  v.object({ merchant_authorization: maybe("A detached JWS over the checkout's JCS form, less `ap2`.", v.string()) }),
);

export const Ap2Mandate = named(
  "Ap2Mandate",
  "The buyer's proof of consent to these terms. Required when AP2 mandates were negotiated.",
  v.object({ checkout_mandate: maybe("An SD-JWT with key binding.", v.string()) }),
);
