import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { utf8ToBytes } from "@noble/hashes/utils.js";
import OAuth from "oauth-1.0a";
import * as v from "valibot";
import { isFailure, type ShopAccess, type ShopFailure, type ShopReply, type ShopRequest } from "../connector.ts";
import { failureByStatus } from "../requests.ts";

export const PAGE_SIZE = 100;

/** Ends a run of requests. The connector's methods hand it back as a value. */
export class ShopError extends Error {
  readonly failure: ShopFailure["failure"];
  /** WordPress's own code, where it refused. */
  readonly code: string | undefined;

  constructor({ failure, message }: ShopFailure, code?: string) {
    super(message);
    this.failure = failure;
    this.code = code;
  }
}

export async function orFailure<T>(work: () => Promise<T>): Promise<T | ShopFailure> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof ShopError) return { failure: error.failure, message: error.message };
    throw error;
  }
}

/** Nothing, where the shop refused this one request. Any other failure still ends the run. */
export async function unlessRefused<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof ShopError && error.failure === "refused" && error.code) return undefined;
    throw error;
  }
}

type Query = Record<string, string | number>;
type Method = NonNullable<ShopRequest["method"]>;

export interface Api {
  /** A request to the REST API, with the keys. A GET asks only for the fields that `schema` reads. */
  rest<T>(method: Method, path: string, schema: v.GenericSchema<unknown, T>, query?: Query, body?: object): Promise<T>;
  /** A request to the Store API, which takes no keys. */
  store(
    method: Method,
    path: string,
    query?: Query,
    headers?: Record<string, string>,
    body?: object,
  ): Promise<ShopReply>;
}

export function homeOf({ url }: Pick<ShopAccess, "url">): string {
  const { origin, pathname } = new URL(url);
  return `${origin}${pathname.replace(/\/+$/, "")}/`;
}

export function signatureOf(text: string, secret: string): string {
  return btoa(String.fromCharCode(...hmac(sha256, utf8ToBytes(secret), utf8ToBytes(text))));
}

export function shaped<T>(schema: v.GenericSchema<unknown, T>, json: unknown, path: string): T {
  const parsed = v.safeParse(schema, json);
  if (parsed.success) return parsed.output;
  const where = v.getDotPath(parsed.issues[0]) ?? "its top";
  const message = `The shop's reply about ${path} is not as WooCommerce writes it, at ${where}. A plugin may be changing it.`;
  throw new ShopError({ failure: "garbled", message });
}

const WordPressError = v.object({ code: v.string() });
const StatedError = v.object({ code: v.string(), data: v.object({ status: v.pipe(v.number(), v.minValue(400)) }) });

/** Once PHP has printed a warning it can set no status, so an error arrives as a 200 with its status in the body. */
function withStatedStatus(reply: ShopReply): ShopReply {
  if (reply.status !== 200 || !v.is(StatedError, reply.json)) return reply;
  const { status } = reply.json.data;
  const failure = failureByStatus(status);
  if (failure) throw new ShopError(failure);
  return { ...reply, status };
}

function fieldsOf(schema: object): string | undefined {
  if ("item" in schema && schema.item instanceof Object) return fieldsOf(schema.item);
  return "entries" in schema && schema.entries instanceof Object ? Object.keys(schema.entries).join() : undefined;
}

export function apiOf(access: ShopAccess): Api {
  const { key = "", secret, facts } = access;
  const home = homeOf(access);

  function addressOf(route: string, query: Query): [string, Query] {
    // A cache in front of the shop must not answer for it.
    const fresh = { ...query, _: crypto.randomUUID() };
    if (facts.notes?.permalinks !== "plain") return [`${home}wp-json/${route}`, fresh];
    // WooCommerce looks at keys only when the request's URI holds "wp-json/wc/". It drops a bare home page's last
    // slash before it checks a signature, so the script is named.
    return [`${home}index.php`, { rest_route: `/${route}`, api: "wp-json/wc/", ...fresh }];
  }

  async function send(method: Method, [base, query]: [string, Query], headers?: Record<string, string>, body?: object) {
    const pairs = Object.entries(query).map(
      ([name, value]) => `${name}=${encodeURIComponent(value).replaceAll("%2F", "/")}`,
    );
    const url = `${base}?${pairs.join("&")}`;
    const reply = await access.send({ method, url, headers, body: body && JSON.stringify(body) });
    if (isFailure(reply)) throw new ShopError(reply);
    return withStatedStatus(reply);
  }

  function accepted(reply: ShopReply, what: string): ShopReply {
    if (reply.status < 300) return reply;
    // Its message may quote the buyer's data, so only its code goes on.
    const code = v.is(WordPressError, reply.json) ? reply.json.code.slice(0, 100) : undefined;
    const message = `WooCommerce refused ${what} (HTTP ${reply.status}${code ? `, ${code}` : ""}).`;
    throw new ShopError({ failure: "refused", message }, code);
  }

  function sendWithKeys(method: Method, [url, data]: [string, Query], body?: object): Promise<ShopReply> {
    if (facts.notes?.auth === "basic")
      return send(method, [url, data], { Authorization: `Basic ${btoa(`${key}:${secret}`)}` }, body);
    const oauth = new OAuth({ consumer: { key, secret }, signature_method: "HMAC-SHA256", hash_function: signatureOf });
    return send(method, [url, { ...data, ...oauth.authorize({ url, method, data }) }], undefined, body);
  }

  return {
    async rest(method, path, schema, query = {}, body = undefined) {
      const _fields = method === "GET" ? fieldsOf(schema) : undefined;
      const address = addressOf(`wc/v3/${path}`, { ...query, ...(_fields && { _fields }) });
      return shaped(schema, accepted(await sendWithKeys(method, address, body), `${method} ${path}`).json, path);
    },
    async store(method, path, query = {}, headers = undefined, body = undefined) {
      const reply = await send(method, addressOf(`wc/store/v1/${path}`, query), headers, body);
      return accepted(reply, `the Store API's ${path}`);
    },
  };
}

/** Every page of a list, oldest first. */
export async function listAll<T>(api: Api, path: string, item: v.GenericSchema<unknown, T>, query: Query = {}) {
  const all: T[] = [];
  for (let page = 1; ; page++) {
    const range = { orderby: "id", order: "asc", per_page: PAGE_SIZE, page };
    const items = await api.rest("GET", path, v.array(item), { ...range, ...query });
    all.push(...items);
    if (items.length < PAGE_SIZE) return all;
  }
}

/** A moment as a list's date filter takes it, together with `dates_are_gmt`. */
export function gmt(time: number): string {
  return new Date(time).toISOString().slice(0, 19);
}
