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

/** docs/conformance.md explains each failure and each skip. */
const EXPECTED = {
  "2026-08-25": { passed: 44, skipped: 0, failed: SINCE_APRIL },
  "2026-04-08": {
    passed: 109,
    skipped: 58,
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
  "2026-01-23": {
    passed: 50,
    skipped: 37,
    failed: [
      "checkout.update_requires_id",
      "validation.overstock_update_400",
      "validation.payment_failure",
      "validation.error_body",
      "checkout.escalation_continue_url_https_01era",
    ],
  },
};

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
async function checksOf({ release, ap2 }, dialect) {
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

test.each(WIRES)("spck-conformance finds only the known deviations with $release at the root", async (wire) => {
  const checks = await checksOf(wire);
  const passed = checks.filter(({ status }) => status === "clean-pass").length;
  const deviations = checks.filter(({ status }) => status === "deviation");
  const skipped = checks.length - passed - deviations.length;
  const evidence = deviations.map(({ id, observed }) => `${id}: ${observed.status} ${observed.body}`).join("\n");
  expect({ passed, skipped, failed: deviations.map(({ id }) => id) }, evidence).toEqual(EXPECTED[wire.release]);
});

test.each(RELEASES)("the manual gives the same figures and explains each failure for %s", (release) => {
  const manual = readFileSync(join(import.meta.dirname, "../../docs/conformance.md"), "utf8");
  const { passed, failed, skipped } = EXPECTED[release];
  expect(manual).toContain(`| ${release} | ${passed} | ${failed.length} | ${skipped} |`);
  expect(failed.filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
});
