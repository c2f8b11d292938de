import { describe, expect, test } from "vitest";
import { fileChecksums, migrationChecksums } from "./checksums.ts";
import { missingFrom, PINNED_RELEASES, pinnedLines } from "./releases.ts";

const PINNED_FOLDERS = ["tests/baseline", "tests/fixtures", "tests/released"];

test("the first release is pinned", () => expect(PINNED_RELEASES).toContain("90a054b"));

describe.each(PINNED_RELEASES)("since %s", (release) => {
  test("no fixture, baseline or pinned program has been edited or removed", () => {
    const edited = missingFrom(fileChecksums(PINNED_FOLDERS), release, "checksums.txt");
    expect(edited, "Restore these files, and add new ones beside them.").toEqual([]);
  });

  test("no migration has been edited", async () => {
    const released = pinnedLines(release, "migrations.txt");
    const present = (await migrationChecksums()).slice(0, released.length);
    expect(present, "Restore the migration, and add a new one after it.").toEqual(released);
  });
});
