import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readPermalink } from "../../../src/pages/storefront/permalink.ts";
import { line } from "../../support/agent.ts";

const ORIGIN = "https://shop.example";
const read = (rest) => readPermalink(new URL(`${ORIGIN}/buy${rest}`));
const encoded = (id) => `~${Buffer.from(id).toString("base64url")}`;

describe("the item path", () => {
  test("names lines by raw and by encoded ids", () => {
    expect(read(`/sku_1.a-b:2,${encoded("gid://shop/Variant/7")}%3A10`).lines).toEqual([
      line("sku_1.a-b", 2),
      line("gid://shop/Variant/7", 10),
    ]);
  });

  test("any id without control characters survives encoding", async () => {
    const ids = fc.string({ unit: "binary", minLength: 1, maxLength: 40 }).filter((id) => !/\p{Cc}/u.test(id));
    await fc.assert(
      fc.property(ids, (id) => read(`/${encoded(id)}:1`).lines[0].item.id === id),
      { seed: 7 },
    );
  });

  test.each([
    ["no quantity", "/a"],
    ["a zero", "/a:0"],
    ["a leading zero", "/a:01"],
    ["a negative quantity", "/a:-1"],
    ["a quantity past the safe integers", "/a:99999999999999999999"],
    ["an empty pair", "/a:1,"],
    ["a percent-encoded id", "/a%2Fb:1"],
    ["padded base64", "/~YQ==:1"],
    ["base64 with stray bits", "/~YR:1"],
    ["base64 of an impossible length", "/~YWJjZ:1"],
    ["bytes that are not UTF-8", "/~_w:1"],
    ["an encoded line break", `/${encoded("a\nb")}:1`],
    ["more than 100 items", `/${Array(101).fill("a:1")}`],
    ["one field written twice", "/a:1?buyer/email=a@example.com&/buyer/email=b@example.com"],
    ["a control character in a value", "/a:1?context/intent=a%0Ab"],
  ])("%s makes a link unreadable", (_what, rest) => {
    expect(read(rest)).toBeUndefined();
  });

  test("outranks line fields in the query, which serve when there is no path", () => {
    expect(read("/a:2?line_items/0/quantity=5&line_items/0/item/id=b").lines).toEqual([line("a", 2)]);
    expect(read("?line_items/0/quantity=5&line_items/0/item/id=b").lines).toEqual([line("b", 5)]);
  });
});

describe("the query", () => {
  test("fills in fields by their pointers, in the order of their indexes", () => {
    const { prefill } = read(
      "/a:1?discounts/codes/4000000000=LATE&discounts/codes/2=EARLY&/buyer/email=a%40example.com&attribution/a~1b=c",
    );
    expect(prefill).toEqual({
      discounts: { codes: ["EARLY", "LATE"] },
      buyer: { email: "a@example.com" },
      attribution: { "a/b": "c" },
    });
  });

  test("sets nothing that is the store's or the buyer's own to say", () => {
    const link = read(
      "/a:1?totals/0/amount=1&currency=JPY&status=completed&payment/instruments/0/id=x&buyer/first_name=A&buyer/unknown=1&buyer/consent/x/granted=true&buyer/__proto__/polluted=1",
    );
    expect(link).toEqual({ lines: [line("a")], prefill: { buyer: { first_name: "A" } }, passed: [] });
    expect({}.polluted).toBeUndefined();
  });

  test("a field of the wrong shape is left out, and the rest applies", () => {
    expect(read("/a:1?discounts=x&context/postal_code=94105").prefill).toEqual({ context: { postal_code: "94105" } });
  });

  test("passes campaign parameters on, but nothing secret, personal or meant for the store's pages", () => {
    const { passed } = read(
      "/a:1?utm_medium=sms&color=black&access_token=s&who=a@example.com&ec_version=1&notice=choose",
    );
    expect(Object.fromEntries(passed)).toEqual({ utm_medium: "sms", color: "black" });
  });
});

describe("continue_to", () => {
  const continueTo = (wanted) => read(`/a:1?continue_to=${encodeURIComponent(wanted)}`).continueTo;

  test("is made canonical", () => {
    expect(continueTo("/a/../products/é?x=1")).toBe("/products/%C3%A9?x=1");
  });

  test.each([
    "//other.example",
    "https://other.example",
    "/\\other.example",
    "/.//other.example",
    "/a b",
    "/a\r\nb",
    "a",
  ])("%j falls back to the default", (wanted) => expect(continueTo(wanted)).toBeUndefined());

  test("given twice falls back to the default", () => {
    expect(read("/a:1?continue_to=/a&continue_to=/b").continueTo).toBeUndefined();
  });

  test("never leaves the store", async () => {
    const paths = fc.array(fc.constantFrom("/", ".", "..", "\\", "%2e", "%2f", "\t", "@", ":", "x.example", "?", "#"), {
      maxLength: 8,
    });
    await fc.assert(
      fc.property(paths, (parts) => new URL(continueTo(`/${parts.join("")}`) ?? "/", ORIGIN).origin === ORIGIN),
      { seed: 7, numRuns: 2000 },
    );
  });
});
