import * as v from "valibot";
import { SHOPPING_SERVICE, UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import { BusinessProfile } from "../../contracts/shopping/profile.ts";
import { refusalFrom, StoreError } from "./errors.ts";
import { bytesOf, jsonIn, send } from "./network.ts";
import type { CallOptions, ConnectOptions } from "./options.ts";
import { withRetries } from "./retries.ts";
import { faultsIn, fits } from "./tolerance.ts";

/** The store's profile for the caller's release, or its main one where it lists none for that release. */
export async function discover(store: URL, options: ConnectOptions, call: CallOptions): Promise<BusinessProfile> {
  const main = await readProfile(new URL("/.well-known/ucp", store), options, call);
  const version = options.version ?? UCP_VERSION;
  const other = main.ucp.version === version ? undefined : main.ucp.supported_versions?.[version];
  if (!other) return main;
  const { keys, signing_keys } = main;
  return { keys, signing_keys, ...(await readProfile(linkedFrom(store, other), options, call)) };
}

export function restEndpoint(store: URL, profile: BusinessProfile): URL {
  const services = profile.ucp.services[SHOPPING_SERVICE] ?? [];
  const endpoint = services.find((service) => service.transport === "rest" && service.endpoint)?.endpoint;
  if (endpoint) return linkedFrom(store, endpoint);
  throw new StoreError("unexpected_reply", `The profile of ${store.origin} lists no REST endpoint for shopping.`);
}

/** A store reached over HTTPS cannot send credentials on to plain HTTP. */
function linkedFrom(store: URL, link: string): URL {
  const url = URL.canParse(link) ? new URL(link) : undefined;
  if (url?.protocol === "https:" || url?.protocol === store.protocol) return url;
  throw new StoreError(
    "unexpected_reply",
    `The profile of ${store.origin} names "${link}", which is not an HTTPS URL.`,
  );
}

function readProfile(url: URL, options: ConnectOptions, call: CallOptions): Promise<BusinessProfile> {
  return withRetries(call, async (signal) => {
    // A cached profile would hide the new key that it is fetched for.
    const response = await send(url, { signal, cache: "no-store", headers: { Accept: "application/json" } }, options);
    const profile = jsonIn(await bytesOf(response, url));
    if (!response.ok) throw refusalFrom(response.status, profile, response.headers.get("retry-after") ?? undefined);
    if (fits(BusinessProfile, profile)) return profile;
    const [issue] = faultsIn(BusinessProfile, profile);
    const path = issue && v.getDotPath(issue);
    throw new StoreError("unexpected_reply", `${url} is not a UCP profile${path ? `: see its ${path}` : ""}.`, {
      status: response.status,
    });
  });
}
