import type { Caller } from "../callers.ts";
import type { Basket } from "./basket.ts";

/** What the edge needs to know of a cart or checkout, and UCP has no field for. It is stored with a replayable reply. */
export interface EdgeNote {
  revision: number;
  /** The positions in `discounts.applied` of the discounts on the whole order. */
  whole_order?: number[] | undefined;
  /** The call asked for a new checkout, and got the one that its cart already had. */
  existed?: true | undefined;
}

export type Noted<Reply> = Reply & { note?: EdgeNote | undefined };

/** Only an agent's reply passes the edge, which takes the note off. */
export function withNote<Reply extends object>(view: Reply, basket: Basket, caller: Caller): Noted<Reply> {
  if (caller.kind !== "agent") return view;
  return { ...view, note: { revision: basket.revision, whole_order: basket.quote.whole_order } };
}

export function asExisting<Reply extends object>(reply: Noted<Reply>): Noted<Reply> {
  return reply.note ? { ...reply, note: { ...reply.note, existed: true } } : reply;
}
