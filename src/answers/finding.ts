import type { Link, Message } from "../../contracts/shopping/envelope.ts";

/** What the store has to say to one question. */
export interface Finding {
  text: string;
  /** False when the text only says that the store does not know. */
  known: boolean;
  links?: Link[] | undefined;
  messages?: Message[] | undefined;
}

export function known(text: string, links: Link[] = []): Finding {
  return { text, known: true, links };
}

export function unknown(text: string, links: Link[] = []): Finding {
  return { text, known: false, links };
}

/** Several findings on one question as one. If any knows, those that do not are left out. */
export function joined(findings: readonly Finding[]): Finding {
  const knowing = findings.filter((finding) => finding.known);
  const kept = knowing.length > 0 ? knowing : findings;
  return {
    text: [...new Set(kept.map(({ text }) => text))].join("\n"),
    known: knowing.length > 0,
    links: findings.flatMap(({ links = [] }) => links),
    messages: findings.flatMap(({ messages = [] }) => messages),
  };
}
