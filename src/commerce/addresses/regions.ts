import { countryData } from "./countries.ts";
import { bareNameKey, nameKey, spellingsOf } from "./names.ts";

export interface Region {
  /** The part of its ISO 3166-2 code after the country, where it has one. */
  code: string;
  /** The one to show comes first. */
  names: string[];
  /** The code of the larger region that it lies in, or empty. */
  parent: string;
  /** The country's post uses it in addresses. */
  listed: boolean;
  postal: RegExp | undefined;
}

interface RegionTable {
  all: Region[];
  /** By code, by name, and by name without its kind. The first that knows a text decides. */
  indexes: [Map<string, Region[]>, Map<string, Region[]>, Map<string, Region[]>];
}

/** Short and former names that no standard lists. */
const OTHER_NAMES: Record<string, string> = {
  US: `AL Ala,AZ Ariz,AR Ark,CA Calif,CA Cal,CO Colo,CT Conn,DE Del,DC Washington DC,FL Fla,IL Ill,IN Ind,KS Kan,KS Kans,\
MA Mass,MI Mich,MN Minn,MS Miss,MT Mont,NE Neb,NE Nebr,NV Nev,NM N Mex,ND N Dak,OK Okla,OR Ore,OR Oreg,PA Penn,PA Penna,\
SD S Dak,TN Tenn,TX Tex,WA Wash,WV W Va,WI Wis,WI Wisc,WY Wyo,VI USVI,AA Armed Forces Americas,AE Armed Forces Europe,\
AP Armed Forces Pacific`,
  CA: "AB Alta,MB Man,NL Newfoundland,NL Nfld,NL NF,NT NWT,ON Ont,PE PEI,QC PQ,QC Que,SK Sask,YT Yukon Territory",
  ES: "PM Baleares,PM Balears,PM Mallorca,PM Majorca,PM Menorca,PM Ibiza,CN Islas Canarias,TF Tenerife,GC Gran Canaria",
  MX: "CMX CDMX,CMX DF,MEX Edomex",
};

const tables = new Map<string, RegionTable>();

function readTable(country: string): RegionTable {
  const others = OTHER_NAMES[country]?.split(",") ?? [];
  const all = (countryData(country).regions?.split("\n") ?? []).map((line): Region => {
    const [code = "", parent = "", postal = "", ...names] = line.split(";");
    const more = others.filter((other) => other.startsWith(`${code} `)).map((other) => other.slice(code.length + 1));
    const pattern = postal === "" || postal === "*" ? undefined : new RegExp(`^(?:${postal})`);
    return { code, parent, names: [...names, ...more], listed: postal !== "", postal: pattern };
  });
  const indexBy = (keysOf: (region: Region) => string[]): Map<string, Region[]> => {
    const index = new Map<string, Region[]>();
    for (const region of all) {
      for (const key of new Set(keysOf(region))) if (key) index.set(key, [...(index.get(key) ?? []), region]);
    }
    return index;
  };
  return {
    all,
    indexes: [
      indexBy(({ code }) => [nameKey(code), nameKey(code).replace(/^0+/, "")]),
      indexBy(({ names }) => names.flatMap(spellingsOf).map(nameKey)),
      indexBy(({ names }) => names.flatMap(spellingsOf).map(bareNameKey)),
    ],
  };
}

function tableOf(country: string): RegionTable {
  const table = tables.get(country) ?? readTable(country);
  tables.set(country, table);
  return table;
}

export function regionsOf(country: string): readonly Region[] {
  return tableOf(country).all;
}

/** Here everybody writes one of the listed regions, so any other text is a mistake. Elsewhere it may be a local name. */
export function hasClosedRegions(country: string): boolean {
  return country === "US" || country === "CA" || country === "AU";
}

/** A region's text as it is compared, without the "US-" of a full ISO code. */
export function regionKey(country: string, text: string): string {
  const written = text.trim().toUpperCase();
  // Most checkouts give a plain code, which needs none of the slower work on names.
  if (/^[A-Z]{0,3}$/.test(written)) return written.toLowerCase();
  return nameKey(written.startsWith(`${country}-`) ? written.slice(country.length + 1) : written);
}

/** The regions that a code or name can mean. Of namesakes, those that the post uses come alone. */
export function regionsNamed(country: string, text: string): readonly Region[] {
  const [byCode, byName, byBareName] = tableOf(country).indexes;
  const key = regionKey(country, text);
  const found = byCode.get(key) ?? byName.get(key) ?? byBareName.get(bareNameKey(text)) ?? [];
  return found.length > 1 && found.some(({ listed }) => listed) ? found.filter(({ listed }) => listed) : found;
}

/** A region, then each larger one around it. */
export function withParents(country: string, region: Region): Region[] {
  const parent = region.parent ? regionsOf(country).find(({ code }) => code === region.parent) : undefined;
  return parent ? [region, ...withParents(country, parent)] : [region];
}

export interface RegionReading {
  /** Where the address is, the smallest region first. */
  regions: Region[];
  /** The regions that the postal code belongs to. */
  byPostalCode: Region[];
  /** The written region has postal codes of its own, and this is not one. */
  conflict: boolean;
}

/** Reads a region and a well-formed postal code together. Each fills in, or narrows, what the other says. */
export function readRegion(country: string, text: string, postalCode: string | undefined): RegionReading {
  const named = regionsNamed(country, text);
  const all = regionsOf(country);
  const byPostalCode = postalCode === undefined ? [] : all.filter(({ postal }) => postal?.test(postalCode));
  const isNamed = (region: Region): boolean => withParents(country, region).some((each) => named.includes(each));
  // "Buenos Aires" is a province's name, and also what people call the city's own region.
  const key = regionKey(country, text);
  const isNamesake = ({ names }: Region): boolean =>
    !hasClosedRegions(country) && key.length > 3 && names.some((name) => nameKey(name).includes(key));
  const exact = byPostalCode.filter(isNamed);
  const agreeing = exact.length > 0 ? exact : byPostalCode.filter(isNamesake);
  const conflict =
    postalCode !== undefined && agreeing.length === 0 && all.some((region) => region.postal && isNamed(region));
  const candidates = agreeing.length > 0 || conflict ? agreeing : byPostalCode;
  const implied = candidates.length === 1 ? candidates : [];
  const settled = implied.length > 0 && agreeing.length > 0;
  const regions = [...(settled ? [] : named), ...implied].flatMap((region) => withParents(country, region));
  return { regions: [...new Set(regions)], byPostalCode, conflict };
}
