import type { ShopConnection } from "../../contracts/merchant/shop/connection.ts";
import { type Env, paymentTimeout } from "../env.ts";
import { type Connector, isFailure, type ShopAccess, type ShopFacts, type ShopFailure } from "./connector.ts";
import { connectorFor } from "./connectors.ts";
import { sendToShop } from "./requests.ts";

export type Ability = "catalog" | "quote" | "stock" | "order" | "cart";

/** A connection, less its keys. Backups hold it. */
export interface ShopLink extends Pick<ShopConnection, "connector" | "url" | "hooks" | "cart_url"> {
  /** New each time the merchant connects. The keys are sealed for it. */
  id: string;
  /** The store's own origin, when it connected. */
  origin: string;
  connected_at: number;
  facts: ShopFacts;
  abilities: Ability[];
}

export type ShopKeys = Pick<ShopAccess, "key" | "secret" | "webhookSecret">;

/** How some work with the shop went. `noisy` is absent if no reply was read. */
export type Contact = { noisy?: boolean | undefined } | ShopFailure;

export interface ShopSession {
  connector: Connector;
  contactAfter(result: object): Contact;
}

export const WEBHOOK_PATH = "/shop/webhook";

/** Shops are slower than processors. A buyer never waits this long, since a quote and a stock check have limits of their own. */
export function shopTimeout(env: Env): number {
  return 2 * paymentTimeout(env);
}

export function openSession(link: ShopLink, keys: ShopKeys, timeoutMs: number): ShopSession {
  const { connector, url, hooks, cart_url, facts, origin: storeOrigin } = link;
  let noisy: boolean | undefined;
  const heard = (withNoise: boolean): void => {
    noisy ||= withNoise;
  };
  const send: ShopAccess["send"] = (request) => sendToShop({ storeOrigin, timeoutMs, heard }, request);
  return {
    connector: connectorFor({ connector, url, hooks, cart_url, facts, ...keys, send }),
    contactAfter: (result) => (isFailure(result) ? result : { noisy }),
  };
}

export function abilitiesOf({ catalog, quote, checkStock, orders, cartUrl }: Connector): Ability[] {
  const offered = [
    ["catalog", catalog],
    ["quote", quote],
    ["stock", checkStock],
    ["order", orders],
    ["cart", cartUrl],
  ] as const;
  return offered.flatMap(([ability, part]) => (part ? ability : []));
}

/** For work that somebody waits for, however many requests it takes. */
export async function inTime<T>(work: Promise<T>, limitMs: number): Promise<T | ShopFailure> {
  const { promise: late, resolve } = Promise.withResolvers<ShopFailure>();
  const message = `The shop did not answer within ${limitMs / 1000} seconds.`;
  const timer = setTimeout(resolve, limitMs, { failure: "slow", message });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
