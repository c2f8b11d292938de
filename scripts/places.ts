import { iso31661, iso31662 } from "iso-3166";

/** Countries whose addresses name a state, so that agents write it either as a code or in full. */
const WITH_REGIONS = ["AU", "CA", "US"];

/** The few ISO 3166 tables that the Worker needs; the whole package would be a fifth of its size limit. */
export function placesJson(): string {
  const countries = Object.fromEntries(iso31661.map(({ alpha2, alpha3, name }) => [alpha2, [alpha3, name]]));
  const regions = Object.fromEntries(
    WITH_REGIONS.map((country) => [
      country,
      Object.fromEntries(
        iso31662.filter(({ parent }) => parent === country).map(({ code, name }) => [code.slice(3), name]),
      ),
    ]),
  );
  return `${JSON.stringify({ source: "ISO 3166, by way of the iso-3166 package (MIT)", countries, regions })}\n`;
}
