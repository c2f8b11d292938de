import { PARENTS } from "../../../contracts/shopping/capabilities.ts";
import type { Capabilities, Envelope, Service } from "../../../contracts/shopping/envelope.ts";
import type { Publication, PublishedCapability } from "./release.ts";

interface Listing {
  page: string;
  schema: string;
  /** The release that first published the schema, where this one has only the text. */
  schemaFrom?: string;
  /** Left out, as it is today. */
  name?: string;
  parents?: readonly string[];
}

export function publishedAt(version: string, path: string): string {
  return `https://ucp.dev/${version}/${path}`;
}

export function published(version: string, presentName: string, listing: Listing): PublishedCapability {
  return {
    name: listing.name ?? presentName,
    spec: publishedAt(version, `specification/${listing.page}`),
    schema: publishedAt(listing.schemaFrom ?? version, `schemas/${listing.schema}.json`),
    parents: listing.parents ?? PARENTS[presentName] ?? [],
  };
}

export function capabilitiesOf(version: string, listings: Record<string, Listing>): Publication["capabilities"] {
  return Object.fromEntries(
    Object.entries(listings).map(([name, listing]) => [name, published(version, name, listing)]),
  );
}

/** Restates a reply's terms in an older release's names and date. */
export function envelopeIn(release: Publication, ucp: Envelope): Envelope {
  const { version } = release;
  const services = Object.entries(ucp.services ?? {}).map(([name, entries]) => [
    name,
    entries.map((entry) => serviceIn(release, entry)),
  ]);
  return {
    ...ucp,
    version,
    ...(ucp.services && { services: Object.fromEntries(services) }),
    ...(ucp.capabilities && { capabilities: activeIn(release, Object.keys(ucp.capabilities)) }),
  };
}

function serviceIn({ version, overview, bindings }: Publication, service: Service): Service {
  return {
    ...service,
    version,
    ...(service.spec && { spec: overview }),
    ...(service.schema && { schema: bindings[service.transport] }),
  };
}

/** An extension may have had fewer parents then, and so no bearing on this reply. */
function activeIn({ version, capabilities }: Publication, presentNames: string[]): Capabilities {
  const active = presentNames
    .flatMap((name) => capabilities[name] ?? [])
    .filter(({ parents }) => parents.length === 0 || parents.some((parent) => presentNames.includes(parent)));
  return Object.fromEntries(active.map(({ name }) => [name, [{ version }]]));
}
