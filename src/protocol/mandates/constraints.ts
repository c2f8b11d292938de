import * as v from "valibot";
import { MandateError } from "./failure.ts";

const MAX_ALLOWANCES = 100;
const Quantity = v.pipe(v.number(), v.safeInteger(), v.minValue(1));

const Allowance = v.object({ quantity: Quantity, acceptable_items: v.array(v.object({ id: v.string() })) });
type Allowance = v.InferOutput<typeof Allowance>;

const Constraint = v.variant("type", [
  v.object({
    type: v.literal("checkout.allowed_merchants"),
    allowed: v.array(v.object({ website: v.optional(v.string()) })),
  }),
  v.object({ type: v.literal("checkout.line_items"), items: v.pipe(v.array(Allowance), v.maxLength(MAX_ALLOWANCES)) }),
]);

const Basket = v.object({ line_items: v.array(v.object({ item: v.object({ id: v.string() }), quantity: Quantity })) });
type Line = v.InferOutput<typeof Basket>["line_items"][number];

export function isAtOrigin(url: string | undefined, origin: string): boolean {
  return url !== undefined && URL.canParse(url) && new URL(url).origin === origin;
}

/** Throws unless the checkout keeps within one constraint of an open mandate. AP2 has an unknown kind fail. */
export function enforceConstraint(constraint: unknown, checkout: object, origin: string): void {
  if (!v.is(Constraint, constraint)) {
    throw outOfScope("The mandate has a constraint that the store cannot evaluate. Present a closed mandate.");
  }
  if (constraint.type === "checkout.allowed_merchants") {
    if (constraint.allowed.some(({ website }) => isAtOrigin(website, origin))) return;
    throw outOfScope(`The mandate allows no merchant whose website is ${origin}.`);
  }
  if (!v.is(Basket, checkout) || !fillsExactly(constraint.items, checkout.line_items)) {
    throw outOfScope("The checkout's items and quantities are not those that the mandate allows.");
  }
}

interface Slot {
  accepts: Set<string>;
  free: number;
  /** The units placed here, by item id. */
  held: Map<string, number>;
}

/** An item may suit several allowances, so this is a maximum flow: every unit placed, and every allowance full. */
function fillsExactly(allowances: Allowance[], lines: Line[]): boolean {
  const slots = allowances.map(
    ({ acceptable_items, quantity }): Slot => ({
      accepts: new Set(acceptable_items.map(({ id }) => id)),
      free: quantity,
      held: new Map(),
    }),
  );
  // Each round fills a slot, empties a holding or finishes a line. The budget stops a contrived case.
  let rounds = 10 * (slots.length + lines.length);
  for (const { item, quantity } of lines) {
    for (let left = quantity; left > 0; ) {
      const placed = rounds-- > 0 ? place(item.id, left, slots, new Set()) : 0;
      if (placed === 0) return false;
      left -= placed;
    }
  }
  return slots.every(({ free }) => free === 0);
}

/** Places up to `units` of an item, moving other items aside where it must, and returns how many it placed. */
function place(id: string, units: number, slots: Slot[], visited: Set<Slot | string>): number {
  visited.add(id);
  const open = slots.filter((slot) => slot.accepts.has(id) && !visited.has(slot));
  for (const slot of open) visited.add(slot);
  for (const slot of open.toSorted((a, b) => b.free - a.free)) {
    for (const [other, count] of slot.held) {
      if (slot.free > 0) break;
      if (count === 0 || visited.has(other)) continue;
      slot.free = place(other, Math.min(units, count), slots, visited);
      slot.held.set(other, count - slot.free);
    }
    const placed = Math.min(units, slot.free);
    if (placed === 0) continue;
    slot.free -= placed;
    slot.held.set(id, (slot.held.get(id) ?? 0) + placed);
    return placed;
  }
  return 0;
}

function outOfScope(content: string): MandateError {
  return new MandateError("mandate_scope_mismatch", content);
}
