import { MAX_IMPORT_VARIANTS } from "../../../contracts/limits.ts";
import type { Row } from "../../catalog-formats/format.ts";
import type { RowStore, StringStore, TempStorage } from "../../catalog-formats/storage.ts";
import type { LedgerContext } from "../context.ts";
import { newScratchFile, type ScratchFile } from "./scratch-files.ts";
import { FeedError } from "./state.ts";

/** A few bytes of each row and text stay in memory, and a product's rows are read together. These bound the sum. */
const MAX_ROWS = 2 * MAX_IMPORT_VARIANTS;
const MAX_KEY_CHARACTERS = 16_000_000;
const MAX_STRINGS = 2_000_000;
const MAX_PRODUCT_BYTES = 16 * 1024 * 1024;

function tooLarge(what: string): FeedError {
  return new FeedError("refused", `It has ${what}, which is more than a feed may. Use \`tillhouse import\`.`);
}

/** Many texts to a stored chunk: a row of SQLite for each would be slower, and Cloudflare bills rows written. */
function textList(file: ScratchFile, max: number, noun: string): StringStore {
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder("utf-8", { fatal: false, ignoreBOM: true })];
  const starts: number[] = [];
  return {
    add(text) {
      if (starts.length === max) throw tooLarge(`over ${max.toLocaleString("en")} ${noun}`);
      starts.push(file.size());
      file.append(encoder.encode(text));
    },
    get(index) {
      const start = starts[index];
      return start === undefined ? undefined : decoder.decode(file.read(start, starts[index + 1] ?? file.size()));
    },
  };
}

function rowStore(texts: StringStore): RowStore {
  const keys = new Map<string, number>();
  /** By row, and by alias: the number of the key. */
  const keyOfRow: number[] = [];
  const aliases = new Map<number, number>();
  let characters = 0;

  function numberOf(written: string): number {
    // A copy, since a key cut from a chunk of the file would keep the whole chunk alive.
    const key = JSON.stringify(written);
    const known = keys.get(key);
    if (known !== undefined) return known;
    characters += key.length;
    if (characters > MAX_KEY_CHARACTERS) throw tooLarge("over 16 MB of product ids");
    return keys.set(key, keys.size).size - 1;
  }

  /** Chains each product's rows. `next` is 0 at a product's last row, since row 0 follows none. */
  function chained(): { firsts: number[]; next: Int32Array } {
    const firsts: number[] = [];
    const next = new Int32Array(keyOfRow.length);
    const latest = new Int32Array(keys.size).fill(-1);
    for (const [index, own] of keyOfRow.entries()) {
      const key = aliases.get(own) ?? own;
      const previous = latest[key] ?? -1;
      if (previous < 0) firsts.push(index);
      else next[previous] = index;
      latest[key] = index;
    }
    keys.clear();
    aliases.clear();
    keyOfRow.length = 0;
    return { firsts, next };
  }

  return {
    add(row, key, alias) {
      texts.add(JSON.stringify(row));
      const number = numberOf(key);
      keyOfRow.push(number);
      if (alias !== undefined && !aliases.has(numberOf(alias))) aliases.set(numberOf(alias), number);
    },
    *groups() {
      const { firsts, next } = chained();
      for (const first of firsts) {
        let size = 0;
        const rowAt = (index: number): Row => {
          const text = texts.get(index) ?? "";
          size += text.length;
          if (size > MAX_PRODUCT_BYTES) throw tooLarge("a product whose rows take over 16 MB");
          return JSON.parse(text);
        };
        const group: [Row, ...Row[]] = [rowAt(first)];
        for (let index = next[first]; index; index = next[index]) group.push(rowAt(index));
        yield group;
      }
    },
  };
}

/** The readers' temporary storage, in the ledger's SQLite. */
export function readerStorage(ledger: LedgerContext): TempStorage {
  return {
    rows: rowStore(textList(newScratchFile(ledger, "rows"), MAX_ROWS, "rows")),
    strings: textList(newScratchFile(ledger, "strings"), MAX_STRINGS, "different texts"),
  };
}
