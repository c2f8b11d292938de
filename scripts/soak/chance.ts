import { createHash } from "node:crypto";

export interface Chance {
  /** True this share of the time. */
  odds(share: number): boolean;
  /** A whole number from `least` to `most`. */
  between(least: number, most: number): number;
  pick<T>(choices: readonly [T, ...T[]]): T;
}

/** A stream of choices of its own for each name, so that one purchase does the same whatever the others do. */
export function chanceOf(seed: number, name: string): Chance {
  let drawn = 0;
  const next = (): number =>
    createHash("sha256").update(`${seed} ${name} ${drawn++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least: number, most: number): number => least + Math.floor(next() * (most - least + 1));
  return {
    odds: (share) => next() < share,
    between,
    pick: (choices) => choices[between(0, choices.length - 1)] ?? choices[0],
  };
}
