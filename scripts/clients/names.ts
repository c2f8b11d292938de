const PYTHON_KEYWORDS = new Set(
  `and as assert async await break class continue def del elif else except finally for from global if import in is
  lambda nonlocal not or pass raise return self try while with yield`.split(/\s+/),
);

const GO_INITIALISMS: Record<string, string> = {
  a2a: "A2A",
  ap2: "AP2",
  api: "API",
  html: "HTML",
  id: "ID",
  ids: "IDs",
  mcp: "MCP",
  rest: "REST",
  sku: "SKU",
  ucp: "UCP",
  uri: "URI",
  url: "URL",
  urls: "URLs",
};

function wordsOf(name: string): string[] {
  return name.toLowerCase().match(/[a-z0-9]+/g) ?? [];
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** `line_items` as `LineItems`, for a shape that the document leaves unnamed. */
export function typeName(name: string): string {
  return wordsOf(name).map(capitalized).join("");
}

/** A field or a parameter as a Python attribute or keyword: `from` is `from_`, and `$schema` is `schema`. */
export function pythonName(name: string): string {
  const plain = wordsOf(name).join("_");
  return PYTHON_KEYWORDS.has(plain) ? `${plain}_` : plain;
}

/** A field, an operation or an enum's value as an exported Go name: `handler_id` is `HandlerID`. */
export function goName(name: string): string {
  return wordsOf(name)
    .map((word) => GO_INITIALISMS[word] ?? capitalized(word))
    .join("");
}

/** Breaks each paragraph into lines of at most `width` characters. */
export function wrapped(text: string, width: number): string[] {
  const line = new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g");
  return text.split("\n").flatMap((paragraph) => paragraph.match(line) ?? [""]);
}
