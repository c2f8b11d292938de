const LOOPBACK_PORT = /^(http:\/\/(?:127\.0\.0\.1|\[::1\])):\d{1,5}(?=[/?]|$)/;

/** Character for character, except that an app on loopback takes whichever port is free (RFC 8252, 7.3). */
export function sameRedirect(first: string, second: string): boolean {
  return first.replace(LOOPBACK_PORT, "$1") === second.replace(LOOPBACK_PORT, "$1");
}

/** Adds to the URI's own query, which stays as it was registered. */
export function redirectWith(uri: string, parameters: Record<string, string | undefined>): string {
  const given = Object.entries(parameters).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]]));
  return `${uri}${uri.includes("?") ? "&" : "?"}${new URLSearchParams(given)}`;
}
