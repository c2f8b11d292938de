import { DatabaseSync } from "node:sqlite";
import { expect, onTestFinished, test } from "vitest";
import { line, readyCheckout } from "../support/agent.ts";
import { startLiveStore } from "../support/live-store.ts";
import { agentProfile } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";
import { CLOUDFLARE_ROW_BYTES, checkRowSizes, measureTables } from "../support/stored-rows.ts";
import { everyFieldFull, many } from "../support/strangers.ts";

test("the largest settings and baskets fit in a row, and so does their backup, which restores whole", async () => {
  const live = await startLiveStore();
  onTestFinished(() => live.stop());
  const { merchant, dataDir } = live.store;
  const register = (n) =>
    merchant.savePlatform({
      profile_url: `https://agent-${n}.example/ucp`,
      profile: { ...agentProfile(), notes: '"😀\\"'.repeat(90_000) },
    });
  await register(1);
  await register(2);
  const tooLarge = (limit) => ({ code: "request_too_large", content: expect.stringContaining(limit) });
  await expect(register(3)).rejects.toMatchObject({ status: 400, message: expect.stringContaining("2 MB") });

  const item = await live.newItem();
  const basket = (lines) =>
    readyCheckout({
      ...everyFieldFull(),
      line_items: [line(item), ...many(lines, (n) => line(`${n}`.padEnd(255, '"')))],
    });
  expect((await live.agent.send("POST", "/checkout-sessions", basket(499))).body).toMatchObject(tooLarge("896 KiB"));
  await live.agent.createCheckout(basket(400));

  const { id, header } = await merchant.takeSnapshot();
  checkRowSizes(dataDir);
  const lines = [];
  for (let cursor = "0"; cursor !== undefined; ) {
    const page = await merchant.readSnapshot({ id, cursor });
    lines.push(...page.lines);
    cursor = page.next_cursor;
  }
  expect(Math.max(...lines.map((text) => Buffer.byteLength(text)))).toBeGreaterThan(CLOUDFLARE_ROW_BYTES);

  const copy = await startStore({ mode: "live" });
  onTestFinished(() => copy.stop());
  const restore = await copy.merchant.startRestore(header);
  for (const [index, text] of lines
    .join("\n")
    .match(/.{1,200000}/gsu)
    .entries())
    await copy.merchant.addToRestore({ id: restore.id, index, text });
  await copy.merchant.commitRestore({ id: restore.id });
  expect(await copy.merchant.getSettings()).toEqual(await merchant.getSettings());
});

test("a test store that holds a row over 2 MB fails when it stops", async () => {
  const store = await startStore({ mode: "live" });
  await store.merchant.getSettings();
  const database = new DatabaseSync(measureTables(store.dataDir).find(({ table }) => table === "memos").file, {
    timeout: 5000,
  });
  database.prepare("INSERT INTO memos VALUES ('planted', ?, ?)").run(Date.now() + 60_000, "é".repeat(1_000_001));
  database.close();
  await expect(store.stop()).rejects.toThrow(/over Cloudflare's 2 MB in: memos/);
});
