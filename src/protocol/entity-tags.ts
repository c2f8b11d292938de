export function entityTag(revision: number): string {
  return `"${revision}"`;
}

/**
 * The revisions that an If-Match header allows, or nothing if it allows any. A weak tag counts, because Cloudflare
 * weakens the tag of a reply that it compresses.
 */
export function revisionsIn(ifMatch: string | null): number[] | undefined {
  if (ifMatch === null || ifMatch.trim() === "*") return undefined;
  return ifMatch.split(",").flatMap((tag) => /^\s*(?:W\/)?("?)(\d{1,15})\1\s*$/.exec(tag)?.slice(2).map(Number) ?? []);
}
