import type { PostalAddress } from "../../contracts/shopping/buyer.ts";
import type { Checkout } from "../../contracts/shopping/checkout.ts";
import { isErrorResponse } from "../../contracts/shopping/envelope.ts";
import type { FulfillmentInput } from "../../contracts/shopping/fulfillment.ts";
import type { LineItemInput } from "../../contracts/shopping/line-items.ts";
import { sum } from "../commerce/money.ts";
import { callAsAgentNow, replyFor } from "../procedures/edge.ts";
import { perform } from "./operations.ts";
import type { Answer, Fields, Turn } from "./turn.ts";
import { quantityOf, type Summary } from "./wording.ts";

/** The members of an update that differ from the checkout as it stands. There is none at a conversation's start. */
export type Edit = (checkout: Checkout | undefined) => Fields;

function linesOf(checkout: Checkout | undefined): LineItemInput[] {
  return (checkout?.line_items ?? []).map(({ id, item, quantity }) => ({ id, item: { id: item.id }, quantity }));
}

/** Consent stays out: an update that leaves it out keeps the answers, in every release. */
function contactOf(checkout: Checkout | undefined): Fields {
  const { consent: _kept, ...contact } = checkout?.buyer ?? {};
  return contact;
}

export function pickupAt(locationId: string | undefined): FulfillmentInput {
  return { methods: [{ type: "pickup", selected_destination_id: locationId }] };
}

function shippingOf(checkout: Checkout | undefined, address?: PostalAddress, optionId?: string): FulfillmentInput {
  const [method] = checkout?.fulfillment?.methods ?? [];
  if (method?.type === "pickup" && !address) return pickupAt(method.selected_destination_id);
  // A new address may have other rates, so it does not inherit the old choice.
  const option = optionId ?? (address ? undefined : method?.groups?.[0]?.selected_option_id);
  const destinations = address ? [address] : (method?.destinations ?? []);
  if (destinations.length === 0 && option === undefined) return {};
  const selected_destination_id = address ? undefined : method?.selected_destination_id;
  return {
    methods: [{ type: "shipping", destinations, selected_destination_id, groups: [{ selected_option_id: option }] }],
  };
}

/**
 * Sets how many of a variant there are, given how many there were; none removes the line.
 * Of several candidates it takes one that the checkout holds, or else the first.
 */
export function withQuantity(candidates: readonly string[], quantityAfter: (before: number) => number): Edit {
  return (checkout) => {
    const lines = linesOf(checkout);
    const [variantId = ""] = [
      ...lines.map(({ item }) => item.id).filter((id) => candidates.includes(id)),
      ...candidates,
    ];
    const own = lines.filter(({ item }) => item.id === variantId);
    const quantity = quantityAfter(sum(own.map((line) => line.quantity)));
    const changed = quantity > 0 ? [{ ...own[0], item: { id: variantId }, quantity }] : [];
    if (own.length === 0) return { line_items: [...lines, ...changed] };
    return { line_items: lines.flatMap((line) => (line === own[0] ? changed : own.includes(line) ? [] : [line])) };
  };
}

/** Puts another variant in a line's place. Units of it that the checkout already holds are kept. */
export function withSwap(lineId: string, variantId: string, quantity: number): Edit {
  return (checkout) => {
    const others = linesOf(checkout).filter(({ id }) => id !== lineId);
    const held = sum(others.filter(({ item }) => item.id === variantId).map((line) => line.quantity));
    const line = { item: { id: variantId }, quantity: quantity + held };
    return {
      line_items: linesOf(checkout).flatMap((own) => (own.id === lineId ? line : own.item.id === variantId ? [] : own)),
    };
  };
}

export function withBuyer(buyer: Fields): Edit {
  return (checkout) => ({ buyer: { ...contactOf(checkout), ...buyer } });
}

export function withShipping(address: PostalAddress | undefined, optionId: string | undefined): Edit {
  return (checkout) => ({ fulfillment: shippingOf(checkout, address, optionId) });
}

/**
 * The conversation's checkout, unless it has none or that one is finished. The ledger takes a read to mean
 * that the agent has seen the total, so an answer that follows this call must carry the checkout.
 */
export async function openCheckout({ context, memory }: Turn): Promise<Checkout | undefined> {
  if (memory.checkout === undefined) return undefined;
  const checkout = await callAsAgentNow("getCheckout", { id: memory.checkout }, context);
  return isErrorResponse(checkout) || ["completed", "canceled"].includes(checkout.status) ? undefined : checkout;
}

/** UCP's update replaces the whole checkout, so one change is sent together with all that should stay. */
function send(turn: Turn, checkout: Checkout | undefined, edit: Edit): ReturnType<typeof perform> {
  if (!checkout) return perform(turn, "createCheckout", { line_items: [], ...edit(undefined) });
  return perform(turn, "updateCheckout", {
    id: checkout.id,
    line_items: linesOf(checkout),
    buyer: contactOf(checkout),
    context: checkout.context,
    discounts: { codes: checkout.discounts?.codes ?? [] },
    fulfillment: shippingOf(checkout),
    payment: checkout.payment,
    ...edit(checkout),
  });
}

export function unitsOf(lines: Summary["line_items"], variantId: string): number {
  return sum(lines.filter(({ item }) => item.id === variantId).map(quantityOf));
}

/** Changes the checkout, or starts one, and remembers the line that changed, which "that" now means. */
export async function applyEdit(turn: Turn, checkout: Checkout | undefined, edit: Edit): ReturnType<typeof perform> {
  const answer = await send(turn, checkout, edit);
  const [before, after] = [checkout?.line_items ?? [], answer.summary.line_items];
  const changed = [...before, ...after].findLast(({ item }) => unitsOf(before, item.id) !== unitsOf(after, item.id));
  if (changed) {
    const { id } = changed.item;
    Object.assign(turn.memory, { line: id, focus: { id, words: [] }, last: "changed", pending: undefined });
  }
  return answer;
}

/** An answer that changes nothing, with the checkout that was read for it. */
export async function beside(turn: Turn, checkout: Checkout | undefined, answer: Answer): Promise<Answer> {
  if (!checkout) return answer;
  return { ...answer, data: { ...answer.data, checkout: await replyFor("getCheckout", checkout, turn.context) } };
}

export function destinationIn(checkout: Checkout | undefined): PostalAddress | undefined {
  const [method] = checkout?.fulfillment?.methods ?? [];
  const chosen = method?.destinations?.find(({ id }) => id === method.selected_destination_id);
  if (!chosen || method?.type === "pickup") return undefined;
  const { id: _id, type: _type, ...address } = chosen;
  return address;
}
