import { existsSync } from "node:fs";
import { build } from "../../scripts/build.ts";

export async function setup() {
  if (existsSync("src/worker.ts")) await build();
}
