import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { MAX_ID_LENGTH } from "../../../contracts/limits.ts";
import type { SelectedOption } from "../../../contracts/shopping/catalog.ts";
import { fold } from "../../commerce/text.ts";

function digest(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text))).slice(0, 8);
}

/**
 * An id that depends on the name alone, so it is the same in every import. Where spelling the name in an id loses
 * something, as with "S+" and "S", a digest keeps the two apart.
 */
export function slugOf(name: string): string {
  const slug = (fold(name).match(/[a-z0-9]+/g) ?? []).join("-");
  if (/^[a-z0-9]+( [a-z0-9]+)*$/i.test(name)) return slug;
  return [slug, digest(name.toLowerCase())].filter(Boolean).join("-");
}

export function withinIdLength(id: string): string {
  return id.length <= MAX_ID_LENGTH ? id : `${id.slice(0, MAX_ID_LENGTH - 9).toWellFormed()}-${digest(id)}`;
}

/** The id of a variant that has none of its own. */
export function variantIdOf(productId: string, options: readonly SelectedOption[]): string {
  if (options.length === 0) return productId;
  return withinIdLength(`${productId}--${options.map(({ label }) => slugOf(label)).join("_")}`);
}
