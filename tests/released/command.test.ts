import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { commandFlags, runCommandLines } from "./command.ts";
import { missingFrom, PINNED_RELEASES, pinnedPath } from "./releases.ts";
import { breaksOf } from "./superset.ts";

/** New columns come at the end, so a present row is cut where the released one ended. */
const withoutNewColumns = (row, released = "") => (row.startsWith(`${released},`) ? released : row);

describe.each(PINNED_RELEASES)("the command of %s", (release) => {
  const runs = JSON.parse(readFileSync(pinnedPath(release, "command/results.json"), "utf8"));
  let results;
  beforeAll(async () => {
    results = await runCommandLines(release);
  });

  test("keeps its commands, flags, defaults and choices", async () => {
    expect(missingFrom(await commandFlags(), release, "command/flags.txt")).toEqual([]);
  });

  test.each(runs.map((run, index) => [run.line, run, index]))("%s", (_, released, index) => {
    const csv = results[index].csv?.map((row, number) => withoutNewColumns(row, released.csv?.[number]));
    expect(breaksOf(released, { ...results[index], csv })).toEqual([]);
  });
});
