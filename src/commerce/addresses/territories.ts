import { countryCode } from "./countries.ts";
import { type Region, regionsNamed } from "./regions.ts";

/** A place with a country code of its own, which people also write as a part of another country. */
export interface Territory {
  code: string;
  parent: string;
  /** Its code among the parent's regions. */
  region?: string;
  /** Its postal codes among the parent's. */
  postal?: RegExp;
}

const TERRITORIES: Territory[] = [
  ...["AS", "FM", "GU", "MH", "MP", "PR", "PW", "UM", "VI"].map((code) => ({ code, parent: "US", region: code })),
  { code: "GG", parent: "GB", postal: /^GY\d/ },
  { code: "IM", parent: "GB", postal: /^IM\d/ },
  { code: "JE", parent: "GB", postal: /^JE\d/ },
  { code: "BL", parent: "FR", region: "BL", postal: /^97133/ },
  { code: "MF", parent: "FR", region: "MF", postal: /^97150/ },
  { code: "GP", parent: "FR", region: "971", postal: /^971/ },
  { code: "MQ", parent: "FR", region: "972", postal: /^972/ },
  { code: "GF", parent: "FR", region: "973", postal: /^973/ },
  { code: "RE", parent: "FR", region: "974", postal: /^974/ },
  { code: "PM", parent: "FR", region: "PM", postal: /^975/ },
  { code: "YT", parent: "FR", region: "976", postal: /^976/ },
  { code: "WF", parent: "FR", region: "WF", postal: /^986/ },
  { code: "PF", parent: "FR", region: "PF", postal: /^987/ },
  { code: "NC", parent: "FR", region: "NC", postal: /^988/ },
  { code: "AX", parent: "FI", region: "01", postal: /^22/ },
  { code: "SJ", parent: "NO", region: "21", postal: /^(917[0-8]|8099)/ },
  { code: "GL", parent: "DK", postal: /^39/ },
  { code: "FO", parent: "DK" },
  { code: "CC", parent: "AU", postal: /^6799/ },
  { code: "CX", parent: "AU", postal: /^6798/ },
  { code: "NF", parent: "AU", postal: /^2899/ },
  ...["AW", "CW", "SX"].map((code) => ({ code, parent: "NL", region: code })),
  ...["HK", "MO"].map((code) => ({ code, parent: "CN", region: code })),
];

function isAmong({ code, region }: Territory, named: readonly Region[], text: string): boolean {
  return named.length > 0 ? named.some((each) => each.code === region) : countryCode(text) === code;
}

/** Whether a region of the parent, as somebody wrote it, is this territory. */
export function namesTerritory(territory: Territory, text: string): boolean {
  return isAmong(territory, regionsNamed(territory.parent, text), text);
}

export function territoryOf(country: string, region: string, postalCode: string | undefined): Territory | undefined {
  const own = TERRITORIES.find(({ code }) => code === country);
  if (own) return own;
  const candidates = TERRITORIES.filter(({ parent }) => parent === country);
  const byPostalCode = candidates.find(({ postal }) => postalCode && postal?.test(postalCode));
  if (byPostalCode || candidates.length === 0) return byPostalCode;
  const named = regionsNamed(country, region);
  return candidates.find((territory) => isAmong(territory, named, region));
}

/** The US post serves its territories as domestic mail, so what holds for the whole US holds for them. */
export function isDomestic({ parent }: Territory): boolean {
  return parent === "US";
}
