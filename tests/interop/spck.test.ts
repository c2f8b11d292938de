import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { pythonEnv } from "../../scripts/tools.ts";
import { WIRES } from "../protocol/releases/wires.ts";
import { RELEASES } from "../support/official.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";
import { configureChecker, stockForChecker } from "./spck-setup.ts";

const SINCE_APRIL = ["checkout.completed_immutable", "catalog.search_requires_input", "catalog.pagination_cursor_walk"];
const JANUARY = [
  "checkout.update_requires_id",
  "validation.overstock_update_400",
  "validation.payment_failure",
  "validation.error_body",
  "checkout.escalation_continue_url_https_01era",
];

/** In the standard dialect. docs/conformance.md explains each failure and each skip. */
const EXPECTED = {
  "2026-08-25": { passed: 44, skipped: 0, failed: SINCE_APRIL },
  "2026-04-08": {
    passed: 141,
    skipped: 26,
    failed: [
      ...SINCE_APRIL,
      "a2a.checkout_in_datapart",
      "discount.reflected_in_totals",
      "discount.total_type_selection",
      "discovery.endpoints_https",
      "checkout.escalation_continue_url_https",
      "eligibility.unrecognized_not_blocking",
      "cart.conversion_idempotent",
      "checkout.unavailable_business_outcome",
      "payment.ap2_complete_requires_mandate",
      "payment.ap2_invalid_mandate_rejected",
      "payment.ap2_signing_key_resolution",
    ],
  },
  "2026-01-23": { passed: 54, skipped: 33, failed: JANUARY },
  "2026-01-11": { passed: 54, skipped: 32, failed: JANUARY },
};

const PASS_AS_REFERENCE = /completed_immutable|search_requires_input|^discount\.|^cart\.|\.ap2_|error_body/;
const RUNS = WIRES.flatMap((wire) => ["standard", "reference"].map((dialect) => ({ ...wire, dialect })));

function expectedOf({ release, dialect }) {
  const { passed, skipped, failed } = EXPECTED[release];
  const remaining = failed.filter((id) => dialect === "standard" || !PASS_AS_REFERENCE.test(id));
  return { passed: passed + failed.length - remaining.length, skipped, failed: remaining };
}

const SHIPPING_CHECKS = /^fulfillment\./;
const AP2_CHECKS = /^payment\.(ap2_|merchant_auth)/;

let checker, store, receiver;

beforeAll(async () => {
  checker = join(pythonEnv("spck", ["spck-conformance==0.4.0"]), "spck-conformance");
  [store, receiver] = await Promise.all([startStore(), startReceiver()]);
  await stockForChecker(store);
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

async function runChecker(setUp, overrides = {}) {
  const file = join(store.dataDir, "checker.json");
  writeFileSync(file, JSON.stringify({ ...(await configureChecker(store, receiver, setUp)), ...overrides }));
  const args = ["--server", store.url, "--config", file, "--json"];
  // An empty environment names no proxy. Exit code 2 means that some check deviated.
  const { stdout } = await promisify(execFile)(checker, args, { env: {}, maxBuffer: 1 << 26 }).catch((error) => {
    if (error.code !== 2 || !error.stdout) throw error;
    return error;
  });
  const report = JSON.parse(stdout);
  expect(report.spec_version).toBe(setUp.release);
  return report.checks.filter(({ status }) => !status.includes("out of scope"));
}

/**
 * The checker buys one product as one platform. No product both ships and needs no street, and no platform both
 * negotiates AP2 and pays without a mandate. So those checks are read from runs of their own.
 */
async function checksOf({ release, dialect, ap2 }) {
  const setUp = { release, dialect, releases: RELEASES.filter((other) => other <= release), product: "first" };
  const main = await runChecker(setUp);
  const shipping = await runChecker({ ...setUp, product: "parcel" }, { webhooks: {} });
  const mandates = await runChecker({ ...setUp, ap2 }, { webhooks: {} });
  return [
    ...main.filter(({ id }) => !SHIPPING_CHECKS.test(id) && !AP2_CHECKS.test(id)),
    ...shipping.filter(({ id }) => SHIPPING_CHECKS.test(id)),
    ...mandates.filter(({ id }) => AP2_CHECKS.test(id)),
  ];
}

test.each(RUNS)("spck-conformance finds only the known deviations in $release, $dialect dialect", async (run) => {
  const checks = await checksOf(run);
  const passed = checks.filter(({ status }) => status === "clean-pass").length;
  const deviations = checks.filter(({ status }) => status === "deviation");
  const skipped = checks.length - passed - deviations.length;
  const evidence = deviations.map(({ id, observed }) => `${id}: ${observed.status} ${observed.body}`).join("\n");
  expect({ passed, skipped, failed: deviations.map(({ id }) => id) }, evidence).toEqual(expectedOf(run));
});

test.each(RUNS)("the manual has the figures and the failures of $release, $dialect dialect", (run) => {
  const manual = readFileSync(join(import.meta.dirname, "../../docs/conformance.md"), "utf8");
  const { passed, failed, skipped } = expectedOf(run);
  expect(manual).toContain(`| ${run.release} | ${run.dialect} | ${passed} | ${failed.length} | ${skipped} |`);
  expect(failed.filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
});
