import { setTimeout as sleep } from "node:timers/promises";
import { createORPCClient, ORPCError } from "@orpc/client";
import type { AnyContractRouter, ContractRouterClient } from "@orpc/contract";
import { OpenAPILink } from "@orpc/openapi-client/fetch";
import * as v from "valibot";
import { ProtocolError } from "../../contracts/errors.ts";
import type { MerchantContract } from "../../contracts/merchant/contract.ts";
import type { ShoppingContract } from "../../contracts/shopping/contract.ts";
import type { Journal } from "./journal.ts";

type Keyed = { idempotencyKey?: string };
export type Agent = ContractRouterClient<ShoppingContract, Keyed>;
export type Merchant = ContractRouterClient<MerchantContract, Keyed>;

const RETRY_PAUSE_MS = 200;

export interface Connection {
  url: string;
  journal: Journal;
  /** Ends every retry when the run is over. */
  signal: AbortSignal;
}

/** Sends the same bytes under the same idempotency key until the store gives an answer other than 503. */
export async function insist(request: Request, { journal, signal }: Connection): Promise<Response> {
  const { url, method, headers } = request;
  const body = request.body && (await request.bytes());
  for (;;) {
    signal.throwIfAborted();
    let pause = RETRY_PAUSE_MS;
    try {
      const response = await fetch(url, { method, headers, body });
      const whole = new Response(response.body && (await response.bytes()), response);
      if (whole.status !== 503) return whole;
      journal.count("retries after a 503");
      pause = 1000 * Number(whole.headers.get("retry-after")) || pause;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      journal.count("retries after a lost connection");
    }
    await sleep(pause);
  }
}

export function clientOf<T extends AnyContractRouter>(
  contract: T,
  identity: Record<string, string>,
  connection: Connection,
): ContractRouterClient<T, Keyed> {
  return createORPCClient(
    new OpenAPILink<Keyed>(contract, {
      url: connection.url,
      headers: ({ context }) => ({ ...identity, "idempotency-key": context.idempotencyKey ?? crypto.randomUUID() }),
      fetch: (request) => insist(request, connection),
      customErrorResponseBodyDecoder: (body, { status }) =>
        v.is(ProtocolError, body) ? new ORPCError(body.code, { status, message: body.content }) : undefined,
    }),
  );
}
