import { describe, expect, test } from "vitest";
import { codesOf } from "../support/agent.ts";
import { openShop, replaceCatalog } from "../support/shop.ts";
import { CATALOG, idsOf } from "./catalog.ts";

const { store, agent } = await openShop();
await replaceCatalog(store, CATALOG);

describe("lookup", () => {
  test.each([
    ["tee", "featured"],
    ["pocket-tee", "featured"],
    ["tee-red-s", "exact"],
    ["TEE-RS", "exact"],
    ["012345678905", "exact"],
  ])("%s resolves to one variant, as %s", async (id, match) => {
    const { products } = await agent.lookup({ ids: [id] });
    expect(products).toMatchObject([{ id: "tee", variants: [{ id: "tee-red-s", inputs: [{ id, match }] }] }]);
  });

  test("ids that lead to one product return it once, and a repeated id counts once", async () => {
    const { products } = await agent.lookup({ ids: ["tee-blue-l", "tee", "tee-blue-l", "tee-green-s"] });
    expect(idsOf(products)).toEqual(["tee"]);
    const inputs = products[0].variants.flatMap((variant) => idsOf(variant.inputs));
    expect(inputs.sort()).toEqual(["tee", "tee-blue-l", "tee-green-s"]);
  });

  test("unknown and hidden ids are noted, and do not spoil the rest", async () => {
    const reply = await agent.lookup({ ids: ["nothing", "tent", "prototype", "tee-gold-s"] });
    expect(idsOf(reply.products)).toEqual(["tent"]);
    expect(codesOf(reply)).toEqual(["not_found", "not_found", "not_found"]);
  });

  test("filters apply after the ids are resolved", async () => {
    const { products } = await agent.lookup({ ids: ["tee-blue-l", "dish", "tent"], filters: { price: { max: 1000 } } });
    expect(idsOf(products)).toEqual(["dish"]);
  });
});

describe("product detail", () => {
  const choose = (choices) => Object.entries(choices).map(([name, label]) => ({ name, label }));
  const detail = async (request) => (await agent.product({ id: "tee", ...request })).product;

  test("with no selection, the featured variant's options are the selection", async () => {
    const product = await detail();
    expect(product.selected).toEqual(product.variants[0].options);
    expect(product.variants[0].availability.available).toBe(true);
  });

  test("a partial selection narrows the variants", async () => {
    const product = await detail({ selected: choose({ Color: "Blue" }) });
    expect(product.selected).toEqual(choose({ Color: "Blue" }));
    expect(idsOf(product.variants).sort()).toEqual(["tee-blue-l", "tee-blue-s"]);
  });

  test("each option value says whether it exists, and is in stock, beside the selection", async () => {
    const { options } = await detail({ selected: choose({ Size: "L" }) });
    expect(options.find(({ name }) => name === "Color").values).toEqual([
      { label: "Red", exists: true, available: false },
      { label: "Blue", exists: true, available: true },
      { label: "Green", exists: false, available: false },
    ]);
  });

  test("a variant's id puts it first and overrules the selection", async () => {
    const product = await detail({ id: "tee-blue-l", selected: choose({ Color: "Red" }) });
    expect(product.variants[0].id).toBe("tee-blue-l");
    expect(product.selected).toEqual(choose({ Color: "Blue", Size: "L" }));
  });

  test.each([
    [["Color", "Size"], { Color: "Green" }],
    [["Size", "Color"], { Size: "L" }],
  ])("with preferences %j, an impossible selection relaxes to %j", async (preferences, kept) => {
    expect((await detail({ selected: choose({ Color: "Green", Size: "L" }), preferences })).selected).toEqual(
      choose(kept),
    );
  });

  test("an option that is selected twice counts once", async () => {
    const selected = [...choose({ Color: "Red" }), ...choose({ Color: "Blue" })];
    expect((await detail({ selected })).selected).toHaveLength(1);
  });

  test.each(["nothing", "prototype", "tee-gold-s"])("%s is a not_found outcome, not an HTTP error", async (id) => {
    expect(await agent.product({ id })).toMatchObject({ ucp: { status: "error" }, messages: [{ code: "not_found" }] });
  });
});
