/** A piece of code: text, or a bracketed list that is broken over lines when it is too long for one. */
export type Code = string | List;

export interface List {
  open: string;
  items: Code[];
  close: string;
  /** What stands inside the brackets when the list is on one line. */
  padding?: string;
}

/** About what the reference's panel shows. */
const WIDTH = 52;

export function prefixed(text: string, code: Code): Code {
  return typeof code === "string" ? text + code : { ...code, open: text + code.open };
}

/** A call whose last argument may be broken over lines, while the others stay beside the name. */
export function callOf(callee: string, leading: string[], last?: Code): Code {
  if (typeof last !== "object") return `${callee}(${[...leading, ...(last ? [last] : [])].join(", ")})`;
  return { ...last, open: `${callee}(${[...leading, last.open].join(", ")}`, close: `${last.close})` };
}

function oneLine(code: Code): string {
  if (typeof code === "string") return code;
  const padding = code.items.length > 0 ? (code.padding ?? "") : "";
  return code.open + padding + code.items.map(oneLine).join(", ") + padding + code.close;
}

/** `step` is one level of indentation. */
export function laidOut(code: Code, step: string, indent = ""): string {
  const line = indent + oneLine(code);
  if (typeof code === "string" || code.items.length === 0 || line.replaceAll("\t", "    ").length <= WIDTH) return line;
  const items = code.items.map((item) => `${laidOut(item, step, indent + step)},`);
  return [indent + code.open, ...items, indent + code.close].join("\n");
}
