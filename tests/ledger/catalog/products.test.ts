import { describe, expect, test } from "vitest";
import { codesOf, line, payWith, readyCheckout } from "../../support/agent.ts";
import { item, openShop, replaceCatalog } from "../../support/shop.ts";

const { store, merchant, agent, newItem, stockOf } = await openShop();
const variantsOf = async (id) => (await merchant.getCatalogProduct({ id })).variants;
const refusedAt = (path) => ({ data: { path } });

describe("products", () => {
  test.each(["gid://shop/Product/1?x=1#y", "100% çà 'x'"])("the id %s is saved, read and sold", async (id) => {
    await merchant.saveProduct(item(id, 700));
    expect(await variantsOf(id)).toMatchObject([{ id, price: 700, taxable: true }]);
    expect((await agent.buy({ line_items: [line(id)] })).line_items[0].item.id).toBe(id);
  });

  test("an unknown product is 404", async () => {
    await expect(merchant.getCatalogProduct({ id: "unknown" })).rejects.toMatchObject({ status: 404 });
  });

  test("a variant that a save leaves out is hidden, not deleted", async () => {
    const cap = {
      id: "cap",
      title: "Cap",
      variants: [
        { id: "cap-s", price: 1 },
        { id: "cap-l", price: 2 },
      ],
    };
    await merchant.saveProduct(cap);
    await merchant.saveProduct({ ...cap, variants: cap.variants.slice(0, 1) });
    expect(await variantsOf("cap")).toMatchObject([
      { id: "cap-s", hidden: false },
      { id: "cap-l", hidden: true },
    ]);
    expect(codesOf(await agent.createCart({ line_items: [line("cap-l")] }))).toEqual(["item_unavailable"]);
  });

  test("a variant id cannot be used twice, in one product or in two", async () => {
    const taken = await newItem(100);
    const twice = {
      id: "twin",
      title: "Twin",
      variants: [
        { id: "twin-a", price: 1 },
        { id: "twin-a", price: 2 },
      ],
    };
    await expect(merchant.saveProduct(twice)).rejects.toMatchObject(refusedAt("$.variants[1].id"));
    await expect(merchant.saveProduct(item("thief", 1, { id: taken }))).rejects.toMatchObject(
      refusedAt("$.variants[0].id"),
    );
    expect(await variantsOf(taken)).toMatchObject([{ price: 100 }]);
  });

  test("saving a product neither drops nor invents a reservation", async () => {
    const id = await newItem(100, { stock: 5 });
    const checkout = await agent.createCheckout(readyCheckout({ line_items: [line(id, 2)] }));
    await agent.completeCheckout(checkout.id, payWith("escalate_token"));
    await merchant.saveProduct(item(id, 100, { stock: 9, reserved: 7 }));
    expect(await stockOf(id)).toEqual({ stock: 9, reserved: 2 });
  });

  test("cursors walk the list in order of id, and a query narrows it", async () => {
    const all = (await merchant.listProducts({ limit: "100" })).items.map(({ id }) => id);
    const walked = [];
    let cursor: string | undefined;
    do {
      const page = await merchant.listProducts({ limit: "7", cursor });
      walked.push(...page.items.map(({ id }) => id));
      cursor = page.next_cursor;
    } while (cursor);
    expect(all.length).toBeGreaterThan(21);
    expect(walked).toEqual(all.toSorted());
    expect((await merchant.listProducts({ query: "tempo" })).items).toMatchObject([{ id: "tempo-runner" }]);
    expect((await merchant.listProducts({ query: `_${"long ".repeat(90)}` })).items).toEqual([]);
  });

  test.each(["0", "101", "ten"])("a limit of %s is refused", async (limit) => {
    await expect(merchant.listProducts({ limit })).rejects.toMatchObject({ status: 400, ...refusedAt("$.limit") });
  });
});

describe("bulk changes", () => {
  test("set only the fields that they name", async () => {
    const [a, b] = [await newItem(100, { stock: 1 }), await newItem(200, { stock: 2 })];
    expect(
      await merchant.changeVariants({
        variants: [
          { id: a, price: 0 },
          { id: b, stock: 0 },
        ],
      }),
    ).toEqual({ changed: 2 });
    expect([...(await variantsOf(a)), ...(await variantsOf(b))]).toMatchObject([
      { price: 0, stock: 1 },
      { price: 200, stock: 0 },
    ]);
  });

  test("are all made or none is", async () => {
    const id = await newItem(100);
    const change = merchant.changeVariants({
      variants: [
        { id, price: 1 },
        { id: "unknown", price: 1 },
      ],
    });
    await expect(change).rejects.toMatchObject(refusedAt("$.variants[1].id"));
    expect(await variantsOf(id)).toMatchObject([{ price: 100 }]);
  });
});

describe("discounts", () => {
  const sale = { id: "sale", title: "Sale", code: "SALE", type: "percentage", percent: 5 };

  test.each([
    [{ percent: undefined }, "$.percent"],
    [{ amount: 100 }, "$.amount"],
    [{ starts_at: "2030-01-02T00:00:00Z", ends_at: "2030-01-01T00:00:00Z" }, "$.ends_at"],
    [{ code: "welcome10" }, "$.code"],
    [{ ends_at: "2027-02-31T00:00:00Z" }, "$.ends_at"],
  ])("%j is refused at %s", async (changes, path) => {
    await expect(merchant.saveDiscount({ ...sale, ...changes })).rejects.toMatchObject(refusedAt(path));
  });

  test("a replaced discount keeps its uses, and a deleted one stops working", async () => {
    await merchant.saveDiscount(sale);
    await agent.buy({ discounts: { codes: ["SALE"] } });
    expect(await merchant.saveDiscount({ ...sale, percent: 6, uses: 0 })).toMatchObject({ percent: 6, uses: 1 });
    await merchant.deleteDiscount({ id: "sale" });
    expect(codesOf(await agent.createCheckout(readyCheckout({ discounts: { codes: ["SALE"] } })))).toEqual([
      "discount_code_invalid",
    ]);
    await expect(merchant.deleteDiscount({ id: "sale" })).rejects.toMatchObject({ status: 404 });
  });
});

describe("imports", () => {
  test("change nothing until committed, and an abandoned one never does", async () => {
    const abandoned = await merchant.startImport({ currency: "USD", replace: true });
    await merchant.addToImport({ id: abandoned.id, products: [item("staged", 1)] });
    await merchant.startImport({ currency: "USD" });
    await expect(merchant.commitImport({ id: abandoned.id })).rejects.toMatchObject({ status: 404 });
    await expect(variantsOf("staged")).rejects.toMatchObject({ status: 404 });
    expect((await agent.search({ query: "tempo" })).products).toHaveLength(1);
  });

  test("count what they add, change, leave and hide", async () => {
    await replaceCatalog(store, [item("a", 1), item("b", 1), item("c", 1)]);
    const result = await replaceCatalog(store, [item("a", 1), item("b", 2), item("d", 1)]);
    expect(result).toMatchObject({ added: 1, changed: 1, unchanged: 1, removed: 1 });
    expect((await agent.lookup({ ids: ["a", "b", "c", "d"] })).products.map(({ id }) => id).sort()).toEqual([
      "a",
      "b",
      "d",
    ]);
  });
});
