import { setTimeout as sleep } from "node:timers/promises";
import { createORPCClient } from "@orpc/client";
import type { ContractRouterClient } from "@orpc/contract";
import { OpenAPILink } from "@orpc/openapi-client/fetch";
import * as v from "valibot";
import { isErrorCode, ProtocolError, refusal } from "../../contracts/errors.ts";
import { IDEMPOTENCY_KEY } from "../../contracts/headers.ts";
import { type MerchantContract, merchantContract } from "../../contracts/merchant/contract.ts";

export interface StoreAddress {
  url: string;
  token: string;
}

/** A call gets a fresh idempotency key unless its context gives one. Retries keep the key. */
export type MerchantClient = ContractRouterClient<MerchantContract, { idempotencyKey?: string }>;

const ATTEMPTS = 6;
const FIRST_WAIT_MS = 250;
const MAX_WAIT_MS = 60_000;
const BUSY = new Set([429, 502, 503, 504]);
const BROKEN_CONNECTION = new Set(["ECONNRESET", "EPIPE", "UND_ERR_SOCKET"]);

/** Why a `fetch` failed, which Node keeps in the error's cause. */
export function networkFault(error: unknown): string {
  const cause = error instanceof Error ? (error.cause ?? error) : error;
  if (!(cause instanceof Error)) return String(cause);
  return "code" in cause && typeof cause.code === "string" ? cause.code : cause.message;
}

async function send(request: Request): Promise<Response> {
  const { url, method, headers } = request;
  const body = request.body && (await request.arrayBuffer());
  for (let attempt = 1; ; attempt++) {
    let wait = FIRST_WAIT_MS * 2 ** (attempt - 1);
    try {
      // A redirect would carry the request, and perhaps the token, to a place that the merchant never named.
      const response = await fetch(url, { method, headers, body, redirect: "manual" });
      if (!BUSY.has(response.status) || attempt === ATTEMPTS) return response;
      await response.body?.cancel();
      wait = Math.max(wait, Number(response.headers.get("retry-after")) * 1000 || 0);
    } catch (error) {
      const fault = networkFault(error);
      if (!BROKEN_CONNECTION.has(fault) || attempt === ATTEMPTS) {
        throw new Error(
          `Cannot reach ${new URL(url).origin} (${fault}). Check the URL, and that the store is running.`,
        );
      }
    }
    await sleep(Math.min(wait, MAX_WAIT_MS));
  }
}

async function sendToStore(request: Request): Promise<Response> {
  const response = await send(request);
  if (response.headers.get("content-type")?.includes("json")) return response;
  await response.body?.cancel();
  const location = response.headers.get("location");
  const fix = location ? `It redirects to ${location}; pass that origin as --url.` : "Check --url.";
  throw new Error(`${request.url} answered ${response.status}, and not as a Tillhouse store does. ${fix}`);
}

/** The merchant API, typed from its contract. It waits out a busy store, and throws a refusal as the store gave it. */
export function merchantClient({ url, token }: StoreAddress): MerchantClient {
  return createORPCClient(
    new OpenAPILink<{ idempotencyKey?: string }>(merchantContract, {
      url,
      fetch: sendToStore,
      headers: ({ context }) => ({
        authorization: `Bearer ${token}`,
        [IDEMPOTENCY_KEY.name]: context.idempotencyKey ?? crypto.randomUUID(),
      }),
      customErrorResponseBodyDecoder(body) {
        if (!v.is(ProtocolError, body)) return undefined;
        const { code, content, path, reason, retry_after } = body;
        return isErrorCode(code) ? refusal(code, content, { path, reason, retry_after }) : undefined;
      },
    }),
  );
}

/** Returns once every product is searchable. */
export async function awaitIndex(merchant: MerchantClient, onPending: (products: number) => void): Promise<void> {
  let before = Number.POSITIVE_INFINITY;
  for (;;) {
    const { pending } = await merchant.syncIndex();
    if (pending === 0) return;
    onPending(pending);
    if (pending >= before) await sleep(FIRST_WAIT_MS);
    before = pending;
  }
}
