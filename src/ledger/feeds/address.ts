import { objectionTo } from "../../protocol/safe-fetch.ts";

const SHORTEST_SECRET = 5;

/** The guarded fetch takes no password in a URL, so one that the merchant wrote there travels as Basic credentials. */
export function feedAddress(written: string): { url: URL; authorization: string | undefined } {
  const url = new URL(written);
  const pair = `${url.username}:${url.password}`.replace(/%([0-9a-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  url.username = "";
  url.password = "";
  return { url, authorization: pair === ":" ? undefined : `Basic ${btoa(pair)}` };
}

export function objectionToFeed(written: string, storeOrigin: string): string | undefined {
  return objectionTo(feedAddress(written).url.href, storeOrigin);
}

/** A reader's message quotes the file, and an error page may quote the URL that it was asked for. */
export function withoutSecrets(message: string, written: string): string {
  const { username, password, pathname, search } = new URL(written);
  const words = new RegExp(`[A-Za-z0-9]{${SHORTEST_SECRET},}`, "g");
  const secrets = [username, password, pathname, search]
    .join(" ")
    .replace(/%[0-9a-f]{2}/gi, " ")
    .toLowerCase();
  const parts = secrets.match(words) ?? [];
  const isSecret = (word: string): boolean => secrets.includes(word) || parts.some((part) => word.includes(part));
  return message.replace(/"(?:[^"\\]|\\.)*"/g, (quotation) =>
    quotation.replace(words, (word) => (isSecret(word.toLowerCase()) ? "…" : word)),
  );
}
