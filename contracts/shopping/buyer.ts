import * as v from "valibot";
import { listOf, maybe, named, Text } from "../primitives.ts";
import { Link } from "./envelope.ts";

export const locality = {
  address_country: maybe("An ISO 3166-1 code, such as `US`. English names are read too.", Text),
  address_region: maybe("The state or province, best as its code, such as `CA`.", Text),
  postal_code: v.optional(Text),
};

export const postalAddress = {
  first_name: v.optional(Text),
  last_name: v.optional(Text),
  street_address: v.optional(Text),
  extended_address: maybe("Apartment, floor or suite.", Text),
  address_locality: maybe("The city or town.", Text),
  ...locality,
  phone_number: v.optional(Text),
};

export const PostalAddress = named("PostalAddress", "A postal address.", v.object(postalAddress));
export type PostalAddress = v.InferOutput<typeof PostalAddress>;

export const Context = named(
  "Context",
  "Hints about the buyer, used until an address says better.",
  v.object({
    ...locality,
    intent: maybe("What the buyer is after, in free text.", v.pipe(v.string(), v.maxLength(4000))),
    language: maybe("A BCP 47 tag.", Text),
    currency: maybe("The currency that a price filter is written in.", Text),
    eligibility: maybe("Benefits that the buyer claims. This store grants none.", listOf(Text, 20)),
  }),
);
export type Context = v.InferOutput<typeof Context>;

export const Attribution = named(
  "Attribution",
  "Campaign and click ids. They change no reply, and are kept with the order.",
  v.pipe(v.record(Text, v.pipe(v.string(), v.maxLength(2000))), v.maxEntries(32)),
);
export type Attribution = v.InferOutput<typeof Attribution>;

const choice = {
  granted: v.boolean(),
  source: named(
    "ConsentSource",
    "`business` for the store's default, `platform` for what the buyer said.",
    v.picklist(["business", "platform"]),
  ),
};
const offer = { ...choice, description: v.string(), links: v.optional(v.array(Link)) };

const ConsentSegment = named("ConsentSegment", "One channel of a purpose. It outranks the purpose.", v.object(offer));

const ConsentPurpose = named(
  "ConsentPurpose",
  "One use of the buyer's data, and whether it is allowed.",
  v.object({
    ...offer,
    segments: v.optional(named("ConsentSegments", "Segments by name.", v.record(v.string(), ConsentSegment))),
  }),
);

export const Consent = named(
  "Consent",
  "Every purpose that the store asks about, by name. Needs the buyer consent extension.",
  v.record(v.string(), ConsentPurpose),
);
export type Consent = v.InferOutput<typeof Consent>;

const SegmentChoice = named("SegmentChoice", "The answer for one segment.", v.object(choice));

const ConsentChoice = named(
  "ConsentChoice",
  "The answer for one purpose.",
  v.object({
    ...choice,
    segments: v.optional(named("SegmentChoices", "Answers by segment name.", v.record(Text, SegmentChoice))),
  }),
);

export const ConsentChoices = named(
  "ConsentChoices",
  "Answers by purpose name. Leaving this out keeps the earlier answers.",
  v.record(Text, ConsentChoice),
);
export type ConsentChoices = v.InferOutput<typeof ConsentChoices>;

const contact = {
  first_name: v.optional(Text),
  last_name: v.optional(Text),
  email: maybe("Where the order confirmation goes.", Text),
  phone_number: v.optional(Text),
};

export const BuyerInput = named(
  "BuyerInput",
  "What the agent knows of the buyer.",
  v.object({ ...contact, consent: v.optional(ConsentChoices) }),
);
export type BuyerInput = v.InferOutput<typeof BuyerInput>;

export const Buyer = named("Buyer", "The person buying.", v.object({ ...contact, consent: v.optional(Consent) }));
export type Buyer = v.InferOutput<typeof Buyer>;
