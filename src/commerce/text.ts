/** Text as it is compared: without letter case, accents or outer spaces. */
export function fold(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").trim().toLowerCase();
}

/** A web address as RFC 3986 wants it. Browsers allow brackets, a stray % and a second #; strict agents do not. */
export function strictUri(url: string): string {
  const [, authority = "", rest = ""] = /^([^/]*\/\/[^/?#]*)?(.*)$/s.exec(url) ?? [];
  const fragment = rest.indexOf("#");
  return (
    authority +
    rest.replace(/[[\]#]|%(?![0-9A-Fa-f]{2})/g, (mark, at) => (at === fragment ? mark : encodeURIComponent(mark)))
  );
}

/** Whether text takes more than `limit` bytes in UTF-8. Only a close call needs it encoded. */
export function exceedsBytes(text: string, limit: number): boolean {
  return text.length > limit || (3 * text.length > limit && new TextEncoder().encode(text).length > limit);
}
