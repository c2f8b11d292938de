import { build } from "esbuild";
import { AP2 } from "../../contracts/shopping/capabilities.ts";
import { payWith, readyCheckout } from "../support/agent.ts";
import { newKey, publicHalf } from "../support/keys.ts";

export const WAYS = [
  ["rest", "ES256"],
  ["rpc", "Ed25519"],
];

export const PURCHASED = {
  found: true,
  refusal: ["invalid_request", "$.line_items[0].quantity"],
  statuses: ["ready_for_complete", "completed"],
};

/** The argument for `purchase`, in a store with AP2 on. */
export function planFor(store, receiver, transport, kind) {
  const signingKey = newKey(kind);
  const profile = receiver.profile({ also: [AP2], keys: [publicHalf(signingKey)] });
  return { url: store.url, profile, signingKey, transport, request: readyCheckout(), payment: payWith() };
}

/** One module: `purchase` and the client, then `entry`. */
export async function bundleWith(entry) {
  const contents = `import { purchase } from "./purchase.ts";\n${entry}`;
  const stdin = { contents, resolveDir: import.meta.dirname };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", platform: "browser", write: false });
  return outputFiles[0].text;
}
