import { globSync, readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { hasShared, sharedPath } from "./shared.ts";

export const RELEASES = ["2026-08-25", "2026-04-08", "2026-01-23", "2026-01-11"];

const EXTENSIONS = [
  "shopping/fulfillment.json",
  "shopping/discount.json",
  "shopping/buyer_consent.json",
  "shopping/ap2_mandate.json",
  "common/payment_ap2_mandate.json",
];

const extended = (...names) => EXTENSIONS.flatMap((file) => names.map((name) => `${file}#/$defs/${name}`));

/** The schemas of each kind of document, in any release. A document must meet all that its release has. */
const SCHEMAS = {
  profile: [
    "profile.json#/$defs/business_schema",
    "discovery/profile.json#/$defs/business_profile",
    "discovery/profile.json",
  ],
  agentProfile: [
    "profile.json#/$defs/platform_schema",
    "discovery/profile.json#/$defs/platform_profile",
    "discovery/profile.json",
  ],
  search: ["shopping/catalog_search.json#/$defs/search_response"],
  lookup: ["shopping/catalog_lookup.json#/$defs/lookup_response"],
  product: ["shopping/catalog_lookup.json#/$defs/get_product_response"],
  cart: ["shopping/cart.json", ...extended("dev.ucp.shopping.cart")],
  checkout: [
    "shopping/checkout.json",
    ...extended("dev.ucp.shopping.checkout", "checkout", "checkout_response_with_ap2"),
  ],
  ask: ["common/ask.json#/$defs/ask_response"],
  locationSearch: ["common/location_search.json#/$defs/search_response"],
  locationLookup: ["common/location_lookup.json#/$defs/lookup_response"],
  order: ["shopping/order.json"],
  error: ["common/types/error_response.json", "shopping/types/error_response.json"],
};

const loaded = new Map();

function load(release) {
  const ajv = new Ajv2020({ strict: false, allErrors: true, validateSchema: false });
  addFormats(ajv);
  const files = new Map();
  for (const file of globSync("**/*.json", { cwd: sharedPath("ucp", release, "schemas") })) {
    const schema = JSON.parse(readFileSync(sharedPath("ucp", release, "schemas", file), "utf8"));
    files.set(file.replaceAll("\\", "/"), schema);
    ajv.addSchema(schema);
  }
  return (reference) => {
    const [file, pointer] = reference.split("#");
    const schema = files.get(file);
    if (!schema || (pointer && !schema.$defs?.[pointer.split("/")[2]])) return [];
    return [ajv.getSchema(pointer ? `${schema.$id}#${pointer}` : schema.$id)];
  };
}

/**
 * How a document departs from the official schemas; empty when it does not, or when they are not at hand.
 * `kind` is a key of SCHEMAS, or a reference such as `transports/jsonrpc.json#/$defs/request`.
 * A reply whose `ucp.status` is `error` is held to the error response instead.
 */
export function officialErrors(release, kind, document) {
  if (!hasShared) return [];
  if (!loaded.has(release)) loaded.set(release, load(release));
  const actual = kind in SCHEMAS && document?.ucp?.status === "error" ? "error" : kind;
  const found = (SCHEMAS[actual] ?? [actual]).flatMap(loaded.get(release));
  // Only the first release has one schema for both kinds of profile.
  const validators = /rofile$/.test(actual) ? found.slice(0, 1) : found;
  if (validators.length === 0) return [`UCP ${release} has no ${actual}`];
  const errors = validators.flatMap((validate) => (validate(document) ? [] : validate.errors));
  return [...new Set(errors.map(({ instancePath, message }) => `${instancePath || "/"} ${message}`))];
}

/** Returns the document, or throws if it departs from the official schemas. */
export function expectOfficial(release, kind, document) {
  const errors = officialErrors(release, kind, document);
  if (errors.length === 0) return document;
  throw new Error(`Not a UCP ${release} ${kind}:\n${errors.join("\n")}\n${JSON.stringify(document).slice(0, 4000)}`);
}
