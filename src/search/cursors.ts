import { refusal } from "../../contracts/errors.ts";
import type { Search } from "./queries.ts";

type Place = Pick<Search, "closest" | "offset">;

export function cursorOf({ closest, offset }: Place): string {
  return `${closest ? "near" : "all"}-${offset.toString(36)}`;
}

export function placeAt(cursor: string | undefined): Place {
  if (!cursor) return { closest: false, offset: 0 };
  const [, mode, offset] = /^(near|all)-([0-9a-z]{1,6})$/.exec(cursor) ?? [];
  const path = "$.pagination.cursor";
  if (offset === undefined)
    throw refusal("invalid_request", `${path} must be the cursor of an earlier page.`, { path });
  return { closest: mode === "near", offset: Number.parseInt(offset, 36) };
}
