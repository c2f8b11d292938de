import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

const ROOT = join(import.meta.dirname, "../..");
const released = readFileSync(join(ROOT, "generated/openapi.json"), "utf8");
const scratch = mkdtempSync(join(tmpdir(), "tillhouse-baseline-"));
const documents = join(scratch, "documents");

function check(change, ...flags) {
  const document = JSON.parse(released);
  const text = change(document, document.components.schemas);
  writeFileSync(join(documents, "openapi.json"), typeof text === "string" ? text : JSON.stringify(document));
  const places = ["--documents", documents, "--baseline", join(scratch, "baseline")];
  return spawnSync(process.execPath, [join(ROOT, "scripts/check-api.ts"), ...places, ...flags], { encoding: "utf8" });
}

beforeAll(() => {
  mkdirSync(documents);
  expect(check(() => {}, "--accept").status).toBe(0);
});
afterAll(() => rmSync(scratch, { recursive: true }));

test("a new optional field passes", () => {
  const { status, stderr } = check((_document, { Checkout, CartCreateRequest }) => {
    Checkout.properties.note = { type: "string" };
    CartCreateRequest.properties.note = { type: "string" };
  });
  expect(status, stderr).toBe(0);
});

test.each([
  ["a removed operation", "/carts/{id}/cancel", ({ paths }) => delete paths["/carts/{id}/cancel"]],
  ["a newly required field", "buyer", (_, { CartCreateRequest }) => CartCreateRequest.required.push("buyer")],
  ["a removed reply field", "continue_url", (_, { Checkout }) => delete Checkout.properties.continue_url],
  ["a changed type", "amount", (_, { Total }) => Object.assign(Total.properties, { amount: { type: "string" } })],
  ["a new checkout status", "on_hold", (_, { CheckoutStatus }) => CheckoutStatus.enum.push("on_hold")],
  ["a renamed operation", "create_cart", () => released.replace('"create_cart"', '"make_cart"')],
  ["a renamed component", "LineItem", () => released.replaceAll(/\bLineItem"/g, 'Line"')],
  ["a dropped release", "the document is gone", ({ info }) => Object.assign(info, { version: "2099-01-01" })],
])("%s fails, and the report names it", (_change, named, change) => {
  const { status, stderr } = check(change);
  expect(stderr).toContain(named);
  expect(stderr).toContain("would break released clients");
  expect(status).toBe(1);
});

test("a later release adds its baseline beside the first, and both hold", () => {
  onTestFinished(() => rmSync(join(scratch, "baseline", "next"), { recursive: true }));
  const addNote = (_, { Checkout }) => Object.assign(Checkout.properties, { note: { type: "string" } });
  expect(check(addNote, "--accept").status).toBe(1);
  expect(check(addNote, "--accept", "next").status).toBe(0);
  expect(check(addNote, "--accept", "next").status).toBe(1);
  expect(check(addNote).status).toBe(0);
  const { stderr } = check(({ paths }) => delete paths["/carts/{id}/cancel"]);
  expect(stderr).toMatch(/^next.openapi-.*note/m);
  expect(stderr).toMatch(/^openapi-.*\/cancel/m);
});
