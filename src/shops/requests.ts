import { type Fetch, safeFetch } from "../protocol/safe-fetch.ts";
import type { ShopFailure, ShopReply, ShopRequest, ShopResult } from "./connector.ts";

const MAX_REPLY_BYTES = 8 * 1024 * 1024;
const MAX_STARTS = 50;
const MAX_ENDS = 8;
const PAGE_TAG = /<(!doctype|html|head|script|meta)\b/i;

function parsed(text: string): { json: unknown } | undefined {
  try {
    return { json: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

/**
 * The JSON in a reply that has PHP's warnings before or after it. It must begin and end a line or touch a tag, so
 * that brackets inside a warning or a web page, or an object inside a reply that was cut short, are never taken for the answer.
 */
function jsonAmidNoise(text: string): { json: unknown } | undefined {
  const starts = [...text.matchAll(/(?<=^|\n|>)[[{]/g)].slice(0, MAX_STARTS).map(({ index }) => index);
  const ends = [...text.matchAll(/[\]}](?=$|\r?\n|<)/g)].slice(-MAX_ENDS).map(({ index }) => index + 1);
  for (const start of starts) {
    if (PAGE_TAG.test(text.slice(0, start))) return undefined;
    const found = ends
      .toReversed()
      .reduce<{ json: unknown } | undefined>((sofar, end) => sofar ?? parsed(text.slice(start, end)), undefined);
    if (found) return found;
    if (/^(\[\s*\{|\{\s*")/.test(text.slice(start, start + 40))) return undefined;
  }
  return undefined;
}

export function failureByStatus(status: number): ShopFailure | undefined {
  if (status === 429) return { failure: "slow", message: "The shop is limiting the store's requests (HTTP 429)." };
  if (status >= 500) return { failure: "down", message: `The shop answered with an error (HTTP ${status}).` };
  if (status === 401 || status === 403) {
    const message = `The shop refused the keys (HTTP ${status}). Check that they are current and may read and write, then connect again.`;
    return { failure: "unauthorized", message };
  }
  return undefined;
}

function failureOf(status: number, headers: Headers, text: string, hasJson: boolean): ShopFailure | undefined {
  const page = !hasJson && PAGE_TAG.test(text);
  if (headers.get("cf-mitigated") === "challenge" || (page && [200, 202, 401, 403, 406].includes(status))) {
    const message = `The shop answered with a web page (HTTP ${status}) instead of its API, as a firewall, a bot challenge or a login does. Let requests whose User-Agent starts with "Tillhouse" reach the API.`;
    return { failure: "challenged", message };
  }
  const failure = failureByStatus(status);
  if (failure) return failure;
  if (status >= 300 && status < 400) {
    const target = URL.parse(headers.get("location") ?? "")?.origin ?? "another address";
    const message = `The shop redirects to ${target}, and the store follows no redirect. Connect with the shop's final URL.`;
    return { failure: "garbled", message };
  }
  if (hasJson) return undefined;
  return { failure: "garbled", message: `The shop's reply (HTTP ${status}) is not JSON. Check the shop's URL.` };
}

export interface Line {
  storeOrigin: string;
  timeoutMs: number;
  /** Hears whether each usable reply had noise around it. */
  heard?(noisy: boolean): void;
  fetch?: Fetch;
}

/** One request to a shop. Whatever goes wrong comes back as a failure that the merchant can act on. */
export async function sendToShop(line: Line, { headers, ...request }: ShopRequest): ShopResult<ShopReply> {
  const { storeOrigin, timeoutMs } = line;
  const usual = { Accept: "application/json", ...(request.body && { "Content-Type": "application/json" }) };
  const limits = { storeOrigin, timeoutMs, maxBytes: MAX_REPLY_BYTES, readErrors: true };
  const reply = await safeFetch({ ...request, ...limits, headers: { ...usual, ...headers } }, line.fetch);
  if ("failure" in reply) {
    if (reply.failure === "forbidden")
      return { failure: "refused", message: `The store will not call the shop's URL: ${reply.reason}.` };
    if (reply.failure === "too_large")
      return { failure: "garbled", message: `The shop's reply was not read: ${reply.reason}.` };
    const failure = reply.reason.includes("did not answer") ? "slow" : "down";
    return { failure, message: `The shop could not be reached: ${reply.reason}.` };
  }
  const clean = reply.status === 204 ? { json: null } : parsed(reply.text);
  const found = clean ?? jsonAmidNoise(reply.text);
  const failure = failureOf(reply.status, reply.headers, reply.text, found !== undefined);
  if (failure) return failure;
  line.heard?.(!clean);
  return { status: reply.status, headers: reply.headers, json: found?.json };
}
