type Fields = Record<string, string | number | boolean | undefined>;

/** Writes one structured line. Callers pass ids and codes only: never a body, a link or a buyer's data. */
export function log(event: string, fields: Fields): void {
  console.log(JSON.stringify({ event, ...fields }));
}

/** Logs where a fault arose. Its message is left out, since a library's message may quote its input. */
export function logFault(event: string, error: unknown, fields: Fields = {}): void {
  const frames = error instanceof Error ? error.stack?.split("\n").filter((line) => /^\s+at /.test(line)) : undefined;
  const kind = error instanceof Error ? error.name : typeof error;
  console.error(
    JSON.stringify({ event, ...fields, error: kind, stack: frames?.slice(0, 6).map((line) => line.trim()) }),
  );
}
