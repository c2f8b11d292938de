import type { Settings } from "../../contracts/merchant/settings.ts";
import type { PaymentHandlers } from "../../contracts/shopping/envelope.ts";
import type { PublicKey } from "../../contracts/shopping/profile.ts";
import { SHOP_SERVICE } from "../commerce/outside/quote.ts";

/** An ES256 key pair as a private JWK. `kid` is its RFC 7638 thumbprint. */
export interface SigningKey extends PublicKey {
  d: string;
}

/** What the edge needs to know about the store. Each isolate keeps a copy for a few seconds. */
export interface StoreConfig {
  /** Changes with every change to the rest. The ledger turns away a call admitted under an older one. */
  revision: string;
  /** When the ledger gave it out, which orders two copies. */
  readAt: number;
  sandbox: boolean;
  settings: Settings;
  paymentHandlers: PaymentHandlers;
  /** A processor can show a payment page of its own. */
  hostedPayment: boolean;
  /** The connected shop works out tax, shipping and coupons, so the settings' tables say nothing of them. */
  shopPrices?: boolean | undefined;
  /** The connected shop prices or takes the orders, and knows nothing of pickup. */
  pickupWithheld?: boolean | undefined;
  signingKey: SigningKey;
  publicKeys: PublicKey[];
  /** The profile URL of each API key, by the key's SHA-256 in hex. */
  apiKeys: Record<string, string>;
  /** The profile URLs that have an OAuth client. */
  clientHolders?: string[] | undefined;
  /** The secret part of the feeds' secret addresses. */
  feedSecret?: string | undefined;
}

/** The settings as a buyer is to hear of them: without the tables that the shop stands in for. */
export function settingsInForce({ settings, shopPrices }: StoreConfig): Settings {
  return shopPrices
    ? { ...settings, shipping: [], tax: { ...settings.tax, service: SHOP_SERVICE, rates: [] } }
    : settings;
}
