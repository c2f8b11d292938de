import { SaxesParser } from "saxes";
import { ImportError } from "../format.ts";

export interface XmlVisitor<T> {
  open?(name: string, attributes: Record<string, string>, line: number): void;
  text?(text: string): void;
  /** Returns a record when the element completes one. */
  close?(name: string): T | undefined;
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Streams the records that a visitor finds. Names come without their prefix, and no entity is fetched or expanded. */
export async function* xmlRecords<T>(source: AsyncIterable<string>, visitor: XmlVisitor<T>): AsyncGenerator<T> {
  const parser = new SaxesParser();
  const found: T[] = [];
  parser.on("opentag", ({ name, attributes }) => visitor.open?.(localName(name), attributes, parser.line));
  parser.on("text", (text) => visitor.text?.(text));
  parser.on("cdata", (text) => visitor.text?.(text));
  parser.on("closetag", ({ name }) => {
    const record = visitor.close?.(localName(name));
    if (record !== undefined) found.push(record);
  });
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^[\d:]+ /, "");
    throw new ImportError(`Line ${parser.line} is not well-formed XML: ${cause} Mend it, or export the file again.`);
  });
  let started = false;
  for await (const piece of source) {
    // Feed scripts often print a blank line before the declaration, which XML forbids.
    parser.write(started ? piece : piece.replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1"));
    started = true;
    yield* found.splice(0);
  }
  parser.close();
}
