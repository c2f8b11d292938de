import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stringify } from "csv-stringify/sync";
import { afterAll } from "vitest";
import type { FileOptions } from "../../src/catalog-formats/format.ts";
import { openCatalog } from "../../src/catalog-formats/open-catalog.ts";
import { diskFile, diskStorage } from "../../src/cli/disk-storage.ts";
import { iconvDecoder } from "../../src/cli/iconv-decoder.ts";

export const scratch = mkdtempSync(join(tmpdir(), "tillhouse-files-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

let files = 0;

export function saved(contents: string | Buffer) {
  const path = join(scratch, `file-${++files}`);
  writeFileSync(path, contents);
  return path;
}

export function csv(rows, options = {}) {
  return stringify(rows, options);
}

type Options = FileOptions & { currency?: string; now?: number };

/** Reads a file as an import into a USD store would. */
export async function readPath(path: string, { currency, now, ...options }: Options = {}) {
  using storage = diskStorage();
  const catalog = await openCatalog(await diskFile(path), { storage, decoderFor: iconvDecoder }, options);
  const products = [...catalog.products(currency ?? catalog.currency ?? "USD", now)];
  return { products, variants: products.flatMap(({ variants }) => variants), report: catalog.report() };
}

export function read(contents: string | Buffer, options?: Options) {
  return readPath(saved(contents), options);
}

export function messagesOf({ report }) {
  return report.warnings.map(({ message }) => message).join("\n");
}

/** Each variant as "product/variant [options] price<list xstock hidden", without the parts that it lacks. */
export function outline({ products }) {
  return products.flatMap((product) =>
    product.variants.map(({ id, options, price, list_price, stock, shared_stock, hidden }) =>
      [
        id === product.id ? id : `${product.id}/${id}`,
        options.length > 0 && `[${options.map(({ name, label }) => `${name}=${label}`).join(", ")}]`,
        list_price ? `${price}<${list_price}` : price,
        stock !== undefined && `x${stock}`,
        shared_stock && "shared",
        (hidden || product.hidden) && "hidden",
      ]
        .filter((part) => part || part === 0)
        .join(" "),
    ),
  );
}

/** The counts of a file that holds nothing else. */
export async function readCounts(contents: string) {
  using storage = diskStorage();
  const catalog = await openCatalog(await diskFile(saved(contents)), { storage });
  return { counts: [...catalog.counts()], report: catalog.report() };
}
