import { LRUCache } from "lru-cache";
import * as v from "valibot";
import { refusal } from "../../../contracts/errors.ts";
import { Settings } from "../../../contracts/merchant/settings.ts";
import { NO_CURRENCY } from "../../commerce/money.ts";
import { type Fault, settingsFaults } from "../../commerce/settings.ts";
import type { StoreInfo } from "../../commerce/store-info.ts";
import { isSandbox } from "../../env.ts";
import { processorsOf } from "../../payments/processors.ts";
import { readAgentProfile } from "../../protocol/agent-profile.ts";
import { RELEASES } from "../../protocol/releases/registry.ts";
import type { ShopLink } from "../../shops/link.ts";
import type { LedgerContext, Store } from "../context.ts";
import { newSecret } from "../ids.ts";
import { readMeta, record, row, transact, writeMeta } from "../storage.ts";

export function storeOf(ledger: LedgerContext): Store {
  if (ledger.store) return ledger.store;
  // Parsing fills in the defaults of fields that a later release adds.
  const settings = v.parse(Settings, readMeta(ledger, "settings") ?? {});
  const processors = processorsOf(ledger.env, settings);
  const shop = readMeta<ShopLink>(ledger, "shop");
  const abilities = shop?.abilities ?? [];
  const shopPrices = abilities.includes("quote") && settings.shop?.pricing !== "tables";
  ledger.store = {
    revision: readMeta<string>(ledger, "revision") ?? "",
    sandbox: isSandbox(ledger.env),
    settings,
    processors,
    discounts: new LRUCache({ max: 64 }),
    paymentHandlers: Object.assign({}, ...processors.map(({ handlers }) => handlers)),
    hostedPayment: processors.some(({ host }) => host !== undefined),
    shop,
    shopPrices,
    pickupWithheld: shopPrices || abilities.includes("order"),
  };
  return ledger.store;
}

export function storeInfoAt(ledger: LedgerContext, origin: string): StoreInfo {
  const { sandbox, settings, paymentHandlers, pickupWithheld } = storeOf(ledger);
  const categoriesOf = (productId: string): string[] =>
    record<string[]>(ledger, "SELECT data -> 'categories' AS data FROM products WHERE id = ?", productId) ?? [];
  return { origin: settings.public_url ?? origin, sandbox, settings, paymentHandlers, pickupWithheld, categoriesOf };
}

/** Call after any change to what `StoreConfig` holds. */
export function configChanged(ledger: LedgerContext): void {
  writeMeta(ledger, "revision", newSecret());
  ledger.store = undefined;
  ledger.wakeBy(Date.now());
}

function* protocolFaults({ releases = [], platforms }: Settings): Generator<Fault> {
  const versions = RELEASES.map(({ version }) => version);
  for (const [index, version] of releases.entries()) {
    if (!versions.includes(version))
      yield { path: `$.releases[${index}]`, problem: `must be one of ${versions.join(", ")}` };
  }
  for (const [index, { profile }] of platforms.entries()) {
    if (profile && !readAgentProfile(profile)) {
      yield { path: `$.platforms[${index}].profile`, problem: "must be a UCP profile, with a date in ucp.version" };
    }
  }
}

export function writeSettings(ledger: LedgerContext, settings: Settings): void {
  const [fault] = [...settingsFaults(settings), ...protocolFaults(settings)];
  if (fault) throw refusal("invalid_request", `${fault.path} ${fault.problem}.`, { path: fault.path });
  writeMeta(ledger, "settings", settings);
  configChanged(ledger);
}

export function getSettings(ledger: LedgerContext): Settings {
  return storeOf(ledger).settings;
}

export function replaceSettings(ledger: LedgerContext, { $schema: _forEditors, ...settings }: Settings): Settings {
  const present = getSettings(ledger).currency;
  const currency = settings.currency === NO_CURRENCY ? present : settings.currency;
  if (currency !== present && row(ledger, "SELECT 1 FROM products LIMIT 1")) {
    const content = `The products are priced in ${present}. To sell in ${currency}, import prices in it with --replace.`;
    throw refusal("conflict", content, { path: "$.currency" });
  }
  const { locale, search } = getSettings(ledger);
  transact(ledger, () => writeSettings(ledger, { ...settings, currency }));
  if (locale !== settings.locale || search?.language !== settings.search?.language) {
    // The index may now be in the wrong language.
    ledger.index.checked = false;
    ledger.wakeBy(Date.now());
  }
  return getSettings(ledger);
}
