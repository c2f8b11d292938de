import { item } from "../support/shop.ts";

const tee = (color, size, price, more = {}) => ({
  id: `tee-${color}-${size}`.toLowerCase(),
  options: [
    { name: "Color", label: color },
    { name: "Size", label: size },
  ],
  price,
  ...more,
});

/** Red L is sold out, Green L does not exist, and Gold S is hidden. */
export const CATALOG = [
  {
    id: "tee",
    handle: "pocket-tee",
    title: "Pocket Tee",
    categories: ["Clothing"],
    tags: ["cotton"],
    variants: [
      tee("Red", "S", 1000, { sku: "TEE-RS", barcode: "012345678905" }),
      tee("Red", "L", 1200, { stock: 0 }),
      tee("Blue", "S", 1000),
      tee("Blue", "L", 3000),
      tee("Green", "S", 1000),
      tee("Gold", "S", 1, { hidden: true }),
    ],
  },
  { ...item("lantern", 4000), title: "Storm Lantern", categories: ["Camping"] },
  { ...item("tent", 9000), title: "Dome Tent", categories: ["Camping"], description: "Has a hook for a lantern." },
  { ...item("dish", 700), title: "Crème Brûlée Dish", categories: ["Kitchen"] },
  { ...item("battery", 300, { stock: 0 }), title: "Spare Battery", categories: ["Camping"] },
  { ...item("teapot", 2500), title: "Чайник 急須", categories: ["Kitchen"] },
  { ...item("prototype", 100), title: "Secret Lantern", hidden: true },
  ...Array.from({ length: 105 }, (_, n) => ({
    ...item(`marble-${n}`, 50),
    title: `Marble ${n}`,
    categories: ["Toys"],
  })),
];

export const idsOf = (list) => list.map(({ id }) => id);
