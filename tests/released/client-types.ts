import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../../scripts/tools.ts";
import { root } from "../support/suite.ts";

const EXPORTED = `BusinessProfile Cart Checkout CheckoutStatus ErrorResponse Inputs Message Order Product ProtocolError
  PublicKey SigningKey Variant`.split(/\s+/);

const SHAPES = {
  ...Object.fromEntries(EXPORTED.map((name) => [name, `Client.${name}`])),
  Catalog: `{ [Name in "searchCatalog" | "lookupCatalog" | "getProduct"]:
    Exclude<Client.Outputs[Name], Client.ErrorResponse> }`,
  StoreErrorCodes: "{ [Code in Client.StoreErrorCode]: true }",
  VerificationCodes: `{ [Code in Client.VerificationError["code"]]: true }`,
};

export const tsc = (...args) => run(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), ...args]);

/** The packaged client's data types, which the compiler writes out in full, so that they depend on nothing. */
export function clientShapes() {
  const folder = mkdtempSync(join(root, "dist", "shapes-"));
  const source = [
    'import type * as Client from "tillhouse/client";',
    "type Plain<T> = T extends object ? { [Key in keyof T]: Plain<T[Key]> } : T;",
    "declare function plain<T>(): Plain<T>;",
    ...Object.entries(SHAPES).map(([name, type]) => `export const ${name} = plain<${type}>();`),
  ];
  writeFileSync(join(folder, "shapes.ts"), source.join("\n"));
  const flags = "--ignoreConfig --declaration --emitDeclarationOnly --strict --skipLibCheck --module preserve";
  tsc(...flags.split(" "), join(folder, "shapes.ts"));
  const text = readFileSync(join(folder, "shapes.d.ts"), "utf8").replace(
    /^export declare const (\w+):/gm,
    "export type $1 =",
  );
  rmSync(folder, { recursive: true });
  if (/import|Client\./.test(text)) throw new Error(`The types were not written out in full:\n${text}`);
  return text;
}
