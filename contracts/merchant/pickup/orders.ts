import * as v from "valibot";
import { about, named } from "../../primitives.ts";
import { PostalAddress } from "../../shopping/buyer.ts";

export const OrderPickup = named(
  "OrderPickup",
  "Where the buyer collects an order, as it was at the purchase. Such an order is not to be shipped.",
  v.object({
    location_id: v.string(),
    name: v.string(),
    address: PostalAddress,
    status: about("`preparing`, `ready`, `collected` or `canceled`.", v.string()),
  }),
);
export type OrderPickup = v.InferOutput<typeof OrderPickup>;
