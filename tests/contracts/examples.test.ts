import { readdirSync, readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { ProtocolError } from "../../contracts/errors.ts";
import { merchantContract } from "../../contracts/merchant/contract.ts";
import { shoppingContract } from "../../contracts/shopping/contract.ts";
import { olderContracts, olderErrors } from "../../contracts/versions/contracts.ts";

const GENERATED = new URL("../../generated/", import.meta.url);
const read = (name) => JSON.parse(readFileSync(new URL(name, GENERATED), "utf8"));

/** Every object that can be reached from `root`, once each. */
function reachable(root, seen = new Set()) {
  if (typeof root !== "object" || root === null || seen.has(root)) return seen;
  seen.add(root);
  for (const child of Object.values(root)) reachable(child, seen);
  return seen;
}

describe.each([
  ["the shopping contract", [shoppingContract, ProtocolError]],
  ["the merchant contract", merchantContract],
  ...Object.entries(olderContracts).map(([release, contract]) => [release, [contract, olderErrors[release]]]),
])("%s", (_name, contract) => {
  test("accepts each of its own examples", () => {
    const examples = [...reachable(contract)]
      .filter((node) => node.kind === "schema" && node.pipe)
      .flatMap((schema) => (v.getMetadata(schema).examples ?? []).map((example) => ({ schema, example })));
    expect(examples.length).toBeGreaterThan(3);
    for (const { schema, example } of examples) {
      expect(v.summarize(v.safeParse(schema, example).issues ?? []), v.getTitle(schema)).toBe("");
    }
  });
});

describe.each(readdirSync(GENERATED).filter((name) => /^openapi.*(?<!-3\.0)\.json$/.test(name)))("%s", (name) => {
  const document = read(name);

  test("shows only examples that fit their JSON Schema", () => {
    const ajv = addFormats(new Ajv2020({ strict: false })).addFormat("int64", true);
    ajv.addSchema({ components: document.components }, "api");
    const bodies = Object.entries(document.components.schemas).flatMap(([title, { examples = [] }]) =>
      examples.map((example) => [title, { $ref: `api#/components/schemas/${title}` }, example]),
    );
    const inOperations = [...reachable(document.paths)]
      .filter((node) => node.schema && node.example !== undefined)
      .map(({ name, schema, example }) => [
        name ?? schema.$ref,
        schema.$ref ? { $ref: `api${schema.$ref}` } : schema,
        example,
      ]);
    expect(bodies.length).toBeGreaterThan(0);
    for (const [title, schema, example] of [...bodies, ...inOperations]) {
      expect(ajv.validate(schema, example), `${title}: ${ajv.errorsText()}`).toBe(true);
    }
  });

  test("names every object shape, so that no generator has to invent a name", () => {
    const named = Object.values(document.components.schemas);
    const unnamed = [...reachable([document.components.schemas, document.paths])].filter(
      (node) => node.type === "object" && !named.includes(node) && !node.properties?.event?.const,
    );
    expect(unnamed).toEqual([]);
  });
});

test("a strict validator takes the settings schema, its example, and no misspelt field", () => {
  const schema = read("settings.schema.json");
  const validate = addFormats(new Ajv2020()).compile(schema);
  expect(validate(schema.examples[0])).toBe(true);
  expect(validate({ ...schema.examples[0], shiping: [] })).toBe(false);
});
