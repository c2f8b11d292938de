import * as v from "valibot";
import { MAX_DESTINATIONS, MAX_LINE_ITEMS } from "../limits.ts";
import { about, listOf, maybe, named, Text } from "../primitives.ts";
import { PostalAddress, postalAddress } from "./buyer.ts";
import { Description } from "./envelope.ts";
import { Total } from "./line-items.ts";

export const Destination = named(
  "Destination",
  "An address that the goods can go to, or a location where they can be collected.",
  v.object({
    id: v.string(),
    type: about("`shipping_address`, or `business_location`, which has `name` and `address` instead.", v.string()),
    ...postalAddress,
    name: v.optional(v.string()),
    address: v.optional(PostalAddress),
  }),
);
export type Destination = v.InferOutput<typeof Destination>;

export const FulfillmentOption = named(
  "FulfillmentOption",
  "One shipping rate, or the pickup at the selected location.",
  v.object({
    id: v.string(),
    title: v.string(),
    description: v.optional(Description),
    carrier: v.optional(v.string()),
    earliest_fulfillment_time: maybe("The start of the first day on which it may arrive, in RFC 3339.", v.string()),
    latest_fulfillment_time: maybe("The end of the last day on which it should arrive, in RFC 3339.", v.string()),
    totals: v.array(Total),
  }),
);
export type FulfillmentOption = v.InferOutput<typeof FulfillmentOption>;

const FulfillmentGroup = named(
  "FulfillmentGroup",
  "A parcel and its rates, cheapest first.",
  v.object({
    id: v.string(),
    line_item_ids: v.array(v.string()),
    options: v.optional(v.array(FulfillmentOption)),
    selected_option_id: v.optional(v.string()),
  }),
);

export const FulfillmentMethod = named(
  "FulfillmentMethod",
  "How some lines reach the buyer.",
  v.object({
    id: v.string(),
    type: about("`shipping` or `pickup`.", v.string()),
    line_item_ids: v.array(v.string()),
    destinations: v.optional(v.array(Destination)),
    selected_destination_id: v.optional(v.string()),
    groups: v.optional(v.array(FulfillmentGroup)),
  }),
);
export type FulfillmentMethod = v.InferOutput<typeof FulfillmentMethod>;

const AvailableMethod = named(
  "AvailableMethod",
  "A way in which some lines could reach the buyer.",
  v.object({
    type: about("`shipping` or `pickup`.", v.string()),
    line_item_ids: v.array(v.string()),
    description: v.optional(v.string()),
  }),
);

export const Fulfillment = named(
  "Fulfillment",
  "Shipping or pickup for the physical lines. Needs the fulfillment extension.",
  v.object({
    methods: v.optional(v.array(FulfillmentMethod)),
    available_methods: maybe("Present while the store offers pickup.", v.array(AvailableMethod)),
  }),
);
export type Fulfillment = v.InferOutput<typeof Fulfillment>;

const DestinationInput = named(
  "DestinationInput",
  "An address. An `id` alone refers to one that the checkout already has.",
  v.object({ id: v.optional(Text), type: maybe("`shipping_address`, or left out.", Text), ...postalAddress }),
);

const FulfillmentGroupInput = named(
  "FulfillmentGroupInput",
  "The rate chosen for a parcel.",
  v.object({ id: v.optional(Text), selected_option_id: maybe("Left out, the cheapest rate is used.", Text) }),
);

const FulfillmentMethodInput = named(
  "FulfillmentMethodInput",
  "Where and how to ship, or where to collect. One method carries every physical line.",
  v.object({
    id: v.optional(Text),
    type: maybe("`shipping` or `pickup`.", Text),
    line_item_ids: v.optional(listOf(Text, MAX_LINE_ITEMS)),
    destinations: v.optional(listOf(DestinationInput, MAX_DESTINATIONS)),
    selected_destination_id: maybe("One of several addresses, or a pickup location.", Text),
    groups: v.optional(listOf(FulfillmentGroupInput, MAX_DESTINATIONS)),
  }),
);

export const FulfillmentInput = named(
  "FulfillmentInput",
  "The buyer's shipping choices.",
  v.object({ methods: v.optional(listOf(FulfillmentMethodInput, MAX_DESTINATIONS)) }),
);
export type FulfillmentInput = v.InferOutput<typeof FulfillmentInput>;
