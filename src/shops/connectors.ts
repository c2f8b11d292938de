import type { Connector, ConnectorFactory, ShopAccess } from "./connector.ts";
import { signedHooks } from "./hooks/hooks.ts";
import { wooCommerce } from "./woocommerce/woocommerce.ts";

/** By the name in `ShopConnection`, which the ledger keeps, so it never changes. */
const FACTORIES: Record<string, ConnectorFactory> = { hooks: signedHooks, woocommerce: wooCommerce };

export function connectorFor(access: ShopAccess): Connector {
  const factory = FACTORIES[access.connector];
  if (!factory) throw new RangeError(`No connector is named "${access.connector}".`);
  return factory(access);
}
