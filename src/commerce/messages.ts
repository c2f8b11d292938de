import type { Message } from "../../contracts/shopping/envelope.ts";

/** An error that the agent can clear by sending something else. */
export function recoverable(code: string, path: string, content: string): Message {
  return { type: "error", code, path, content, severity: "recoverable" };
}

/** An error that no further request can clear. */
export function unrecoverable(code: string, content: string): Message {
  return { type: "error", code, content, severity: "unrecoverable" };
}

export function warning(code: string, path: string, content: string): Message {
  return { type: "warning", code, path, content };
}

export function note(code: string, content: string): Message {
  return { type: "info", code, content };
}

export function isError(message: Message): boolean {
  return message.type === "error";
}
