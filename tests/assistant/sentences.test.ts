import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { agentFor } from "../support/agent.ts";
import { hasShared } from "../support/shared.ts";
import { type Store, startStore } from "../support/store.ts";
import { importCatalog, play } from "./dialogues.ts";
import { FURTHER_SENTENCES, QUESTIONS } from "./further-sentences.ts";
import { SENTENCES } from "./sentences.ts";

describe.skipIf(!hasShared)("on real catalogs", () => {
  let store: Store;
  const [verdicts, further] = [[], []];
  beforeAll(async () => {
    store = await startStore();
    for (const [file, dialogues] of Object.entries(SENTENCES)) {
      await importCatalog(store, file);
      verdicts.push(...(await play(store, agentFor(store), dialogues)));
    }
    for (const [file, dialogues] of Object.entries(FURTHER_SENTENCES)) {
      await importCatalog(store, file);
      further.push(...(await play(store, agentFor(store), [...dialogues, ...QUESTIONS[file]])));
    }
  }, 180_000);
  afterAll(() => store?.stop());

  test("no sentence does a wrong thing to the checkout", () => {
    expect([...verdicts, ...further].filter(({ wrong }) => wrong.length > 0)).toEqual([]);
  });

  test("at least 54 of the 60 do the right thing", () => {
    const failed = verdicts.filter(({ wrong, missed }) => wrong.length + missed.length > 0);
    console.log(`${verdicts.length - failed.length} of ${verdicts.length} sentences did the right thing.`, failed);
    expect(verdicts).toHaveLength(60);
    expect(failed.length).toBeLessThanOrEqual(6);
  });

  test("so do the further sentences and questions, but for a weight, which the catalog does not publish", () => {
    expect(further).toHaveLength(40);
    expect(further.filter(({ missed }) => missed.length > 0)).toMatchObject([
      { say: "How heavy is the Hoodie with Zipper?" },
    ]);
  });
});
