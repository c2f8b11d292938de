import type { FieldChange, ImportResult, StockMode } from "../../../contracts/merchant/imports.ts";
import type { KeptProduct, Merged } from "./merge.ts";

const LISTED_UNMATCHED = 20;
const SHOWN_LENGTH = 200;

/** What an import has done so far. */
export interface Tally extends Pick<ImportResult, "added" | "changed" | "unchanged" | "removed"> {
  moved: number;
  still_hidden: number;
  counts: { set: number; repeated: number; outdated: number; ignored: number; deducted: number; trusted: number };
  unmatched: number;
  /** The first few. */
  unmatched_notes: string[];
}

export function emptyTally(): Tally {
  return {
    added: 0,
    changed: 0,
    unchanged: 0,
    removed: 0,
    moved: 0,
    still_hidden: 0,
    counts: { set: 0, repeated: 0, outdated: 0, ignored: 0, deducted: 0, trusted: 0 },
    unmatched: 0,
    unmatched_notes: [],
  };
}

export function tallyUnmatched(tally: Tally, note: string): void {
  tally.unmatched += 1;
  if (tally.unmatched_notes.length < LISTED_UNMATCHED) tally.unmatched_notes.push(note);
}

export function tallyCounts({ counts }: Tally, outcomes: Merged["counts"]): void {
  for (const { verdict, level, count, before, deducted, trusted } of outcomes) {
    counts.deducted += deducted;
    if (verdict !== "taken") {
      if (count.units !== undefined && count.units !== level.stock) counts[verdict] += 1;
    } else if (level.stock !== before) {
      counts.set += 1;
      counts.trusted += trusted;
    }
  }
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** The fields in which two records differ. Holds are the store's own, and no import's doing. */
export function fieldChanges(before: object, after: object, variant_id?: string): FieldChange[] {
  const changes: FieldChange[] = [];
  for (const field of Object.keys({ ...before, ...after })) {
    const [was, is]: unknown[] = [Reflect.get(before, field), Reflect.get(after, field)];
    if (was === is || field === "reserved" || textOf(was) === textOf(is)) continue;
    const shown = (value: unknown): string | undefined => textOf(value)?.slice(0, SHOWN_LENGTH).toWellFormed();
    changes.push({ variant_id, field, before: shown(was), after: shown(is) });
  }
  return changes;
}

export function productChanges(before: KeptProduct, after: KeptProduct): FieldChange[] {
  const present = new Map(before.variants.map((variant) => [variant.facts.id, variant]));
  return [
    ...fieldChanges(before.facts, after.facts),
    ...(before.demo === after.demo ? [] : [{ field: "demo", before: "true", after: "false" }]),
    ...after.variants.flatMap(({ facts, position }) => {
      const was = present.get(facts.id);
      if (!was) return [{ variant_id: facts.id, field: "id", after: facts.id }];
      return fieldChanges({ ...was.facts, position: was.position }, { ...facts, position }, facts.id);
    }),
  ];
}

/** `stated` is the mode, if the import named one. */
export function resultOf(tally: Tally, stated: StockMode | undefined): ImportResult {
  const { added, changed, unchanged, removed, moved, still_hidden, unmatched, unmatched_notes } = tally;
  const { set, repeated, outdated, ignored, deducted, trusted } = tally.counts;
  const kept = repeated + outdated + ignored;
  const unlisted = unmatched - unmatched_notes.length;
  const notes: [count: number, text: string][] = [
    [moved, "variant(s) moved to another product, since the import lists their ids there."],
    [still_hidden, "product(s) stay hidden, since the import does not say whether they are published."],
    [
      repeated,
      "stock count(s) equal the last import's, so the sales and edits since then stand. If you have restocked to the same number, import with --stock available.",
    ],
    [outdated, "stock count(s) are older than the store's own, and were left out."],
    [
      stated === undefined ? trusted : 0,
      "unit(s) are sold here and not yet shipped. If the new counts still include them, import with --stock on-hand.",
    ],
    [unlisted, "more count(s) match no variant."],
  ];
  return {
    added,
    changed,
    unchanged,
    removed,
    stock: stated || set + kept + deducted > 0 ? { mode: stated ?? "changed", set, kept, deducted } : undefined,
    unmatched: unmatched || undefined,
    warnings: [...unmatched_notes, ...notes.flatMap(([count, text]) => (count > 0 ? `${count} ${text}` : []))],
  };
}
