import { fold } from "../text.ts";

const AMERICAN = new Map(
  `grey:gray tyre:tire jewellery:jewelry aluminium:aluminum pyjama:pajama cosy:cozy mould:mold plough:plow cheque:check
  chequered:checkered draught:draft kerb:curb doughnut:donut yoghurt:yogurt whisky:whiskey programme:program
  catalogue:catalog analogue:analog moustache:mustache aeroplane:airplane sulphate:sulfate sulphur:sulfur licence:license
  defence:defense woollen:woolen traveller:traveler travelling:traveling mum:mom chilli:chili liquorice:licorice
  gramme:gram orthopaedic:orthopedic encyclopaedia:encyclopedia odour:odor`
    .split(/\s+/)
    .map((pair): [string, string] => [pair.replace(/:.*/, ""), pair.replace(/.*:/, "")]),
);

/** For comparing only: the rules also respell a few words that are alike in both countries, which does no harm. */
export function americanSpelling(word: string): string {
  const listed = AMERICAN.get(word) ?? AMERICAN.get(word.replace(/s$/, ""))?.concat("s");
  return (
    listed ??
    word
      .replace(/(?<=...)our(?=s?$|ed$|ing|ful|less|ite|y$)/, "or")
      .replace(/(?<=....)is(?=e[sdr]?$|ers$|ing$|ation)/, "iz")
      .replace(/(?<=..[tb])re(?=s?$)/, "er")
  );
}

/** One form for a word's singular and plural. It is kinder than a stemmer: "Caps" are not "Capes", nor "Skis" "Skiing". */
function numberless(word: string): string {
  return americanSpelling(word)
    .replace(/(?<=..)s$/, "")
    .replace(/(?<=...)en$/, "e")
    .replace(/ie$/, "y")
    .replace(/[fv]e$/, "f")
    .replace(/(?<=.[sxzho]|.....)[eаиыя]$/, "")
    .replace(/(?<=..)s+$/, "");
}

/** Text as `fold` has it, but kana and other scripts keep the marks that tell their letters apart. */
function wordsOf(name: string): string[] {
  const text = name
    .normalize("NFKC")
    .replace(/\p{sc=Latin}+/gu, fold)
    .toLowerCase();
  return text.replace(/['’]/g, "").match(/[\p{L}\p{M}\p{N}\p{So}+]+(?:\.\d+)?/gu) ?? [];
}

/** A brand or an option's label as it is compared: in any letter case, spelling and punctuation. */
export function nameKey(name: string): string {
  return wordsOf(name).map(americanSpelling).join("_");
}

export function categoryFilterKey(category: string): string {
  return category
    .split(">")
    .map((step) => wordsOf(step).map(numberless).join("_"))
    .join(">");
}

/** The names that categories answer to: themselves, and in a path such as "Shoes > Trail" each step and each beginning. */
export function categoryFilterKeys(categories: readonly { value: string }[] = []): string[] {
  const keys = categories.flatMap(({ value }) => {
    const steps = categoryFilterKey(value).split(">");
    return steps.flatMap((step, index) => [step, steps.slice(0, index + 1).join(">")]);
  });
  return [...new Set(keys)];
}

export function optionKey({ name, label }: { name: string; label: string }): string {
  return `${categoryFilterKey(name)}=${nameKey(label)}`;
}

/** For each option that a filter names, the keys of which a variant needs one. */
export function optionChoices(options: readonly { name: string; label: string }[] = []): string[][] {
  return [...Map.groupBy(options, ({ name }) => categoryFilterKey(name)).values()].map((same) => same.map(optionKey));
}
