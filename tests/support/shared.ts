import { existsSync } from "node:fs";
import { resolve } from "node:path";

const folder = resolve(process.env.TILLHOUSE_SHARED ?? "../shared");

/** Whether the official schemas and the real catalogs are at hand. Use it with `describe.skipIf(!hasShared)`. */
export const hasShared = existsSync(resolve(folder, "ucp"));

if (!hasShared) {
  if (process.env.CI === "true" && process.env.TILLHOUSE_SHARED)
    throw new Error(`TILLHOUSE_SHARED has no data: ${folder}`);
  console.warn(`Skipping official-schema checks and real catalogs: no data in ${folder}. Set TILLHOUSE_SHARED.`);
}

export function sharedPath(...parts: string[]) {
  return resolve(folder, ...parts);
}
