import * as v from "valibot";
import { about, listOf, maybe, named, Text } from "../primitives.ts";
import { Credential, display, instrument } from "../shopping/payment.ts";

const { id, handler_id, type, billing_address } = instrument;
const { description, ...card } = display;

export const flatCard = { id, handler_id, type, billing_address, ...card, rich_text_description: description };

/** An instrument before 2026-01-23. These have a file of their own because the Worker reads requests with them. */
export const FlatCardInput = named(
  "PaymentInstrumentInput",
  "A card. Only a completion needs its credential. `selected` and `display`, from later releases, are read too.",
  v.object({ ...instrument, ...flatCard, credential: v.optional(Credential) }),
);
export type FlatCardInput = v.InferOutput<typeof FlatCardInput>;

export const selectedCard = maybe("The `id` of the instrument that the buyer picked.", Text);

export const FlatPaymentInput = named(
  "PaymentInput",
  "The buyer's cards.",
  v.object({ selected_instrument_id: selectedCard, instruments: v.optional(listOf(FlatCardInput, 20)) }),
);

export const flatPayments = {
  payment: v.optional(FlatPaymentInput),
  payment_data: v.optional(about("The card to charge.", FlatCardInput)),
};
