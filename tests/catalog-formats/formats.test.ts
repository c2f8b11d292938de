import { describe, expect, test } from "vitest";
import { csv, messagesOf, read } from "./files.ts";
import { feedOf, GOOGLE, SHOPIFY, SPREADSHEET, WOOCOMMERCE } from "./samples.ts";

const renamed = ([_, ...rows], header) => csv([header.split("|"), ...rows]);

describe("Shopify", () => {
  test("rows with one handle become a product with variants, pictures and plain text", async () => {
    const { products, report } = await read(csv(SHOPIFY));
    expect(report).toMatchObject({ format: "shopify", products: 3, variants: 4, hidden: 1, skipped: [] });
    expect(products).toMatchObject([
      {
        id: "tee",
        title: "Café Tee",
        description: "Soft & light.\nCotton",
        brand: "Loom",
        categories: ["Shirts"],
        tags: ["summer", "cotton"],
        images: [{ url: "https://img.example/tee%20front.jpg" }, { url: "https://img.example/back.jpg" }],
        variants: [
          { id: "tee--small", price: 1999, list_price: 2499, stock: 4, grams: 200, barcode: "0012345678905" },
          { id: "tee--large", options: [{ name: "Size", label: "Large" }], price: 2150, stock: -2, backorder: true },
        ],
      },
      { variants: [{ id: "course", options: [], price: 124_900, stock: undefined, digital: true, taxable: false }] },
      { id: "cap", hidden: true },
    ]);
  });

  test("the present column names give the same catalog as the older ones", async () => {
    const header =
      "URL handle|Title|Description|Vendor|Type|Tags|Published on online store|Option1 name|Option1 value|SKU|Weight value (grams)|Inventory tracker|Inventory quantity|Continue selling when out of stock|Price|Compare-at price|Requires shipping|Charge tax|Variant Barcodes|Product image URL|Status";
    expect(await read(renamed(SHOPIFY, header))).toEqual(await read(csv(SHOPIFY)));
  });

  test("ids do not depend on the order of rows, and labels that differ only in a sign stay apart", async () => {
    const rows = ["S", "S+", "1/2", "1-2", "小", "大"].map((size) => `tee,Tee,Size,${size},5`);
    const idsOf = async (lines) => {
      const { variants } = await read(["Handle,Title,Option1 Name,Option1 Value,Variant Price", ...lines].join("\n"));
      return Object.fromEntries(variants.map(({ id, options }) => [options[0].label, id]));
    };
    const ids = await idsOf(rows);
    expect(new Set(Object.values(ids)).size).toBe(6);
    expect(await idsOf(rows.toReversed())).toEqual(ids);
    // Stores hold these ids, so the way to make them can never change.
    expect(ids).toMatchObject({ S: "tee--s", "S+": "tee--s-0dfa7491" });
  });

  test("an unknown word hides a product, and leaves it taxed and shipped", async () => {
    const result = await read(
      "Handle,Title,Variant Price,Status,Variant Taxable,Variant Requires Shipping\na,A,5,soon,eh,eh",
    );
    expect(result.products).toMatchObject([{ hidden: true, variants: [{ taxable: true, digital: false }] }]);
    expect(messagesOf(result)).toContain('"soon" in "Status" is not a known value');
  });

  test("a barcode that a spreadsheet rounded is left out", async () => {
    const result = await read("Handle,Title,Variant Price,Variant Barcode\na,A,5,9.00952E+12");
    expect(result.variants[0].barcode).toBeUndefined();
    expect(messagesOf(result)).toContain("rounded the barcode");
  });
});

describe("WooCommerce", () => {
  test("variations find their parent by id or SKU, before or after it", async () => {
    const { products, report } = await read(csv(WOOCOMMERCE));
    expect(report).toMatchObject({ format: "woocommerce", products: 2, variants: 3, hidden: 1, skipped: [] });
    expect(products).toMatchObject([
      {
        id: "10",
        description: "Stoneware.\nHolds a litre.",
        categories: ["Kitchen > Jugs", "Salt & Pepper, Oil"],
        images: [{ url: "https://img.example/w_9,h_9/a.jpg" }, { url: "https://img.example/b.jpg" }],
        variants: [
          { id: "12", price: 1750, list_price: 2000, stock: 5, grams: 450 },
          { id: "13", price: 2600, stock: 0, grams: 900 },
        ],
      },
      { id: "20", hidden: true, variants: [{ digital: true, taxable: false }] },
    ]);
  });

  test.each([
    "ID|Typ|Artikelnummer|Name|Veröffentlicht|Beschreibung|Steuerstatus|Vorrätig?|Lager|Gewicht (kg)|Angebotspreis|Regulärer Preis|Kategorien|Bilder|Übergeordnetes Produkt|Attribut 1 Name|Attribut 1 Wert(e)",
    "ID|Type|UGS|Nom|Publié|Description|État de la TVA|En stock ?|Stock|Poids (kg)|Tarif promo|Tarif régulier|Catégories|Images|Parent|Nom de l’attribut 1|Valeur(s) de l’attribut 1 ",
    "ID|Tipo|SKU|Nombre|Publicado|Descripción|Estado del impuesto|¿Existencias?|Inventario|Peso (kg)|Precio rebajado|Precio normal|Categorías|Imágenes|Superior|Nombre del atributo 1|Valor(es) del atributo 1",
  ])("translated headers give the same catalog: %s", async (header) => {
    expect(await read(renamed(WOOCOMMERCE, header))).toEqual(await read(csv(WOOCOMMERCE)));
  });

  test("ids that a program rewrote as 10.0 stay the same", async () => {
    const rewritten = WOOCOMMERCE.map(([id, ...rest], index) => [index === 0 ? id : `${id}.0`, ...rest]);
    expect(await read(csv(rewritten))).toEqual(await read(csv(WOOCOMMERCE)));
  });

  test("what cannot be sold is skipped with its reason", async () => {
    const { report } = await read(
      "ID,Type,Name,Regular price,Parent\n1,simple,A,5,\n2,variation,B,5,id:9\n3,variable,C,,\n4,subscription,D,5,",
    );
    expect(report.skipped).toEqual([
      { row: 3, reason: "Its parent product is not in the file." },
      { row: 4, reason: "Its variations are not in the file." },
      { row: 5, reason: 'Products of type "subscription" are not supported.' },
    ]);
  });

  const onSale = (start, end) =>
    read(
      `Type,Name,Regular price,Sale price,Date sale price starts,Date sale price ends\nsimple,A,10,8,${start},${end}`,
      {
        now: Date.UTC(2027, 0, 15, 12),
      },
    );

  test.each([
    ["2027-01-01 0:00:00", "2027-01-31 23:59:59", 800],
    ["", "2027-01-15", 800],
    ["", "2027-01-14", 1000],
    ["2027-02-01", "", 1000],
    ["03/04/2026", "31.01.2027", 800],
  ])("a sale from %j to %j sells at %i", async (start, end, price) => {
    expect((await onSale(start, end)).variants[0].price).toBe(price);
  });

  test("a date that reads as past or future stops the import", async () => {
    await expect(onSale("", "01/02/2027")).rejects.toThrow(/Row 2, column "Date sale price ends".*YYYY-MM-DD/);
  });
});

describe("Google Merchant Center", () => {
  test("a feed keeps its ids and currency, and groups its items wherever they stand", async () => {
    const { products, report } = await read(feedOf(GOOGLE));
    expect(report).toMatchObject({ format: "google", currency: "EUR", products: 2, variants: 3 });
    expect(products).toMatchObject([
      {
        id: "lamp",
        title: "Décor Lamp",
        url: "https://shop.example/lamp",
        variants: [
          { id: "Lamp/01", price: 3550, list_price: 4000, stock: undefined, grams: 1500 },
          { id: "Lamp/02", options: [{ name: "Color", label: "Sea Blue" }], stock: 0, backorder: false, grams: 1361 },
        ],
      },
      { id: "desk", title: 'Desk 60" Wide', tags: ["Oak"], variants: [{ id: "desk", stock: 0, backorder: true }] },
    ]);
  });

  test("TSV with bare quote marks gives the same catalog as XML", async () => {
    const tsv = GOOGLE.map((row) => row.join("\t")).join("\n");
    expect((await read(tsv)).products).toEqual((await read(feedOf(GOOGLE))).products);
  });

  test("Atom, CDATA and a blank line before the declaration are read", async () => {
    const entry = `<g:id>a</g:id><title>A</title><link href="https://shop.example/a"/><summary><![CDATA[<b>Bold</b> &amp; new]]></summary><g:price>5 JPY</g:price>`;
    const { products } = await read(`\n<?xml version="1.0"?><feed><entry>${entry}</entry></feed>`);
    expect(products).toMatchObject([
      { url: "https://shop.example/a", description: "Bold & new", variants: [{ price: 5 }] },
    ]);
  });

  test("a sale that has ended is not applied", async () => {
    const feed = feedOf([
      ["id", "title", "price", "sale_price", "sale_price_effective_date"],
      ["a", "A", "10 EUR", "8 EUR", "2026-02-24T13:00-0800/2026-02-28T15:30-0800"],
    ]);
    expect((await read(feed, { now: Date.UTC(2026, 1, 28, 23) })).variants[0].price).toBe(800);
    expect((await read(feed, { now: Date.UTC(2026, 2, 1) })).variants[0].price).toBe(1000);
  });

  test("a feed that is cut short, or defines an entity, is refused at its line", async () => {
    await expect(read(feedOf(GOOGLE).slice(0, -30))).rejects.toThrow(/^Line 5 is not well-formed XML/);
    await expect(read('<!DOCTYPE rss [<!ENTITY a "b">]>\n<rss><item><title>&a;</title></item></rss>')).rejects.toThrow(
      /^Line 2 .*undefined entity/,
    );
  });
});

describe("a plain spreadsheet", () => {
  test("rows that share a title and have options are variants", async () => {
    const { products, report } = await read(csv(SPREADSHEET));
    expect(report).toMatchObject({ format: "spreadsheet", products: 2, variants: 3, warnings: [] });
    expect(products[1]).toMatchObject({
      id: "rug",
      description: "Wool",
      variants: [
        { id: "rug--small", price: 89_000, stock: 5 },
        { id: "rug--large", price: 145_090, stock: 2 },
      ],
    });
  });

  test.each([
    ["title,price,Option: Roast,Size\nBeans,9,Dark,1 kg", {}],
    ["title,price,options\nBeans,9,Size: 1 kg; Roast: Dark", {}],
    ["title,price,option1 name,option1 value,option2 name,option2 value\nBeans,9,Roast,Dark,Size,1 kg", {}],
    ["title,price,Roast,Size\nBeans,9,Dark,1 kg", { map: ["Roast=option"] }],
  ])("options are read from %j", async (text, options) => {
    const [{ id, options: chosen }] = (await read(text, options)).variants;
    expect([id, chosen.map(({ name }) => name)]).toEqual(["beans--dark_1-kg", ["Roast", "Size"]]);
  });

  test("an availability column does not make a sheet lose its own columns", async () => {
    const { products } = await read(
      "id,title,price,availability,image,qty\na,A,5,in stock,https://img.example/a.jpg,3",
    );
    expect(products).toMatchObject([{ images: [{ url: "https://img.example/a.jpg" }], variants: [{ stock: 3 }] }]);
  });

  test("a row with no price, a repeated id and a row of totals are skipped; a zero price is hidden", async () => {
    const { variants, report } = await read(
      "id,title,price\na,A,5\nb,B,\nc,C,ask us\na,A again,6\nd,D,0\ne,E,-4\n,Total,11",
    );
    expect(variants.map(({ id, hidden }) => [id, hidden])).toEqual([
      ["a", false],
      ["d", true],
    ]);
    expect(report.skipped.map(({ row, reason }) => `${row} ${reason}`)).toEqual([
      '3 It has no price in "price".',
      '4 "ask us" in "price" is not a price.',
      '5 It has the id "a", as row 2 does. Give it an id or an option of its own.',
      '7 "-4" in "price" is not a price.',
      "8 It is a row of totals.",
    ]);
  });

  test("unknown stock is untracked with a warning, never zero", async () => {
    const { variants, report } = await read('title,price,stock\nA,5.00,\nB,5,lots\nC,5,sold out\nD,5,"1,200"');
    expect(variants.map(({ stock }) => stock)).toEqual([undefined, undefined, 0, 1200]);
    expect(report.warnings.map(({ row, message }) => `${row} ${message}`)).toEqual([
      expect.stringMatching(/^2 .*untracked/),
      '3 "lots" in "stock" is not a count.',
      expect.stringMatching(/^3 .*untracked.*keeps its count/),
    ]);
  });

  test("text stays text, and only web links are kept", async () => {
    const result = await read(
      csv([
        ["title", "price", "description", "image"],
        ["<b>A</b>\0\x1b[31m", "5", "1 < 2, size <M>", "javascript:go()"],
      ]),
    );
    expect(result.products).toMatchObject([{ title: "<b>A</b>", description: "1 < 2, size <M>", images: [] }]);
    expect(messagesOf(result)).toContain("not a web address");
  });

  test("an overlong text is cut and reported, and too many variants name the limit", async () => {
    const result = await read(`title,price\n${"long ".repeat(200)},5`);
    expect(result.products[0].title).toHaveLength(500);
    expect(messagesOf(result)).toContain("over 500 characters");
    const sizes = Array.from({ length: 2049 }, (_, size) => `Sock,5,${size}`);
    await expect(read(["title,price,size", ...sizes].join("\n"))).rejects.toThrow("the limit is 2048");
  });
});
