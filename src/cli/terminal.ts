import { isRefusal } from "../../contracts/errors.ts";

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "does not exist. Check the path.",
  EISDIR: "is a folder. Name a file.",
  EACCES: "is not open to you. Check its permissions.",
  ENOSPC: "does not fit on the disk. Free some space.",
};

/** Text from a buyer, a file or a server, with nothing in it that a terminal would act on. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, " ");
}

export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (isRefusal(error) && error.code === "unauthorized") {
    return harmless(`${error.message} Check --token or TILLHOUSE_TOKEN.`);
  }
  const fault = "code" in error && FILE_FAULTS[String(error.code)];
  return harmless(fault && "path" in error ? `${error.path} ${fault}` : error.message);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

export interface Progress extends Disposable {
  show(text: () => string): void;
}

/** One line on stderr, redrawn in a terminal. A log gets a line every few seconds, so a quick run prints none. */
export function progressLine(): Progress {
  const { stderr } = process;
  const interval = stderr.isTTY ? 100 : 5000;
  let due = Date.now() + interval;
  return {
    show(text) {
      if (Date.now() < due) return;
      due = Date.now() + interval;
      stderr.write(stderr.isTTY ? `\r\x1b[K${text()}` : `${text()}\n`);
    },
    [Symbol.dispose]() {
      if (stderr.isTTY) stderr.write("\r\x1b[K");
    },
  };
}
