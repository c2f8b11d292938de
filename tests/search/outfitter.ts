const option = (name, label) => ({ name, label });

function product(id, title, category, price, more = {}, variants = [{}]) {
  return {
    id,
    title,
    categories: [category],
    ...more,
    variants: variants.map(({ color, size, ...rest }) => ({
      id: [id, color, size].filter(Boolean).join("-").toLowerCase(),
      price,
      options: [color && option("Colour", color), size && option("Size", size)].filter(Boolean),
      ...rest,
    })),
  };
}

export const OUTFITTER = [
  product("glove", "Summit Glove", "Gloves", 3000, { description: "Tucks under a jacket." }, [{ color: "Red" }]),
  product("tami", "Tami", "Clothing > Jackets", 15_000, { brand: "Nörd & Co" }, [
    { color: "Black", size: "M" },
    { color: "Grey", size: "Large", price: 18_000 },
    { color: "Grey", size: "X-Large", price: 18_000, stock: 0 },
  ]),
  product("biker", "Leather Jacket", "Clothing > Jackets", 10_000, { brand: "Ridge" }),
  product("shell", "Rain Jacket", "Clothing > Jackets", 9999, { description: "Gore-Tex, with no leather." }),
  product("pads", "Helmet Pads", "Accessories", 500),
  product("helmet", "Aero Commuter Helmet", "Helmets", 6000, {}, [
    { color: "White", sku: "AH-100-W" },
    { color: "Teal", sku: "AH-100-T", barcode: "0012345678905" },
  ]),
  product("bank", "Power Bank PB-20", "Accessories", 2500),
  product("stand", "Kickstand", "Accessories", 1200),
  product("chain", "Chain", "Parts", 1500),
  product("tire", "Gravel Tire 700x38c", "Parts", 4000),
  product("bottle", "Aluminium Flask", "Accessories", 900),
  product("socks", "No Show Socks", "Clothing > Socks", 800),
  product("print", "Lighthouse - Blue Poncho Capes", "Prints", 1900),
  product("cape", "Poncho", "Capes", 2000),
  product("sweater", "Wool Sweater", "Clothing", 7000),
  product("shoes-ja", "メンズ防水ランニングシューズ", "靴", 8000),
  product("towel-ja", "バスマット", "生活", 1500),
  product("case-ja", "パスケース", "小物", 1200),
  product("buds-zh", "无线蓝牙降噪耳机", "数码", 12_000),
  product("coat-de", "Warme Winterjacke", "Mäntel", 15_000),
  product("house-de", "Haus für Vögel", "Garten", 2000),
];
