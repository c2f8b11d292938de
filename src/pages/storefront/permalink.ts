import { base64url } from "jose";
import * as v from "valibot";
import { MAX_LOOKUP_IDS } from "../../../contracts/limits.ts";
import { Id, listOf } from "../../../contracts/primitives.ts";
import { basket, basketInput } from "../../../contracts/shopping/cart.ts";
import { FulfillmentInput } from "../../../contracts/shopping/fulfillment.ts";
import { LineItemInput } from "../../../contracts/shopping/line-items.ts";

/** What a link may fill in. A field that does not fit its schema is left out, and the rest still applies. */
const Prefill = v.object({
  buyer: v.fallback(basketInput.buyer, undefined),
  context: v.fallback(basketInput.context, undefined),
  attribution: v.fallback(basketInput.attribution, undefined),
  discounts: v.fallback(basketInput.discounts, undefined),
  fulfillment: v.fallback(v.optional(FulfillmentInput), undefined),
});

const Lines = listOf(LineItemInput, MAX_LOOKUP_IDS);

export interface Permalink {
  lines: LineItemInput[];
  prefill: v.InferOutput<typeof Prefill>;
  /** A path on this store. */
  continueTo: string | undefined;
  /** The parameters that are not UCP's and are safe to pass on. */
  passed: [string, string][];
}

const UCP_ROOTS = new Set([
  ...Object.keys({ ...basket, ...basketInput }),
  ...["status", "links", "fulfillment", "payment", "order", "ap2", "cart_id", "signals"],
]);
const MAX_POINTER_DEPTH = 8;
const CONTROL = /\p{Cc}/u;
/** Names that suggest a secret or a person, and those that the store's own pages act on. */
const WITHHELD =
  /token|secret|key|auth|pass|session|cookie|credential|signature|mandate|jwt|otp|card|mail|phone|name|address|^(ec_|ep_|(code|sig|notice|cursor)$)/i;

function decodeItemId(token: string): string | undefined {
  if (!token.startsWith("~")) return /^[\w.-]+$/.test(token) ? token : undefined;
  const encoded = token.slice(1);
  if (!/^[\w-]+$/.test(encoded) || encoded.length % 4 === 1) return undefined;
  const id = new TextDecoder("utf-8", { fatal: false, ignoreBOM: true }).decode(base64url.decode(encoded));
  // Only canonical base64url of valid UTF-8 comes back the same.
  return base64url.encode(id) === encoded && !CONTROL.test(id) && v.is(Id, id) ? id : undefined;
}

function quantityOf(text: string | undefined): number | undefined {
  return text !== undefined && /^[1-9]\d*$/.test(text) ? Number(text) : undefined;
}

function compactLines(items: string): unknown[] {
  // Some messengers escape the separators. An id never holds either of them.
  const pairs = items.replace(/%3A/gi, ":").replace(/%2C/gi, ",").split(",");
  return pairs.map((pair) => {
    const [, token = "", quantity] = /^([^:]*):(.*)$/.exec(pair) ?? [];
    return { item: { id: decodeItemId(token) }, quantity: quantityOf(quantity) };
  });
}

type Field = { steps: string[]; value: string | number | undefined };

/** Builds the value that some JSON Pointers describe. Indexes give only the order, so none can size an array. */
function assemble(fields: Field[]): unknown {
  const deeper = fields.filter(({ steps }) => steps.length > 0);
  if (deeper.length === 0) return fields[0]?.value;
  const members = [...Map.groupBy(deeper, ({ steps }) => steps[0] ?? "")].map(([step, group]): [string, unknown] => [
    step,
    assemble(group.map(({ steps, value }) => ({ steps: steps.slice(1), value }))),
  ]);
  return members.every(([step]) => /^(0|[1-9]\d*)$/.test(step))
    ? members.sort(([a], [b]) => Number(a) - Number(b)).map(([, value]) => value)
    : Object.fromEntries(members);
}

function safePath(wanted: string): string | undefined {
  if (!/^\/(?!\/)/.test(wanted) || /[\\\s\p{Cc}]|:\/\//u.test(wanted)) return undefined;
  const { pathname, search, hash } = new URL(wanted, "https://store.invalid");
  // Removing dot segments can leave two leading slashes, which a browser reads as another host.
  return pathname.startsWith("//") ? undefined : pathname + search + hash;
}

/** Reads `/buy/{items}?{query}`. Gives nothing for a link that is malformed or ambiguous. */
export function readPermalink(url: URL): Permalink | undefined {
  const fields = new Map<string, Field>();
  const passed: Permalink["passed"] = [];
  const destinations = url.searchParams.getAll("continue_to");
  for (const [name, value] of url.searchParams) {
    if (name === "continue_to") continue;
    if (CONTROL.test(name + value)) return undefined;
    const pointer = name.replace(/^\/+/, "");
    const steps = pointer.split("/").map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
    if (!UCP_ROOTS.has(steps[0] ?? "")) {
      if (!WITHHELD.test(name) && !value.includes("@")) passed.push([name, value]);
    } else if (fields.has(pointer)) return undefined;
    // Consent is the buyer's to give, never a link's.
    else if (steps.length <= MAX_POINTER_DEPTH && !/^buyer\/consent(\/|$)/.test(pointer))
      fields.set(pointer, { steps, value: /^line_items\/\d+\/quantity$/.test(pointer) ? quantityOf(value) : value });
  }
  const state = v.parse(v.record(v.string(), v.unknown()), assemble([...fields.values()]) ?? {});
  const items = url.pathname.replace(/^\/buy\/?/, "");
  const lines = v.safeParse(Lines, items ? compactLines(items) : (state.line_items ?? []));
  if (!lines.success) return undefined;
  const continueTo = destinations.length === 1 ? safePath(destinations[0] ?? "") : undefined;
  return { lines: lines.output, prefill: v.parse(Prefill, state), continueTo, passed };
}
