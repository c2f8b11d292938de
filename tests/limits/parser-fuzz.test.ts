import * as fc from "fast-check";
import { expect, test } from "vitest";
import { isRefusal } from "../../contracts/errors.ts";
import { placeOf } from "../../src/commerce/places.ts";
import { readAgentProfile } from "../../src/protocol/agent-profile.ts";
import { platformIn } from "../../src/protocol/platform-name.ts";
import { cursorOf, placeAt } from "../../src/search/cursors.ts";
import { languageOf } from "../../src/search/language/languages.ts";
import { thesaurusOf } from "../../src/search/language/synonyms.ts";
import { phraseOf } from "../../src/search/ranking/tiers.ts";
import { readQuery } from "../../src/search/reading/query.ts";
import { parseJson } from "../../src/transports/json.ts";
import { agentProfile } from "../support/receiver.ts";
import { anyText, mutationsOf, runs } from "./mutations.ts";

/** The parser's result, or nothing for a 400. Any other error fails the test. */
function accepted(parse) {
  try {
    return parse();
  } catch (error) {
    if (isRefusal(error) && error.status === 400) return undefined;
    throw error;
  }
}

const spliced = (text) =>
  fc
    .tuple(fc.nat(text.length), fc.nat(4), anyText)
    .map(([at, cut, insert]) => text.slice(0, at) + insert + text.slice(at + cut));

const fuzz = (input, check) => fc.assert(fc.property(input, check), runs(2000));

test("any bytes are JSON or a refusal", async () => {
  const text = spliced('{"a": [1, {"b": "c\\u00e9", "d": null}], "e": -1.5e3}').map((body) => Buffer.from(body));
  await fuzz(fc.oneof(fc.uint8Array(), text), (bytes) => {
    const value = accepted(() => parseJson(bytes));
    if (value !== undefined) expect(() => JSON.parse(new TextDecoder().decode(bytes))).not.toThrow();
  });
});

test("JSON is read as it is, less its null members, and never reaches a prototype", async () => {
  const withoutNulls = function (key, value) {
    return value === null && key !== "" && !Array.isArray(this) ? undefined : value;
  };
  await fuzz(fc.dictionary(fc.string({ minLength: 1 }), fc.json({ maxDepth: 0 }).map(JSON.parse)), (members) => {
    const text = JSON.stringify([members, null, { members }]);
    expect(JSON.stringify(parseJson(Buffer.from(text)))).toBe(JSON.stringify(JSON.parse(text), withoutNulls));
  });
  parseJson(Buffer.from('{"__proto__": {"toString": null, "planted": "\\ud800"}}'));
  expect([{}.planted, typeof {}.toString]).toEqual([undefined, "function"]);
});

test("any UCP-Agent header is a refusal, or a URL that names the same platform when sent again", async () => {
  await fuzz(fc.oneof(anyText, spliced('a=1, profile="https://agent.example/p?q#f";v="1"')), (header) => {
    const platform = accepted(() => platformIn(header));
    if (platform !== undefined) expect(platformIn(`profile=${JSON.stringify(platform)}`)).toBe(platform);
  });
});

test("any document is no profile, or one with a date and usable entries", async () => {
  const good = agentProfile({
    webhookUrl: "https://agent.example/hook",
    keys: [{ kid: "k", kty: "EC", crv: "P-256" }],
  });
  await fuzz(fc.oneof(fc.jsonValue(), mutationsOf(good)), (document) => {
    const profile = readAgentProfile(document);
    if (!profile) return;
    expect(profile.version).toMatch(/^\d{4}-\d\d-\d\d$/);
    const texts = [
      ...[...profile.capabilities.values()].flat(),
      ...profile.keys.map(({ kid }) => kid),
      profile.webhookUrl ?? "",
    ];
    expect(texts.filter((text) => typeof text !== "string")).toEqual([]);
  });
});

test("any cursor is a refusal or a whole-number offset", async () => {
  await fuzz(fc.oneof(anyText, spliced(cursorOf({ closest: true, offset: 123_456 }))), (cursor) => {
    const offset = accepted(() => placeAt(cursor))?.offset ?? 0;
    expect(Number.isSafeInteger(offset) && offset >= 0).toBe(true);
  });
});

test("any query becomes quoted phrases with none of FTS5's syntax inside", async () => {
  await fuzz(fc.array(anyText), (parts) => {
    const language = languageOf("en");
    const { terms, excluded, codes } = readQuery(
      parts.join(" "),
      { language, thesaurus: thesaurusOf(language) },
      "USD",
    );
    for (const form of [...[...terms, ...excluded].flatMap(({ forms }) => forms), ...codes])
      expect(phraseOf(form)).toMatch(/^"[\p{L}\p{N}\p{M} .]+"$/u);
  });
});

test("any address is nowhere, or in a country with a two-letter code", async () => {
  const field = fc.oneof(anyText, fc.constantFrom("US", "usa", "Canada", "CA", "US-NY"));
  await fuzz(fc.record({ address_country: field, address_region: field, postal_code: field }), (address) => {
    const place = placeOf(address);
    if (place) expect(place.country).toMatch(/^[A-Z]{2}$/);
    if (place?.country === "US" && place.region) expect(place.region).toMatch(/^[A-Z]{2}$/);
  });
});
