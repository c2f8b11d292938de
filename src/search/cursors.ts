import { refusal } from "../../contracts/errors.ts";

/**
 * Where a page ended, and all that the first page settled about the order. A product's rank then depends on that
 * product alone, so others may come and go between pages without any being repeated or skipped.
 */
export interface Bookmark {
  rank: number;
  number: number;
  /** The last place that was scored. */
  boundary: number;
  /** 0 if it is yet to be counted. */
  total: number;
  /** Which tiers count as full matches. */
  lenience: number;
  /** The first page had a full match. */
  anyFull: boolean;
  /** Of the query's terms. */
  weights: number[];
}

export interface Place {
  /** Partial matches are among the results. Left out, the first page decides. */
  closest?: boolean | undefined;
  /** The products on earlier pages. It is what a cursor without a bookmark goes by. */
  offset: number;
  bookmark?: Bookmark | undefined;
}

const CURSOR = /^(near|all)-([0-9a-z]{1,6})((?:_-?[0-9a-z]{1,10}){6,40})?$/;

export function cursorOf({ closest, offset, bookmark: at }: Place): string {
  const marks = at ? [at.rank, at.number, at.boundary, at.total, at.lenience, Number(at.anyFull), ...at.weights] : [];
  return `${closest ? "near" : "all"}-${[offset, ...marks].map((value) => value.toString(36)).join("_")}`;
}

export function placeAt(cursor: string | undefined): Place {
  if (!cursor) return { offset: 0 };
  const [, mode, offset, marks] = CURSOR.exec(cursor) ?? [];
  const path = "$.pagination.cursor";
  if (offset === undefined)
    throw refusal("invalid_request", `${path} must be the cursor of an earlier page.`, { path });
  const place = { closest: mode === "near", offset: Number.parseInt(offset, 36) };
  if (marks === undefined) return place;
  const values = marks
    .slice(1)
    .split("_")
    .map((mark) => Number.parseInt(mark, 36));
  const [rank = 0, number = 0, boundary = 0, total = 0, lenience = 0, anyFull = 0, ...weights] = values;
  return {
    ...place,
    bookmark: { rank, number, boundary, total: Math.abs(total), lenience, anyFull: anyFull > 0, weights },
  };
}
