import { byId, element, reveal } from "./elements.ts";

const TOKENS = /("(?:[^"\\]|\\.)*":?|\b(?:true|false|null|\d+)\b)/;

const WIDTH = 62;

/** JSON with each value that fits kept on one line, so that a whole exchange can be taken in at a glance. */
function laidOut(value: unknown, indent = "", used = 0): string {
  const flat = JSON.stringify(value, undefined, 1).replace(/\n */g, " ");
  if (typeof value !== "object" || value === null || used + flat.length <= WIDTH) return flat;
  const inner = `${indent}  `;
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => {
      const start = Array.isArray(value) ? inner : `${inner}${JSON.stringify(key)}: `;
      return start + laidOut(member, inner, start.length);
    });
  return `${flat[0]}\n${members.join(",\n")}\n${indent}${flat.at(-1)}`;
}

/** Splitting on a group leaves the tokens at the odd places. */
function highlighted(value: unknown): (Node | string)[] {
  return laidOut(value)
    .split(TOKENS)
    .map((text, index) => {
      const kind = text.endsWith(":") ? "key" : text.startsWith('"') ? "string" : "literal";
      return index % 2 === 0 ? text : element("span", { class: kind }, text);
    });
}

export interface Exchange {
  add(heading: string, value: unknown, headers?: Record<string, string>): void;
  finish(outcome: string, good: boolean): void;
}

/** Adds an entry to the wire pane. An open one folds the earlier ones away. */
export function record(channel: string, title: string, open: boolean): Exchange {
  const wire = byId("wire", HTMLOListElement);
  const badge = element("span", { class: "badge", hidden: "" });
  const summary = element("summary", {}, element("b", {}, channel), element("span", { class: "grow" }, title), badge);
  const details = element("details", { name: "exchange" }, summary);
  const entry = element("li", {}, details);
  wire.append(entry);
  details.open = open;
  return {
    add(heading, value, headers = {}) {
      const lines = Object.entries(headers).map(([name, text]) => `${name}: ${text}\n`);
      const head = element("span", { class: "muted" }, ...lines);
      details.append(element("h3", {}, heading), element("pre", {}, head, ...highlighted(value)));
      reveal(wire, entry, 0);
    },
    finish(outcome, good) {
      badge.textContent = outcome;
      badge.classList.add(good ? "success" : "error");
      badge.hidden = false;
    },
  };
}
