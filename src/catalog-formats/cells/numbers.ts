import type { Cell, DecimalMark } from "../format.ts";

/** A number as it was written, with whatever stood before or after it. */
export interface ParsedNumber {
  negative: boolean;
  /** The plain decimal that it means under each mark. `1,234` has two meanings, `1,23` one and `1,2,3` none. */
  byMark: Partial<Record<DecimalMark, string>>;
  /** Currency signs, codes or units. */
  affixes: string[];
}

const MAX_NUMBER_LENGTH = 64;
const PATTERNS: Record<DecimalMark, RegExp> = {
  // The third way of grouping is India's: 1,23,456.
  ".": /^(\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,(\d*))?$/,
};

function plain(whole: string, fraction: string): string {
  const decimals = fraction.replace(/0+$/, "");
  return (whole.replace(/\D/g, "").replace(/^0+/, "") || "0") + (decimals && `.${decimals}`);
}

function shifted(digits: string, point: number): string {
  const padded = "0".repeat(Math.max(0, -point)) + digits.padEnd(point, "0");
  return plain(padded.slice(0, Math.max(0, point)), padded.slice(Math.max(0, point)));
}

function valuesByMark(digits: string): ParsedNumber["byMark"] {
  const [, whole, fraction = "", exponent] = /^(\d+)(?:[.,](\d+))?e([+-]?\d{1,2})$/i.exec(digits) ?? [];
  if (whole) {
    const value = shifted(whole + fraction, whole.length + Number(exponent));
    return { ".": value, ",": value };
  }
  const byMark: ParsedNumber["byMark"] = {};
  for (const mark of [".", ","] as const) {
    const match = PATTERNS[mark].exec(digits);
    if (match) byMark[mark] = plain(match[1] ?? "", match[2] ?? "");
  }
  return byMark;
}

/** Reads a cell as a number, or gives nothing if it is not one. No float is involved. */
export function parseNumber(cell: Cell): ParsedNumber | undefined {
  if (typeof cell === "number") {
    const value = valuesByMark(String(Math.abs(cell)))["."];
    return value ? { negative: cell < 0, byMark: { ".": value, ",": value }, affixes: [] } : undefined;
  }
  // NFKC would turn 10² into 102 and ½ into 1⁄2.
  if (cell.length > MAX_NUMBER_LENGTH || /\p{No}/u.test(cell)) return undefined;
  const text = cell
    .normalize("NFKC")
    .replace(/[\p{Cf}\0]/gu, "")
    .replace(/[’‘]/g, "'")
    .replace(/[−–]/g, "-")
    .trim()
    .replace(/^'/, "")
    .replace(/(?<=\d)[.,]-+(?!\d)/, "");
  const parts = /^([+-]?)((?:[^\d.,+-]|(?<=\p{L})\.)*)([+-]?)([.,]?\d(?:[\d.,' ]*\d)?(?:e[+-]?\d+)?)\.?(\D*)$/iu.exec(
    text,
  );
  if (!parts) return undefined;
  const [, sign, before = "", innerSign, digits = "", after = ""] = parts;
  const byMark = valuesByMark(digits);
  if (Object.keys(byMark).length === 0) return undefined;
  const affixes = `${before} ${after}`.split(" ").filter(Boolean);
  return { negative: sign === "-" || innerSign === "-", byMark, affixes };
}

/** The decimal mark that a number proves, as `19,99` does and `1,234` does not. */
export function provenMark({ byMark }: ParsedNumber): DecimalMark | undefined {
  if (byMark["."] === undefined) return ",";
  return byMark[","] === undefined ? "." : undefined;
}
