import type { CatalogProductInput } from "../../../contracts/merchant/products.ts";

type Variant = CatalogProductInput["variants"][number];
type Options = Record<string, string[]>;
type Row = [title: string, price: number, grams: number, options: Options, tags: string, description: string];

const shoes = (...colors: string[]): Options => ({ Color: colors, Size: ["8", "9", "10", "11"] });
const clothes = (...colors: string[]): Options => ({ Color: colors, Size: ["S", "M", "L"] });
const PACKS: Options = { Pack: ["12", "24"] };

// biome-ignore format: the table reads best with one product on two lines
const SHELVES: Record<string, Row[]> = {
  "Running shoes": [
    ["Tempo Runner", 12900, 540, shoes("Blue", "Black", "White"), "running shoes road",
      "A light running shoe for daily miles, with a springy foam sole and a knit upper."],
    ["Harbor Glide", 9800, 600, shoes("Blue", "Grey"), "running shoes cushioned",
      "A soft, steady running shoe for recovery days and first races."],
    ["Summit Racer", 21900, 410, shoes("Blue", "Orange"), "running shoes racing",
      "A carbon-plated running shoe built for the marathon."],
    ["Ridge Trail", 16500, 680, shoes("Blue", "Green"), "running shoes trail",
      "A waterproof running shoe with deep lugs and a rock plate."],
    ["Ember Sprint", 11500, 460, shoes("Red", "Black"), "running shoes track",
      "A low, firm running shoe for intervals on the track."],
  ],
  Clothing: [
    ["Merino Tee", 5800, 160, clothes("Grey", "Green"), "shirt wool", "A fine wool shirt that stays fresh for days."],
    ["Squall Jacket", 14800, 320, clothes("Yellow", "Blue"), "rain coat",
      "A seam-sealed rain shell that packs into its own pocket."],
    ["Fleece Hoodie", 7400, 480, clothes("Green", "Black"), "sweater warm", "Thick recycled fleece with a deep hood."],
    ["Split Shorts", 3900, 110, clothes("Black", "Red"), "summer", "Quick-drying shorts with a zipped key pocket."],
    ["Wool Socks", 1600, 70, clothes("Grey", "Red"), "hiking warm", "Padded at the heel and toe, with no seam to rub."],
    ["Ribbed Beanie", 2400, 80, { Color: ["Orange", "Grey"] }, "hat warm", "A lambswool hat with a fold-up brim."],
  ],
  Cookies: [
    ["Oat Cookies", 899, 360, PACKS, "snack baked", "Chewy cookies of rolled oats, brown butter and honey."],
    ["Chocolate Chunk Cookies", 1099, 400, PACKS, "snack baked", "Soft cookies with dark chocolate and sea salt."],
    ["Ginger Snap Cookies", 799, 300, PACKS, "snack baked vegan", "Thin, crisp cookies with three kinds of ginger."],
    ["Lemon Shortbread Cookies", 949, 320, PACKS, "snack baked", "All-butter cookies with fresh lemon zest."],
    ["Pistachio Cookies", 1399, 340, PACKS, "snack baked nuts", "Small-batch cookies of roasted pistachio and cardamom."],
  ],
  Pantry: [
    ["Morning Coffee", 1700, 360, { Grind: ["Whole bean", "Filter"] }, "drink roast",
      "A medium roast that tastes of cocoa and plum."],
    ["Jasmine Tea", 1200, 120, {}, "drink loose-leaf", "Green tea scented over five nights with jasmine flowers."],
    ["Wildflower Honey", 1100, 520, {}, "jar sweet", "Raw summer honey, strained once and never heated."],
    ["Maple Granola", 850, 450, {}, "breakfast vegan", "Big clusters of pecan and toasted grain."],
  ],
  Bags: [
    ["Canvas Tote", 1800, 240, { Color: ["Natural", "Black"] }, "bag cotton", "Heavy cotton with a flat base."],
    ["Day Backpack", 8900, 720, { Color: ["Green", "Blue"] }, "bag hiking", "Holds 22 litres and a 15-inch laptop."],
    ["Weekend Duffel", 13500, 1150, { Color: ["Brown", "Black"] }, "bag travel", "Waxed canvas, sized for the cabin."],
  ],
  Home: [
    ["Stoneware Mug", 2200, 420, { Color: ["White", "Blue"] }, "cup kitchen", "A 350 ml mug with a speckled glaze."],
    ["Steel Bottle", 3200, 340, { Color: ["Silver", "Red"] }, "water flask", "Keeps 750 ml cold for a whole day."],
    ["Cast Iron Skillet", 4500, 2600, {}, "pan kitchen", "A seasoned 26 cm pan for the stove, oven or campfire."],
    ["Cedar Candle", 2600, 380, {}, "gift scented", "Soy wax that burns for about fifty hours."],
    ["Wool Blanket", 11900, 1700, { Color: ["Grey", "Yellow"] }, "throw warm", "A herringbone weave, wide enough for two."],
  ],
  LedgerContext: [
    ["Pocket Notebook", 900, 90, { Paper: ["Dotted", "Ruled"] }, "journal", "96 stitched pages that lie flat."],
    ["Marathon Training Plan", 1500, 0, {}, "digital ebook", "Sixteen weeks of workouts, as a PDF to download."],
  ],
};

/** Where a variant differs from its product. The two that the API's examples buy can never run out. */
const EXCEPTIONS: Record<string, Partial<Variant>> = {
  "tempo-runner-blue-9": { stock: undefined },
  "oat-cookies-12": { stock: undefined },
  "tempo-runner-white-11": { stock: 0 },
  "lemon-shortbread-cookies-24": { stock: 0 },
  "pistachio-cookies-12": { stock: 0 },
  "pistachio-cookies-24": { stock: 0 },
  "cast-iron-skillet-standard": { list_price: 5500 },
  "marathon-training-plan-standard": { stock: undefined, digital: true, taxable: false },
};

const slug = (text: string): string => text.toLowerCase().replaceAll(" ", "-");

function combinations(options: Options): { name: string; label: string }[][] {
  return Object.entries(options).reduce<{ name: string; label: string }[][]>(
    (chosen, [name, labels]) => chosen.flatMap((head) => labels.map((label) => [...head, { name, label }])),
    [[]],
  );
}

function productOf(category: string, [title, price, grams, choices, tags, description]: Row): CatalogProductInput {
  const id = slug(title);
  const variants = combinations(choices).map((options, place): Variant => {
    const variantId = `${id}-${slug(options.map(({ label }) => label).join(" ") || "standard")}`;
    const doublePack = options.some(({ name, label }) => name === "Pack" && label === "24");
    return {
      id: variantId,
      sku: variantId.toUpperCase(),
      options,
      price: doublePack ? price * 2 - 199 : price,
      grams: doublePack ? grams * 2 : grams,
      stock: 400 + 25 * place,
      ...EXCEPTIONS[variantId],
    };
  });
  return { id, handle: id, title, description, categories: [category], tags: tags.split(" "), variants };
}

/** The catalog that an empty sandbox starts with. */
export function demoProducts(): CatalogProductInput[] {
  return Object.entries(SHELVES).flatMap(([category, rows]) => rows.map((row) => productOf(category, row)));
}
