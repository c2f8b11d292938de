/** 122 random bits. */
export function newSecret(): string {
  return crypto.randomUUID().replaceAll("-", "");
}

/** Unguessable. The time in front makes new rows land on the same few index pages. */
export function newId(prefix: string): string {
  return `${prefix}_${Math.floor(Date.now() / 1000).toString(36)}${newSecret()}`;
}
