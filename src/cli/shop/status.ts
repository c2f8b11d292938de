import { isRefusal } from "../../../contracts/errors.ts";
import type { ShopStatus } from "../../../contracts/merchant/shop/connection.ts";
import type { MerchantClient } from "../merchant-client.ts";
import { type Finding, finding } from "../probe.ts";
import { counted } from "../terminal.ts";

export function isWell({ state }: ShopStatus): boolean {
  return state === "ok" || state === "noisy";
}

function lastSync({ last_sync: last, abilities }: ShopStatus): string {
  if (!last) return "none yet";
  const read = `, ${counted(last.products, "product")} and ${counted(last.variants, "variant")} ${last.full ? "read" : "changed"}`;
  return `${last.finished_at}${abilities.includes("catalog") ? read : ""}`;
}

function backlog({ waiting: { orders, updates, notices } }: ShopStatus): string {
  if (orders + updates + notices === 0) return "nothing";
  return `${counted(orders, "order")}, ${counted(updates, "change")} to orders, ${counted(notices, "notice")} to read`;
}

function warningsOf({ warnings, last_sync }: ShopStatus): string[] {
  return [...warnings, ...(last_sync?.warnings ?? [])];
}

export function shopLines(status: ShopStatus): string[] {
  const warnings = warningsOf(status).map((warning) => `warning: ${warning}`);
  if (status.state === "not_connected") return [status.message, ...warnings];
  return [
    `Shop       ${status.url} (${status.connector}: ${status.abilities.join(", ") || "news only"})`,
    `State      ${status.state}. ${status.message}`,
    `Last sync  ${lastSync(status)}`,
    `Webhooks   ${status.webhook_url}, ${status.last_webhook_at ? `last at ${status.last_webhook_at}` : "none yet"}`,
    `Waiting    ${backlog(status)}`,
    ...(status.waiting.last_error ? [`           ${status.waiting.last_error}`] : []),
    ...warnings,
  ];
}

/** A store with no shop has none. */
export async function shopFindings(merchant: MerchantClient): Promise<Finding[]> {
  const status = await merchant.getShop().catch((error: unknown) => {
    // A store of an earlier release has no such route.
    if (!isRefusal(error) || error.code !== "not_found") throw error;
  });
  if (!status || status.state === "not_connected") return [];
  const { state, message, waiting, last_sync } = status;
  const warnings = warningsOf(status);
  return [
    finding("The shop answers", state !== "ok" && `${state}: ${message}`, isWell(status) ? "warning" : "failed"),
    {
      check: "The store has synced with the shop",
      result: last_sync ? "ok" : "warning",
      advice: `Last sync: ${lastSync(status)}.`,
    },
    finding(
      "Nothing waits for the shop",
      backlog(status) !== "nothing" && `Waiting: ${backlog(status)}. ${waiting.last_error ?? ""}`.trim(),
      waiting.last_error ? "failed" : "warning",
    ),
    finding("The shop and the store are set up alike", warnings.length > 0 && warnings.join(" "), "warning"),
  ];
}
