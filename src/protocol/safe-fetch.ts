import ipaddr from "ipaddr.js";

export const FETCH_TIMEOUT_MS = 5000;
/** A Worker sends none of its own, and common firewall rules refuse a request without one. */
const USER_AGENT = "Tillhouse (Universal Commerce Protocol merchant server)";

/** Names that never belong to the public internet (RFC 6761, RFC 6762, RFC 8375 and ICANN's `.internal`). */
const PRIVATE_NAME = /(^|\.)(localhost|local|localdomain|internal|home\.arpa)$|^[^.]*$/;
const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR("2000::/3");

export interface Outbound {
  url: string;
  /** The store's public origin. Only a store on loopback may call loopback. */
  storeOrigin: string;
  method?: "GET" | "POST" | "PUT" | "DELETE";
  headers?: HeadersInit;
  body?: string;
  /** The most of the reply's body to read. With 0 it is not read at all. */
  maxBytes: number;
  /** Read the body whatever the status. */
  readErrors?: boolean;
  timeoutMs?: number;
  /** Takes the body piece by piece, in place of `text`, where it is too large to hold. */
  receive?: (bytes: Uint8Array) => Promise<void>;
  /** Ends the exchange early. */
  signal?: AbortSignal;
}

export type Fetched =
  | { status: number; headers: Headers; text: string }
  | { failure: "forbidden" | "unreachable" | "too_large"; reason: string };

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$|\.+$/g, "");
}

/** A URL's parser has already turned every other spelling of an address into the usual one. */
export function isLoopback(url: URL): boolean {
  const host = hostOf(url);
  return host === "localhost" || host === "::1" || /^127(\.\d+){3}$/.test(host);
}

function isPublic(host: string): boolean {
  if (!ipaddr.isValid(host)) return !PRIVATE_NAME.test(host);
  const address = ipaddr.parse(host);
  return address.range() === "unicast" && (address.kind() === "ipv4" || address.match(GLOBAL_IPV6));
}

/**
 * Why the store will not call a URL, if it will not. A Worker cannot see what a name resolves to;
 * Cloudflare's network is what refuses a public name with a private address.
 */
export function objectionTo(target: string, storeOrigin: string): string | undefined {
  const url = URL.parse(target);
  if (!url) return "it is not an absolute URL";
  if (url.username || url.password) return "it holds a user name or password";
  if (isLoopback(url) && isLoopback(new URL(storeOrigin)) && /^https?:$/.test(url.protocol)) return undefined;
  if (url.protocol !== "https:") return "it is not an HTTPS URL";
  return isPublic(hostOf(url)) ? undefined : "its host is not on the public internet";
}

/** The bytes of a stream, or nothing as soon as there are more than `maxBytes`. Those given to `receive` are not kept. */
export async function readUpTo(
  body: ReadableStream<Uint8Array>,
  maxBytes: number,
  signal?: AbortSignal,
  receive?: Outbound["receive"],
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const reader = body.getReader();
  signal?.addEventListener("abort", () => void Promise.allSettled([reader.cancel()]));
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > maxBytes) {
      reader.releaseLock();
      return undefined;
    }
    if (receive) await receive(chunk.value);
    else chunks.push(chunk.value);
  }
  signal?.throwIfAborted();
  if (receive) return new Uint8Array();
  const bytes = new Uint8Array(size);
  for (const chunk of chunks.reverse()) {
    size -= chunk.length;
    bytes.set(chunk, size);
  }
  return bytes;
}

async function exchange(
  { url, method, headers: given, body, maxBytes, readErrors, receive }: Outbound,
  signal: AbortSignal,
  send: Fetch,
): Promise<Fetched> {
  const headers = new Headers(given);
  if (!headers.has("User-Agent")) headers.set("User-Agent", USER_AGENT);
  const response = await send(url, { method, headers, body, signal, redirect: "manual" });
  const wanted = maxBytes > 0 && (response.ok || readErrors);
  const bytes = wanted && response.body ? await readUpTo(response.body, maxBytes, signal, receive) : new Uint8Array();
  if (!wanted || !bytes) await response.body?.cancel();
  if (!bytes) return { failure: "too_large", reason: `it is larger than ${maxBytes / 1024} KiB` };
  return { status: response.status, headers: response.headers, text: wanted ? new TextDecoder().decode(bytes) : "" };
}

/** The one way out to a URL that a caller supplied. It follows no redirect, and one clock covers the whole exchange. */
export async function safeFetch(outbound: Outbound, send: Fetch = fetch): Promise<Fetched> {
  const objection = objectionTo(outbound.url, outbound.storeOrigin);
  if (objection) return { failure: "forbidden", reason: objection };
  const { timeoutMs = FETCH_TIMEOUT_MS } = outbound;
  const clock = new AbortController();
  const timer = setTimeout(() => clock.abort(), timeoutMs);
  try {
    const signal = outbound.signal ? AbortSignal.any([clock.signal, outbound.signal]) : clock.signal;
    return await exchange(outbound, signal, send);
  } catch {
    return {
      failure: "unreachable",
      reason: clock.signal.aborted ? `it did not answer within ${timeoutMs / 1000} seconds` : "the connection failed",
    };
  } finally {
    clearTimeout(timer);
  }
}
