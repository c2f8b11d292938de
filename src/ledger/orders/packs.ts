import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate/browser";
import * as base64url from "jose/base64url";
import type { LedgerContext } from "../context.ts";
import { row, run, scalar } from "../storage.ts";

// A pack holds some archived orders and their checkouts, compressed together. Each keeps its row, whose `data` is then
// a stub that names the pack. Whatever reads `data` whole passes it through `whole`, and whatever changes an order
// calls `unpackOrder` first.

export interface Stub {
  pack: number;
}

/** Each record's JSON, by its id. */
export type Packed = Map<string, string>;

/** Neighbours in a list or a report are in one pack. It is known by its text, so no change can leave it stale. */
let lastOpened: { text: string; records: Packed } | undefined;

function decode(text: string): Packed {
  if (lastOpened?.text !== text) {
    const lines = strFromU8(inflateSync(base64url.decode(text))).split("\n");
    const records: Packed = new Map();
    for (let line = 0; line < lines.length; line += 2) records.set(lines[line] ?? "", lines[line + 1] ?? "");
    lastOpened = { text, records };
  }
  return lastOpened.records;
}

/** The text of a pack, once it has been read back and found the same. */
export function encode(records: Packed): string {
  const text = base64url.encode(deflateSync(strToU8([...records].flat().join("\n"))));
  const found = decode(text);
  for (const [id, data] of records) if (found.get(id) !== data) throw new Error(`${id} did not survive packing.`);
  return text;
}

function openPack(ledger: LedgerContext, number: number): Packed {
  const pack = row<{ data: string }>(ledger, "SELECT data FROM order_packs WHERE number = ?", number);
  if (!pack) throw new Error(`The pack ${number} is missing.`);
  return decode(pack.data);
}

/** The order or checkout that a row's `data` is, or stands for. */
export function whole<T extends { id: string }>(ledger: LedgerContext, id: string, stored: T | Stub): T {
  if (!("pack" in stored)) return stored;
  const data = openPack(ledger, stored.pack).get(id);
  if (data === undefined) throw new Error(`The pack ${stored.pack} lacks ${id}.`);
  return JSON.parse(data);
}

/** Takes an order out of the archive, and the others of its pack too, so that no older copy of it is left. */
export function unpackOrder(ledger: LedgerContext, id: string): void {
  const pack = scalar(ledger, "SELECT data ->> 'pack' AS value FROM orders WHERE id = ?", id);
  if (pack === undefined) return;
  for (const [member, data] of openPack(ledger, pack)) {
    for (const table of ["orders", "baskets"])
      run(ledger, `UPDATE ${table} SET data = ? WHERE id = ? AND data ->> 'pack' = ?`, data, member, pack);
  }
  run(ledger, "DELETE FROM order_packs WHERE number = ?", pack);
}
