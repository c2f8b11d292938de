import { expect, test } from "vitest";
import { breaksOf } from "./superset.ts";

const released = { total: 5, lines: [{ id: "a" }], warnings: [{ row: 2, message: "No price." }] };

test("a new field, a new warning and new wording are no break", () => {
  const warnings = [{ row: 1 }, { row: 2, message: "It has no price." }];
  expect(breaksOf(released, { total: 5, tax: 1, lines: [{ id: "a", sku: "A" }], warnings })).toEqual([]);
});

test.each([
  ["$.total", { total: "5" }],
  ["$.total", { total: undefined }],
  ["$.lines", { lines: { 0: { id: "a" } } }],
  ["$.lines", { lines: [{ id: "a" }, { id: "b" }] }],
  ["$.lines[0].id", { lines: [{ key: "a" }] }],
  ["$.warnings", { warnings: [{ row: 2, text: "No price." }] }],
])("%s is named in %j", (path, change) => {
  expect(breaksOf(released, { ...released, ...change }).map((text) => text.split(" ")[0])).toEqual([path]);
});
