import * as v from "valibot";
import { about, maybe, named, Timestamp } from "../primitives.ts";
import { LineQuantity } from "../shopping/order.ts";

export const ReturnRequest = named(
  "ReturnRequest",
  "A buyer's wish to send shipped units back, made on their order page. It moves no money and no stock.",
  v.object({
    id: v.string(),
    requested_at: Timestamp,
    line_items: v.array(LineQuantity),
    reason: maybe("The buyer's own words.", v.string()),
    open: about("False once a return of those units is recorded, or the order is refunded in full.", v.boolean()),
  }),
);
export type ReturnRequest = v.InferOutput<typeof ReturnRequest>;
