import { implement } from "@orpc/server";
import { refusal } from "../../contracts/errors.ts";
import { merchantContract } from "../../contracts/merchant/contract.ts";
import { type ArgumentsOf, askLedger, type LedgerOperation, type ResultOf } from "../ledger/connection.ts";
import type { Idempotency } from "../ledger/idempotency.ts";
import { reloadChangedConfig } from "./config.ts";
import type { CallContext } from "./context.ts";
import { idempotencyFor } from "./idempotency.ts";
import { getInsights } from "./insights/report.ts";
import { withOutsideQuotes } from "./outside-quotes.ts";
import { getTaxReport } from "./tax-report.ts";

const os = implement(merchantContract)
  .$context<CallContext>()
  .use(({ context, next }) => {
    if (!context.merchant) throw refusal("unauthorized", "The merchant's token is needed.");
    return next();
  });

/** For a change that `StoreConfig` reflects. */
async function reconfigure<N extends LedgerOperation>(
  context: CallContext,
  name: N,
  ...args: ArgumentsOf<N>
): Promise<ResultOf<N>> {
  const result = await askLedger(context, name, ...args);
  await Promise.allSettled([reloadChangedConfig(context)]);
  return result;
}

async function keyed(
  context: CallContext,
  operation: string,
  orderId: string,
): Promise<{ origin: string; idempotency: Idempotency | undefined }> {
  return { origin: context.origin, idempotency: await idempotencyFor(context, "merchant", operation, orderId) };
}

/** Loaded on first use, which keeps the feeds' writers out of the Worker's start-up. */
const publishedFeeds = (): Promise<typeof import("./feeds/published.ts")> => import("./feeds/published.ts");

/** Every operation that the merchant can call, implemented once for the API and the console. */
export const merchantRouter = os.router({
  getSettings: os.getSettings.handler(({ context }) => askLedger(context, "getSettings")),
  replaceSettings: os.replaceSettings.handler(({ context, input }) =>
    reconfigure(context, "replaceSettings", input, context.incoming.url.origin),
  ),
  editSettings: os.editSettings.handler(({ context, input }) =>
    reconfigure(context, "editSettings", input, context.incoming.url.origin),
  ),
  previewCheckout: os.previewCheckout.handler(({ context, input }) =>
    withOutsideQuotes(context, {}, (call) => askLedger(context, "previewCheckout", call, input)),
  ),
  getChecklist: os.getChecklist.handler(({ context }) => askLedger(context, "getChecklist")),

  listProducts: os.listProducts.handler(({ context, input }) => askLedger(context, "listProducts", input)),
  getCatalogProduct: os.getCatalogProduct.handler(({ context, input }) =>
    askLedger(context, "getCatalogProduct", input.id),
  ),
  saveProduct: os.saveProduct.handler(({ context, input }) => askLedger(context, "saveProduct", input)),
  editProduct: os.editProduct.handler(({ context, input }) => askLedger(context, "editProduct", input)),
  getCategories: os.getCategories.handler(({ context }) => askLedger(context, "getCategories")),
  changeVariants: os.changeVariants.handler(({ context, input }) =>
    askLedger(context, "changeVariants", input.variants),
  ),
  startImport: os.startImport.handler(({ context, input }) => askLedger(context, "startImport", input)),
  addToImport: os.addToImport.handler(({ context, input }) => askLedger(context, "addToImport", input)),
  addCountsToImport: os.addCountsToImport.handler(({ context, input }) =>
    askLedger(context, "addCountsToImport", input),
  ),
  previewImport: os.previewImport.handler(({ context, input }) => askLedger(context, "previewImport", input.id)),
  getImport: os.getImport.handler(({ context, input }) => askLedger(context, "getImport", input.id)),
  deleteImport: os.deleteImport.handler(({ context, input }) => askLedger(context, "deleteImport", input.id)),
  commitImport: os.commitImport.handler(({ context, input }) => reconfigure(context, "commitImport", input.id)),
  syncIndex: os.syncIndex.handler(({ context }) => askLedger(context, "syncIndex")),
  rebuildIndex: os.rebuildIndex.handler(({ context }) => askLedger(context, "rebuildIndex")),

  listFeeds: os.listFeeds.handler(async ({ context }) => (await publishedFeeds()).listFeeds(context, false)),
  replaceFeedSecret: os.replaceFeedSecret.handler(async ({ context }) =>
    (await publishedFeeds()).listFeeds(context, true),
  ),
  getFeedReport: os.getFeedReport.handler(async ({ context, input }) =>
    (await publishedFeeds()).getFeedReport(context, input),
  ),
  getFeedSource: os.getFeedSource.handler(({ context }) => askLedger(context, "getFeedSource")),
  fetchFeed: os.fetchFeed.handler(({ context, input }) => askLedger(context, "fetchFeed", input)),

  getShop: os.getShop.handler(({ context }) => askLedger(context, "getShop")),
  connectShop: os.connectShop.handler(({ context, input }) =>
    reconfigure(context, "connectShop", context.origin, input),
  ),
  syncShop: os.syncShop.handler(({ context, input }) => askLedger(context, "syncShop", input)),
  disconnectShop: os.disconnectShop.handler(({ context, input }) =>
    reconfigure(context, "disconnectShop", input.force ?? false),
  ),

  listDiscounts: os.listDiscounts.handler(({ context, input }) => askLedger(context, "listDiscounts", input)),
  saveDiscount: os.saveDiscount.handler(({ context, input }) => askLedger(context, "saveDiscount", input)),
  editDiscount: os.editDiscount.handler(({ context, input }) => askLedger(context, "editDiscount", input)),
  deleteDiscount: os.deleteDiscount.handler(({ context, input }) => askLedger(context, "deleteDiscount", input.id)),

  listPlatforms: os.listPlatforms.handler(({ context, input }) => askLedger(context, "listPlatforms", input)),
  savePlatform: os.savePlatform.handler(({ context, input }) => reconfigure(context, "savePlatform", input)),
  removePlatform: os.removePlatform.handler(({ context, input }) =>
    reconfigure(context, "removePlatform", input.profile_url),
  ),
  listUnknownPlatforms: os.listUnknownPlatforms.handler(({ context, input }) =>
    askLedger(context, "listUnknownPlatforms", input),
  ),
  saveOriginRule: os.saveOriginRule.handler(({ context, input }) => reconfigure(context, "saveOriginRule", input)),
  removeOriginRule: os.removeOriginRule.handler(({ context, input }) =>
    reconfigure(context, "removeOriginRule", input.origin),
  ),
  listApiKeys: os.listApiKeys.handler(({ context, input }) => askLedger(context, "listApiKeys", input)),
  issueApiKey: os.issueApiKey.handler(({ context, input }) => reconfigure(context, "issueApiKey", input.profile_url)),
  revokeApiKey: os.revokeApiKey.handler(({ context, input }) => reconfigure(context, "revokeApiKey", input.id)),
  listOauthClients: os.listOauthClients.handler(({ context, input }) => askLedger(context, "listOauthClients", input)),
  registerOauthClient: os.registerOauthClient.handler(({ context, input }) =>
    reconfigure(context, "registerOauthClient", input),
  ),
  removeOauthClient: os.removeOauthClient.handler(({ context, input }) =>
    reconfigure(context, "removeOauthClient", input.id),
  ),
  rotateSigningKey: os.rotateSigningKey.handler(({ context, input }) =>
    reconfigure(context, "rotateSigningKey", input.compromised ?? false),
  ),

  listOrders: os.listOrders.handler(({ context, input }) => askLedger(context, "listOrders", context.origin, input)),
  getMerchantOrder: os.getMerchantOrder.handler(({ context, input }) =>
    askLedger(context, "getMerchantOrder", context.origin, input.id),
  ),
  shipOrder: os.shipOrder.handler(async ({ context, input }) =>
    askLedger(context, "shipOrder", await keyed(context, "shipOrder", input.id), input),
  ),
  deliverOrder: os.deliverOrder.handler(async ({ context, input }) =>
    askLedger(context, "deliverOrder", await keyed(context, "deliverOrder", input.id), input),
  ),
  readyOrder: os.readyOrder.handler(async ({ context, input }) =>
    askLedger(context, "readyOrder", await keyed(context, "readyOrder", input.id), input),
  ),
  collectOrder: os.collectOrder.handler(async ({ context, input }) =>
    askLedger(context, "collectOrder", await keyed(context, "collectOrder", input.id), input),
  ),
  cancelOrderItems: os.cancelOrderItems.handler(async ({ context, input }) =>
    askLedger(context, "cancelOrderItems", await keyed(context, "cancelOrderItems", input.id), input),
  ),
  refundOrder: os.refundOrder.handler(async ({ context, input }) =>
    askLedger(context, "refundOrder", await keyed(context, "refundOrder", input.id), input),
  ),
  returnOrderItems: os.returnOrderItems.handler(async ({ context, input }) =>
    askLedger(context, "returnOrderItems", await keyed(context, "returnOrderItems", input.id), input),
  ),
  listRevenue: os.listRevenue.handler(({ context, input }) => askLedger(context, "listRevenue", input)),
  getInsights: os.getInsights.handler(({ context, input }) => getInsights(context, input)),
  getTaxReport: os.getTaxReport.handler(({ context, input }) => getTaxReport(context, input)),
  checkTax: os.checkTax.handler(({ context }) => askLedger(context, "checkTax")),
  eraseBuyer: os.eraseBuyer.handler(({ context, input }) => askLedger(context, "eraseBuyer", input)),
  listDeliveries: os.listDeliveries.handler(({ context, input }) => askLedger(context, "listDeliveries", input)),
  resendDelivery: os.resendDelivery.handler(({ context, input }) => askLedger(context, "resendDelivery", input.id)),

  listAlerts: os.listAlerts.handler(({ context, input }) => askLedger(context, "listAlerts", input)),
  dismissAlert: os.dismissAlert.handler(({ context, input }) => askLedger(context, "dismissAlert", input.id)),
  listHolds: os.listHolds.handler(({ context, input }) => askLedger(context, "listHolds", input)),
  releaseHold: os.releaseHold.handler(({ context, input }) => askLedger(context, "releaseHold", input)),

  takeSnapshot: os.takeSnapshot.handler(({ context }) => askLedger(context, "takeSnapshot")),
  readSnapshot: os.readSnapshot.handler(({ context, input }) =>
    askLedger(context, "readSnapshot", input.id, Number(input.cursor ?? 0)),
  ),
  deleteSnapshot: os.deleteSnapshot.handler(({ context, input }) => askLedger(context, "deleteSnapshot", input.id)),
  startRestore: os.startRestore.handler(({ context, input }) => askLedger(context, "startRestore", input)),
  addToRestore: os.addToRestore.handler(({ context, input }) => askLedger(context, "addToRestore", input)),
  commitRestore: os.commitRestore.handler(({ context, input }) => reconfigure(context, "commitRestore", input.id)),
  deleteRestore: os.deleteRestore.handler(({ context, input }) => askLedger(context, "deleteRestore", input.id)),
  archiveOrders: os.archiveOrders.handler(({ context, input }) => askLedger(context, "archiveOrders", input)),
});
