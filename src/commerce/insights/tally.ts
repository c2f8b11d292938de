import { type Caller, type Owner, STOREFRONT, UNVERIFIED } from "../callers.ts";

/** Counted by platform. */
export type Activity = "searches" | "carts" | "checkouts";
/** Counted by their text, which is kept only once it recurs. A query counts as `missed` as well as `query`. */
export type PhraseKind = "query" | "missed" | "question";
export type CountKind = Activity | PhraseKind | "stalled";

export interface Count {
  kind: CountKind;
  name: string;
  count: number;
}

/** Counts that wait in memory to be stored. */
export type Tally = Map<string, Count>;

/** Stands for the platforms that a day had no room to name. */
export const OTHER_PLATFORMS = "other";
const MOST_WAITING = 500;

export function isActivity(kind: CountKind): kind is Activity {
  return kind === "searches" || kind === "carts" || kind === "checkouts";
}

/** Counts one. A full tally takes no new text, but loses no activity. */
export function addTo(tally: Tally, kind: CountKind, given: string): void {
  const fits = tally.size < MOST_WAITING || tally.has(`${kind} ${given}`);
  if (!fits && !isActivity(kind)) return;
  const name = fits ? given : OTHER_PLATFORMS;
  const key = `${kind} ${name}`;
  tally.set(key, { kind, name, count: (tally.get(key)?.count ?? 0) + 1 });
}

/** The name that activity is counted under. As with orders, a live store credits only a platform that proved it. */
export function countedAs(who: Owner | Caller, sandbox: boolean): string {
  if (!("platform" in who) || who.platform === STOREFRONT) return STOREFRONT;
  return who.authenticated || sandbox ? who.platform : UNVERIFIED;
}
