// Writes the present stored format's fixture: `node tests/stored-format/make.ts`. Run it once for each new migration.
// A released fixture is never made again, since it stands for the data that merchants already have.
// The private key in a fixture was made for it and signs nothing else.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "../../scripts/build.ts";
import { FORMAT_VERSION } from "../../src/ledger/migrations.ts";
import { agentFor, line, readyCheckout } from "../support/agent.ts";
import { startStore } from "../support/store.ts";
import { root } from "../support/suite.ts";
import { saveBackup, saveDatabases } from "./fixture-files.ts";

const PROFILE = "https://agent.example/profile.json";
/** The store runs a century ahead, so that its open checkout has not expired when a test opens it. */
const FUTURE_CLOCK = `globalThis.Date = class extends Date {
  static now() { return super.now() + 100 * 365 * 86400000; }
  constructor(...given) { super(...(given.length > 0 ? given : [new.target.now()])); }
};`;

const target = join(root, "tests/fixtures", `format-${FORMAT_VERSION}`);
mkdirSync(target);
await build();
const dataDir = mkdtempSync(join(tmpdir(), "tillhouse-fixture-"));
const scriptPath = join(dataDir, "worker.js");
writeFileSync(scriptPath, FUTURE_CLOCK + readFileSync(join(root, "dist/worker.js"), "utf8"));

// It starts live, which keeps the demo catalog out, and then takes test payments as a sandbox.
const store = await startStore({
  mode: "live",
  dataDir,
  scriptPath,
  settings: {
    name: "Fixture Teas",
    currency: "EUR",
    public_url: "https://store.example",
    shipping: [{ name: "Anywhere", rates: [{ type: "flat", id: "post", title: "Post", amount: 500 }] }],
    tax: { rates: [{ country: "US", percent: 10 }] },
  },
  products: [
    {
      id: "sencha",
      title: "Thé Sencha",
      variants: [
        { id: "sencha-100", options: [{ name: "Size", label: "100 g" }], price: 1200, stock: 10 },
        { id: "sencha-250", options: [{ name: "Size", label: "250 g" }], price: 2600, hidden: true },
      ],
    },
  ],
});
try {
  await store.restart({ TILLHOUSE_MODE: "sandbox" });
  const { merchant, url } = store;
  const profile = await (await fetch(`${url}/sandbox/agents/2026-08-25.json`)).json();
  await store.configure({ platforms: [{ profile_url: PROFILE, profile }] });
  await merchant.saveDiscount({ id: "tea", title: "Tea time", code: "TEA10", type: "percentage", percent: 10 });
  const agent = agentFor(store, { profile: PROFILE });
  const { order } = await agent.buy({ line_items: [line("sencha-100", 2)], discounts: { codes: ["TEA10"] } });
  await merchant.shipOrder({ id: order.id, tracking_number: "EX123" });
  await merchant.refundOrder({ id: order.id, amount: 300 });
  const open = await agent.createCheckout(readyCheckout({ line_items: [line("sencha-100")] }));
  const { kid } = (await agent.call("GET", "/.well-known/ucp")).keys[0];
  const ids = { profile: PROFILE, order: order.id, checkout: open.id, kid };
  writeFileSync(join(target, "ids.json"), `${JSON.stringify(ids, null, 2)}\n`);
  await saveBackup(store, target);
} finally {
  await store.stop();
}

saveDatabases(dataDir, "state/**/*Ledger/*.sqlite", target);
rmSync(dataDir, { recursive: true });
