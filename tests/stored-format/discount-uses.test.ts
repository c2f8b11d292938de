import { expect, onTestFinished, test } from "vitest";
import { line, readyCheckout } from "../support/agent.ts";
import { openBusyStore } from "./busy-store.ts";

test.each(["data folder", "backup"])("a format-1 %s's orders count towards a limit for each buyer", async (from) => {
  const { store, agent, stop } = await openBusyStore("format-1-busy", { from });
  onTestFinished(stop);
  const [tea] = (await store.merchant.listDiscounts({})).items.filter(({ id }) => id === "tea");
  await store.merchant.saveDiscount({ ...tea, buyer_limit: 1 });
  const appliedFor = async (email) => {
    const wanted = { line_items: [line("sencha")], discounts: { codes: ["TEA10"] }, buyer: { email } };
    return (await agent.createCheckout(readyCheckout(wanted))).discounts.applied.length;
  };
  expect(await appliedFor("Early+again@example.com")).toBe(0);
  // This buyer's payment was under way when the store stopped.
  expect(await appliedFor("buyer@example.com")).toBe(0);
  expect(await appliedFor("late@example.com")).toBe(1);
});
