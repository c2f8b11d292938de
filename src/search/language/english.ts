import { americanSpelling } from "../../commerce/catalog/names.ts";

/** Plurals that no stemmer finds, with their singulars. */
const IRREGULAR = new Map(
  `men:man mens:man women:woman womens:woman children:child childrens:child feet:foot teeth:tooth mice:mouse knives:knife
  scarves:scarf shelves:shelf leaves:leaf wolves:wolf cacti:cactus lenses:lens`
    .split(/\s+/)
    .map((pair): [string, string] => [pair.replace(/:.*/, ""), pair.replace(/.*:/, "")]),
);

/** The form of a word that is given to the stemmer. */
export function american(word: string): string {
  return IRREGULAR.get(word) ?? americanSpelling(word);
}

/** Everyday words for the same thing. A word of a trade belongs in the merchant's own list. */
export const SYNONYMS = `
  sneakers, trainers | t shirt, tee, tshirt | sweater, jumper, pullover | hoodie, hoody, hooded sweatshirt | pants, trousers
  jacket, coat | hat, cap | hat, beanie | vest, waistcoat, gilet | swimsuit, bathing suit, swimwear | underwear, underpants
  rain boots, wellies, wellingtons | glasses, spectacles, eyeglasses | gloves, mittens | robe, dressing gown, bathrobe
  backpack, rucksack | purse, handbag | suitcase, luggage | fanny pack, bum bag, waist pack | necktie, tie
  sofa, couch | rug, carpet | curtains, drapes | duvet, comforter | cushion, pillow | closet, wardrobe | faucet, tap
  trash can, garbage can, rubbish bin, dustbin | nightstand, bedside table | fridge, refrigerator | stove, cooker
  frying pan, skillet | mug, cup | cutlery, flatware, silverware | flashlight, torch | wrench, spanner
  tv, television | cell phone, mobile phone, smartphone | earbuds, earphones | headphones, earphones | cable, cord
  laptop, notebook computer | photo, photograph, picture | bike, bicycle | seat, saddle | fender, mudguard
  stroller, pushchair, pram | diaper, nappy | pacifier, dummy | crib, cot | kids, children | women, ladies | men, gents
  plush, stuffed animal, soft toy | leash, dog lead | cookie, biscuit | candy, sweets | eggplant, aubergine
  zucchini, courgette | perfume, fragrance | gift card, gift certificate, gift voucher | christmas, xmas | wireless, cordless
  oz, ounce | lb, pound | ft, foot | cm, centimeter | mm, millimeter | ml, milliliter | kg, kilogram`;

/** The first word of each finds the others, but not the other way round. */
export const BROADER = `shoes, sneakers, trainers, loafers | footwear, shoes, boots, sandals, sneakers, slippers
  bag, backpack, handbag, purse, tote | jewelry, necklace, bracelet, earrings | shirt, tee, blouse | light, lamp
  outerwear, jacket, coat, parka | headwear, hat, cap, beanie | computer, laptop | phone, smartphone`;

/** Ways to write one size. The short ones count only in a product's title and options. */
export const SIZES = [
  ["xxs", "2 xs"],
  ["xs", "x small", "xsmall", "extra small"],
  ["s", "small"],
  ["m", "medium"],
  ["l", "large"],
  ["xl", "x large", "xlarge", "extra large"],
  ["xxl", "2 xl", "xx large", "xxlarge"],
  ["xxxl", "3 xl"],
];

const set = (words: string): Set<string> => new Set(words.split(/\s+/));

export const COLORS = set(`black white gray grey red blue green yellow orange purple pink brown beige tan navy teal
  turquoise maroon burgundy violet khaki ivory gold silver charcoal multicolor multicolour`);

/** Words that narrow a kind of product and do not name one. */
export const QUALIFIERS = set(`men mens man women womens woman ladies unisex kids kid boys boy girls girl adult adults
  small medium large big mini xxs xs xl xxl xxxl dark inch inches cm mm oz ml lb lbs kg ft pack pcs piece pieces count
  set pair new free`);

/** Praise, which no product can be said to match. */
export const PRAISE = set("good nice great best decent lovely cheap affordable inexpensive");
