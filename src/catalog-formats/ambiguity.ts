import type { FileOptions } from "./format.ts";

/** All that a merchant can say about a file. `openCatalog` takes the rest, and `products` takes the currency. */
export type Answers = FileOptions & { currency?: string | undefined };

export interface Choice {
  /** What it means for this file, as in `1234` or `Winter`. It may hold the file's own text. */
  label: string;
  answers: Answers;
}

/** A file can be read in several ways, and only the merchant knows which is right. */
export interface Ambiguity {
  kind: "decimal" | "currency" | "encoding" | "sheet" | "column";
  /** A whole sentence that names no flag. It may hold the file's own text. */
  question: string;
  /** Never empty. Reading again with any one of them gets past this question, though maybe to another. */
  choices: Choice[];
}

/** The answers so far and one more. Mapped columns add up; any other answer replaces an earlier one. */
export function withChoice(earlier: Answers, { answers }: Choice): Answers {
  const map = [...(earlier.map ?? []), ...(answers.map ?? [])];
  return { ...earlier, ...answers, ...(map.length > 0 && { map }) };
}
