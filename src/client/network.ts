import { flattenHeader, type StandardLazyResponse } from "@orpc/standard-server";
import { refusalFrom, StoreError } from "./errors.ts";
import type { ConnectOptions } from "./options.ts";

export function lostConnection(url: string, cause?: unknown): StoreError {
  return new StoreError("connection_failed", `The connection to ${new URL(url).origin} failed.`, { cause });
}

/** Redirects are never followed: they would carry credentials elsewhere, and void a signature. */
export async function send(
  url: URL,
  init: RequestInit,
  { fetch: custom }: Pick<ConnectOptions, "fetch">,
): Promise<Response> {
  const request = new Request(url, { ...init, redirect: "manual" });
  let response: Response;
  try {
    // Node ties a Request to its signal only weakly, so the global fetch is handed the signal itself.
    response = await (custom ? custom(request) : fetch(request, { signal: init.signal ?? null }));
  } catch (cause) {
    throw lostConnection(request.url, cause);
  }
  // A browser reports a redirect that it did not follow as status 0.
  if (response.ok || response.status >= 400) return response;
  await response.body?.cancel();
  throw new StoreError("unexpected_reply", `${url} redirects. Connect to the store's own origin.`, {
    status: response.status,
  });
}

export async function bytesOf(response: Response, url: URL): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await response.arrayBuffer());
  } catch (cause) {
    throw lostConnection(url.href, cause);
  }
}

/** Undefined where the bytes are not JSON. */
export function jsonIn(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}

export async function refuseErrors(response: StandardLazyResponse): Promise<StandardLazyResponse> {
  const body = await response.body();
  if (response.status < 400 && typeof body === "object" && body !== null) return response;
  throw refusalFrom(response.status, body, flattenHeader(response.headers["retry-after"]));
}

export function webUrl(value: string | URL, subject: string): URL {
  const url = URL.canParse(value) ? new URL(value) : undefined;
  if (url?.protocol === "https:" || url?.protocol === "http:") return url;
  throw new TypeError(`${subject} must be an absolute http or https URL, not "${value}".`);
}
