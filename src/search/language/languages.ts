import { stemmer as arabic } from "@orama/stemmers/arabic";
import { stemmer as bulgarian } from "@orama/stemmers/bulgarian";
import { stemmer as danish } from "@orama/stemmers/danish";
import { stemmer as dutch } from "@orama/stemmers/dutch";
import { stemmer as porter } from "@orama/stemmers/english";
import { stemmer as finnish } from "@orama/stemmers/finnish";
import { stemmer as french } from "@orama/stemmers/french";
import { stemmer as german } from "@orama/stemmers/german";
import { stemmer as hungarian } from "@orama/stemmers/hungarian";
import { stemmer as italian } from "@orama/stemmers/italian";
import { stemmer as norwegian } from "@orama/stemmers/norwegian";
import { stemmer as portuguese } from "@orama/stemmers/portuguese";
import { stemmer as romanian } from "@orama/stemmers/romanian";
import { stemmer as russian } from "@orama/stemmers/russian";
import { stemmer as spanish } from "@orama/stemmers/spanish";
import { stemmer as swedish } from "@orama/stemmers/swedish";
import { stemmer as turkish } from "@orama/stemmers/turkish";
import { stemmer as ukrainian } from "@orama/stemmers/ukrainian";
import type { Settings } from "../../../contracts/merchant/settings.ts";
import { american } from "./english.ts";
import { isWord, plain, tokensOf } from "./tokens.ts";

type Stemmer = (word: string) => string;

interface Rules {
  stem: Stemmer;
  /** Words that end the name of a thing and begin a remark on it: "case for phones". */
  links?: string;
  /** Other words that say nothing about a product. */
  fillers?: string;
  negations?: string;
  /** The noun comes before what describes it: "chaussures rouges". */
  nounFirst?: true;
  /** Nouns are written together: "Winterjacke". */
  compounds?: true;
}

const ENGLISH = {
  stem: (word: string): string => porter(american(word)),
  links: "for with without in on to by from that which at fits",
  fillers: `a an and any are as be but do does have i im is it its me my of or our please product products some something
    anything such thanks the there these this those was we you your also really very ones them they their`,
  negations: "not no non without except excluding",
};

const RULES: Record<string, Rules> = {
  ar: { stem: arabic },
  bg: { stem: bulgarian },
  da: { stem: danish, compounds: true, links: "til med", fillers: "en et og jeg", negations: "uden ikke" },
  de: {
    stem: (word) => german(word.replace(/(?<![aeq])([aou])e/g, "$1")),
    compounds: true,
    links: "fur mit aus von ohne zum zur",
    fillers: "der die das den dem ein eine einen einem einer und oder ich suche brauche mochte bitte haben sie aber",
    negations: "ohne nicht kein keine keinen",
  },
  en: ENGLISH,
  es: {
    // The stemmer alone takes "collar" for a verb, and "collares" not.
    stem: (word) => spanish(word.replace(/(?<=[aeiou])ces$/, "z").replace(/(?<=[aeiou][dlnr])es$/, "")),
    nounFirst: true,
    links: "para con de del en sin",
    fillers: "el la los las un una unos unas y o que mi busco quiero necesito tienen hola por favor pero",
    negations: "sin",
  },
  fi: { stem: finnish, compounds: true, fillers: "ja tai", negations: "ilman" },
  fr: {
    stem: french,
    nounFirst: true,
    links: "pour avec de du en sans",
    fillers: "le la les un une des et ou je cherche veux voudrais mon ma mes bonjour avez vous mais",
    negations: "sans pas sauf",
  },
  // Twice, since a singular without its accents may look inflected itself.
  hu: { stem: (word) => hungarian(hungarian(word)), compounds: true, fillers: "az egy es" },
  it: {
    stem: italian,
    nounFirst: true,
    links: "per con di da senza",
    fillers: "il lo la gli le un uno una e o cerco vorrei voglio mio mia",
    negations: "senza",
  },
  nl: {
    stem: dutch,
    compounds: true,
    links: "voor met van zonder",
    fillers: "de het een en ik zoek wil graag",
    negations: "zonder niet geen",
  },
  no: { stem: norwegian, compounds: true, links: "til med", fillers: "en et og jeg", negations: "uten ikke" },
  pt: {
    stem: portuguese,
    nounFirst: true,
    links: "para com de da em sem",
    fillers: "o os um uma e ou procuro quero preciso meu minha",
    negations: "sem nao",
  },
  ro: { stem: romanian, nounFirst: true, links: "pentru cu de din", fillers: "un o si", negations: "fara" },
  ru: { stem: russian, links: "для с из в на", fillers: "и или я ищу хочу мне", negations: "без не" },
  sv: { stem: swedish, compounds: true, links: "till med", fillers: "en ett och jag", negations: "utan inte" },
  tr: { stem: turkish, fillers: "bir ve icin ile" },
  uk: { stem: ukrainian, links: "для з в на", fillers: "і або я шукаю", negations: "без не" },
};
const ALIASES: Record<string, string> = { nb: "no", nn: "no" };
const CYRILLIC_LANGUAGES = ["bg", "ru", "uk"];
const STEMS_KEPT = 20_000;
const LONGEST_STEMMED = 40;

/** A language's rules. English's little words count in each, since agents often write English to any store. */
export interface Language {
  code: string;
  stem: Stemmer;
  links: ReadonlySet<string>;
  /** The links too. */
  fillers: ReadonlySet<string>;
  negations: ReadonlySet<string>;
  nounFirst: boolean;
  compounds: boolean;
}

/** The code of the language that the index is kept in. One that has no rules here is treated as English. */
export function searchLanguage({ search, locale }: Pick<Settings, "search" | "locale">): string {
  const [tag = ""] = (search?.language ?? locale).toLowerCase().split("-");
  const code = ALIASES[tag] ?? tag;
  return Object.hasOwn(RULES, code) ? code : "en";
}

/** A word in another script than the language's is stemmed as English or Russian. */
function stemmerOf(code: string, own: Stemmer): Stemmer {
  const isCyrillic = CYRILLIC_LANGUAGES.includes(code);
  const latin = isCyrillic || code === "ar" ? ENGLISH.stem : own;
  const cyrillic = isCyrillic ? own : russian;
  const stems = new Map<string, string>();
  return (token) => {
    let stem = stems.get(token);
    if (stem !== undefined) return stem;
    if (token.length < 3 || token.length > LONGEST_STEMMED || !isWord(token)) return token;
    const stemmer = /^[a-z]/.test(token) ? latin : /^\p{sc=Cyrillic}/u.test(token) ? cyrillic : own;
    stem = plain(stemmer(token)) || token;
    if (stems.size >= STEMS_KEPT) stems.clear();
    stems.set(token, stem);
    return stem;
  };
}

const languages = new Map<string, Language>();

export function languageOf(code: string): Language {
  let language = languages.get(code);
  if (language) return language;
  const rules: Rules = RULES[code] ?? ENGLISH;
  const words = (...lists: ("links" | "fillers" | "negations")[]): Set<string> =>
    new Set(lists.flatMap((list) => `${ENGLISH[list]} ${rules[list] ?? ""}`.trim().split(/\s+/)));
  language = {
    code,
    stem: stemmerOf(code, rules.stem),
    links: words("links"),
    fillers: words("links", "fillers"),
    negations: words("negations"),
    nounFirst: rules.nounFirst ?? false,
    compounds: rules.compounds ?? false,
  };
  languages.set(code, language);
  return language;
}

export function stemsOf(text: string, { stem }: Language): string[] {
  return tokensOf(plain(text)).map(stem);
}
