import { refusal } from "../../../contracts/errors.ts";
import type { Basket } from "../baskets/basket.ts";
import { exceedsBytes } from "../text.ts";
import type { TrustLevel } from "./levels.ts";

type Contents = Pick<Basket, "draft" | "quote">;
type Limits = TrustLevel["basketBytes"];

const PARTS: Record<keyof Limits, { of(basket: Contents): object; name: string; advice: string }> = {
  details: {
    of: ({ draft: { lines: _lines, ...details } }) => details,
    name: "The buyer, addresses, instruments, context and attribution",
    advice: "Send fewer or shorter ones.",
  },
  whole: { of: ({ draft, quote }) => [draft, quote], name: "The basket", advice: "Split it into several orders." },
};

/** The part of a basket that has grown past its limit. One that was stored larger may stay as it is, or shrink. */
export function oversizePart(basket: Contents, before: Contents | undefined, limits: Limits): keyof Limits | undefined {
  const whole = JSON.stringify(PARTS.whole.of(basket));
  if (!exceedsBytes(whole, Math.min(limits.details, limits.whole))) return undefined;
  return (["details", "whole"] as const).find((part) => {
    const json = part === "whole" ? whole : JSON.stringify(PARTS[part].of(basket));
    return (
      exceedsBytes(json, limits[part]) && !(before && json.length <= JSON.stringify(PARTS[part].of(before)).length)
    );
  });
}

export function checkBasketSize(basket: Contents, before: Contents | undefined, limits: Limits): void {
  const part = oversizePart(basket, before, limits);
  if (!part) return;
  const { name, advice } = PARTS[part];
  throw refusal("request_too_large", `${name} would take more than the limit of ${limits[part] / 1024} KiB. ${advice}`);
}

/** A mandate and its keys are stored in one row with the basket, and then with the order. */
export function checkEvidenceSize(evidence: object, { whole }: Limits): void {
  if (!exceedsBytes(JSON.stringify(evidence), whole)) return;
  const content = `The mandate and your profile's keys would take more than the limit of ${whole / 1024} KiB.`;
  throw refusal("request_too_large", content, { path: "$.ap2.checkout_mandate" });
}
