import * as v from "valibot";
import { isRefusal } from "../../contracts/errors.ts";
import { AP2 } from "../../contracts/shopping/capabilities.ts";
import type { Order } from "../../contracts/shopping/order.ts";
import type { BusinessProfile, PublicKey } from "../../contracts/shopping/profile.ts";
import { checkoutJwtOf, isAuthorized, verifyCheckoutJwt } from "../protocol/mandates/authorization.ts";
import { MandateError } from "../protocol/mandates/failure.ts";
import { verifyRequest, verifyResponse } from "../protocol/signatures.ts";
import { VerificationError } from "./errors.ts";
import { jsonIn } from "./network.ts";

/** A key that the store withdraws is trusted for no longer than this. */
const KEYS_LIFETIME_MS = 5 * 60_000;
/** Anybody can post a webhook with an unknown key, and each would otherwise cost the store a request. */
const WEBHOOK_REFRESH_MS = 10_000;
const CURED_BY_FRESH_KEYS: string[] = ["key_not_found", "merchant_authorization_invalid"];
const AP2_NAMES = [AP2, "dev.ucp.shopping.ap2_mandate"];

export interface OrderWebhook {
  /** The same for every delivery of one event. */
  id: string;
  occurredAt: Date;
  order: Order;
}

export interface Verifier {
  reply(response: Response, body: Uint8Array<ArrayBuffer>): Promise<void>;
  checkout(checkout: object): Promise<void>;
  webhook(request: Request): Promise<OrderWebhook>;
}

const Negotiated = v.object({
  status: v.string(),
  ucp: v.object({ capabilities: v.record(v.string(), v.unknown()) }),
});

/** Whether a reply is a checkout that carries the store's AP2 signature, or ought to. */
export function isUnderAp2(reply: object): boolean {
  return isAuthorized(reply) || (v.is(Negotiated, reply) && AP2_NAMES.some((name) => name in reply.ucp.capabilities));
}

/** Checks signatures against the keys in one store's profile, which it fetches again when they may have changed. */
export function verifierFor(first: BusinessProfile, fetchProfile: () => Promise<BusinessProfile>): Verifier {
  let profile = first;
  let fetchedAt = Date.now();
  let refreshedForWebhookAt = 0;
  let refreshing: Promise<void> | undefined;

  function mayRefreshForWebhook(): boolean {
    if (refreshing) return true;
    if (Date.now() - refreshedForWebhookAt < WEBHOOK_REFRESH_MS) return false;
    refreshedForWebhookAt = Date.now();
    return true;
  }

  /** Checks that come together share one fetch. */
  function refresh(): Promise<void> {
    refreshing ??= fetchProfile()
      .then((fresh) => {
        profile = fresh;
        fetchedAt = Date.now();
      })
      .finally(() => {
        refreshing = undefined;
      });
    return refreshing;
  }

  async function verify(check: (keys: PublicKey[]) => Promise<void>, mayRefresh = () => true): Promise<void> {
    const stale = Date.now() - fetchedAt > KEYS_LIFETIME_MS;
    if (stale) await refresh();
    const used = profile;
    try {
      await check(used.keys ?? used.signing_keys ?? []);
    } catch (error) {
      if (!isRefusal(error) && !(error instanceof MandateError)) throw error;
      if (used !== profile) return verify(check, () => false);
      if (stale || !CURED_BY_FRESH_KEYS.includes(error.code) || !mayRefresh()) {
        throw new VerificationError(error.code, error.message);
      }
      await refresh();
      await verify(check, () => false);
    }
  }

  return {
    reply: ({ status, headers }, body) => verify((keys) => verifyResponse({ status, headers, body }, keys, Date.now())),
    checkout: (checkout) => verify((keys) => verifyCheckoutJwt(checkoutJwtOf(checkout), keys)),
    async webhook(request) {
      const { method, headers } = request;
      const body = new Uint8Array(await request.arrayBuffer());
      const incoming = { method, headers, url: new URL(request.url), body };
      await verify((keys) => verifyRequest(incoming, keys, Date.now()), mayRefreshForWebhook);
      return webhookIn(headers, jsonIn(body));
    },
  };
}

const Snapshot = v.object({ id: v.string(), checkout_id: v.string() });

/** Like a reply, the order is taken at the store's word, so that fields of a newer release come through. */
function isOrder(body: unknown): body is Order {
  return v.is(Snapshot, body);
}

function webhookIn(headers: Headers, order: unknown): OrderWebhook {
  const id = headers.get("webhook-id");
  const timestamp = headers.get("webhook-timestamp") ?? "";
  if (id && /^\d+$/.test(timestamp) && isOrder(order)) {
    return { id, occurredAt: new Date(Number(timestamp) * 1000), order };
  }
  throw new VerificationError("invalid_request", "A webhook needs Webhook-Id, Webhook-Timestamp and an order.");
}
