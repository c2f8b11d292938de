import type { StandardLinkClient } from "@orpc/client/standard";
import type { InferContractRouterInputs, InferContractRouterOutputs } from "@orpc/contract";
import { StandardOpenAPILink } from "@orpc/openapi-client/standard";
import { toStandardHeaders } from "@orpc/standard-server-fetch";
import * as v from "valibot";
import { IDEMPOTENCY_KEY } from "../../../contracts/headers.ts";
import { type MerchantContract, merchantContract } from "../../../contracts/merchant/contract.ts";
import { copyOf, makeCall, withDefaults } from "../calls.ts";
import { StoreError } from "../errors.ts";
import { bytesOf, jsonIn, refuseErrors, send, webUrl } from "../network.ts";
import { type CallOptions, type ConnectOptions, current, type Fresh } from "../options.ts";
import { type Paged, paged } from "../paging.ts";
import { isTransient } from "../retries.ts";

export interface MerchantOptions extends Pick<ConnectOptions, "headers" | "timeout" | "retries" | "fetch"> {
  /** The store's token: its `TILLHOUSE_TOKEN` secret. */
  token: Fresh<string>;
}

type Wire = InferContractRouterInputs<MerchantContract>;
/** A query string holds text, but a number is what one writes. */
type WithLimit<Input> = "limit" extends keyof Input ? Omit<Input, "limit"> & { limit?: number | string } : Input;

/** Each operation's input, by name: `MerchantInputs["shipOrder"]`. */
export type MerchantInputs = { [Name in keyof Wire]: WithLimit<Wire[Name]> };
export type MerchantOutputs = InferContractRouterOutputs<MerchantContract>;

type Result<Input, Output> = "cursor" extends keyof Input
  ? Output extends { items: (infer Item)[] } | { lines: (infer Item)[] }
    ? Paged<Output, Item>
    : Promise<Output>
  : Promise<Output>;

type Method<Input, Output> =
  Record<never, never> extends Input
    ? (input?: Input, options?: CallOptions) => Result<Input, Output>
    : (input: Input, options?: CallOptions) => Result<Input, Output>;

/** One store's back office, with a method for each operation of the merchant API. */
export type Merchant = { [Name in keyof Wire]: Method<MerchantInputs[Name], MerchantOutputs[Name]> };

interface Attempt {
  idempotencyKey: string | undefined;
}

const IDEMPOTENT_METHODS = ["GET", "PUT", "DELETE"];
const TakesCursor = v.object({ entries: v.object({ cursor: v.object({}) }) });
const Rows = v.optional(v.array(v.unknown()));
const Page = v.object({ items: Rows, lines: Rows, next_cursor: v.optional(v.string()) });

/** Returns a client for the merchant API. It sends nothing until the first call. */
export function connectMerchant(storeUrl: string | URL, options: MerchantOptions): Merchant {
  const { origin } = webUrl(storeUrl, "The store's URL");
  const link = new StandardOpenAPILink(merchantContract, senderFor(options), { url: origin });

  const operations = Object.entries(merchantContract).map(([name, { "~orpc": definition }]) => {
    const keyed = definition.meta.keyed === true;
    const mayRetry = keyed || IDEMPOTENT_METHODS.includes(definition.route.method ?? "") ? isTransient : wasTurnedAway;

    function call(input?: object, callOptions?: CallOptions): Promise<unknown> {
      const attempt = (sent: unknown, signal: AbortSignal, idempotencyKey: string | undefined): Promise<unknown> =>
        link.call([name], definition.inputSchema && sent, { signal, context: { idempotencyKey } });
      return makeCall({ input, keyed, mayRetry, attempt }, withDefaults(options, callOptions));
    }

    function list(input: object = {}, callOptions?: CallOptions): Paged<unknown, unknown> {
      const query = copyOf(input);
      return paged({ fetch: (cursor) => call(cursor ? { ...query, cursor } : query, callOptions), read: readPage });
    }

    return [name, v.is(TakesCursor, definition.inputSchema) ? list : call];
  });

  return Object.fromEntries(operations);
}

/** With no key, a change may be repeated only when the store has said that it did not make it. */
function wasTurnedAway(error: unknown): error is StoreError {
  return isTransient(error) && (error.status === 429 || error.status === 503);
}

function readPage(page: unknown): { items: unknown[]; next: string | undefined } {
  if (v.is(Page, page)) {
    const items = page.items ?? page.lines;
    if (items) return { items, next: page.next_cursor };
  }
  throw new StoreError("unexpected_reply", "The store's reply is not a page of a list.");
}

function senderFor(options: MerchantOptions): StandardLinkClient<Attempt> {
  return {
    async call({ method, url, body: content, signal = null }, { context }) {
      const headers = new Headers(await current(options.headers));
      headers.set("Authorization", `Bearer ${sendable(await current(options.token))}`);
      headers.set("Accept", "application/json");
      if (context.idempotencyKey) headers.set(IDEMPOTENCY_KEY.name, context.idempotencyKey);
      const body = content === undefined ? undefined : JSON.stringify(content);
      if (body) headers.set("Content-Type", "application/json");
      const response = await send(url, { method, headers, body, signal }, options);
      const reply = jsonIn(await bytesOf(response, url));
      const head = { status: response.status, headers: toStandardHeaders(response.headers) };
      return refuseErrors({ ...head, body: async () => reply });
    },
  };
}

/** The error that `Headers` throws for a bad value would quote the token. */
function sendable(token: string | undefined): string {
  const trimmed = token?.trim();
  if (trimmed && !/[^ -~]/.test(trimmed)) return trimmed;
  throw new TypeError("The token option is empty, or has a character that no token has. Copy the store's token again.");
}
