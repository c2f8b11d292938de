import * as v from "valibot";
import { Amount, about, maybe, named, Timestamp } from "../primitives.ts";

export const Dispute = named(
  "Dispute",
  "The buyer has asked their bank for the money back. It is answered in the processor's dashboard.",
  v.object({
    reference: about("The processor's id for it.", v.string()),
    status: about("`needs_response`, `under_review`, `won` or `lost`.", v.string()),
    amount: Amount,
    reason: about("The bank's category, such as `fraudulent`.", v.string()),
    respond_by: maybe("When evidence is due.", Timestamp),
  }),
);
export type Dispute = v.InferOutput<typeof Dispute>;
