import { byId, element, reveal } from "./elements.ts";

const TOKENS = /("(?:[^"\\]|\\.)*":?|\b(?:true|false|null|\d+)\b)/;

/** Splitting on a group leaves the tokens at the odd places. */
function highlighted(value: unknown): (Node | string)[] {
  return JSON.stringify(value, undefined, 2)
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
      reveal(wire, entry);
    },
    finish(outcome, good) {
      badge.textContent = outcome;
      badge.classList.add(good ? "success" : "error");
      badge.hidden = false;
    },
  };
}
