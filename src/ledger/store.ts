import { LRUCache } from "lru-cache";
import * as v from "valibot";
import { refusal } from "../../contracts/errors.ts";
import { Settings } from "../../contracts/merchant/settings.ts";
import { NO_CURRENCY } from "../commerce/money.ts";
import { type Fault, settingsFaults } from "../commerce/settings.ts";
import type { Shopfront } from "../commerce/shopfront.ts";
import { isSandbox } from "../env.ts";
import { processorsOf } from "../payments/processors.ts";
import { readAgentProfile } from "../protocol/agent-profile.ts";
import { RELEASES } from "../protocol/releases/registry.ts";
import { type Books, readMeta, row, type Store, transact, writeMeta } from "./books.ts";
import { newSecret } from "./ids.ts";

export function storeOf(books: Books): Store {
  if (books.store) return books.store;
  // Parsing fills in the defaults of fields that a later release adds.
  const settings = v.parse(Settings, readMeta(books, "settings") ?? {});
  const processors = processorsOf(books.env, settings);
  books.store = {
    revision: readMeta<string>(books, "revision") ?? "",
    sandbox: isSandbox(books.env),
    settings,
    processors,
    discounts: new LRUCache({ max: 64 }),
    paymentHandlers: Object.assign({}, ...processors.map(({ handlers }) => handlers)),
    hostedPayment: processors.some(({ host }) => host !== undefined),
  };
  return books.store;
}

export function shopAt(books: Books, origin: string): Shopfront {
  const { sandbox, settings, paymentHandlers } = storeOf(books);
  return { origin: settings.public_url ?? origin, sandbox, settings, paymentHandlers };
}

/** Call after any change to what `StoreConfig` holds. */
export function configChanged(books: Books): void {
  writeMeta(books, "revision", newSecret());
  books.store = undefined;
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

export function writeSettings(books: Books, settings: Settings): void {
  const [fault] = [...settingsFaults(settings), ...protocolFaults(settings)];
  if (fault) throw refusal("invalid_request", `${fault.path} ${fault.problem}.`, { path: fault.path });
  writeMeta(books, "settings", settings);
  configChanged(books);
}

export function getSettings(books: Books): Settings {
  return storeOf(books).settings;
}

export function replaceSettings(books: Books, { $schema: _forEditors, ...settings }: Settings): Settings {
  const present = getSettings(books).currency;
  const currency = settings.currency === NO_CURRENCY ? present : settings.currency;
  if (currency !== present && row(books, "SELECT 1 FROM products LIMIT 1")) {
    const content = `The products are priced in ${present}. To sell in ${currency}, import prices in it with --replace.`;
    throw refusal("conflict", content, { path: "$.currency" });
  }
  transact(books, () => writeSettings(books, { ...settings, currency }));
  return getSettings(books);
}
