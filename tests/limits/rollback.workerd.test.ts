import { env } from "cloudflare:workers";
import { beforeAll, expect, test } from "vitest";
import { discountsFor, saveDiscount } from "../../src/ledger/catalog/discounts.ts";
import { transact } from "../../src/ledger/storage.ts";
import { getSettings, storeOf, writeSettings } from "../../src/ledger/store/settings.ts";
import { call, withStorage } from "../support/inside-workerd.ts";

const withLedger = (work) => withStorage((storage) => work({ env, storage, wakeBy() {} }));

function rollBack(ledger, work) {
  const failing = () => {
    work();
    throw new RangeError("Undone.");
  };
  expect(() => transact(ledger, failing)).toThrow("Undone.");
}

beforeAll(() => call("GET", "/.well-known/ucp"));

test("settings that were written and read in a failed transaction are forgotten", () =>
  withLedger((ledger) => {
    const before = getSettings(ledger);
    rollBack(ledger, () => {
      writeSettings(ledger, { ...before, name: "Never stored" });
      expect(getSettings(ledger).name).toBe("Never stored");
    });
    expect(getSettings(ledger)).toEqual(before);
  }));

test("so is a discount, while the settings that it did not touch are not read again", () =>
  withLedger((ledger) => {
    const store = storeOf(ledger);
    const ids = () => discountsFor(ledger, ["GHOST"]).map(({ id }) => id);
    rollBack(ledger, () => {
      saveDiscount(ledger, { id: "ghost", title: "Ghost", code: "GHOST", type: "percentage", percent: 50 });
      expect(ids()).toContain("ghost");
    });
    expect(ids()).not.toContain("ghost");
    expect(storeOf(ledger)).toBe(store);
  }));
