import { cancel, deliver, refund, ship, takeReturn } from "../commerce/orders/life.ts";
import { collect, makeReady } from "../commerce/orders/pickup.ts";
import { addToRestore, commitRestore, deleteRestore, startRestore } from "./backup/restores.ts";
import { deleteSnapshot, readSnapshot, takeSnapshot } from "./backup/snapshots.ts";
import { cancelCart, createCart, getCart, updateCart } from "./baskets/carts.ts";
import { cancelCheckout, createCheckout, getCheckout, updateCheckout } from "./baskets/checkouts.ts";
import { completeCheckout } from "./baskets/completion.ts";
import { openConversation, saveConversation } from "./baskets/conversations.ts";
import { listHolds, releaseHold } from "./baskets/holds.ts";
import { askingOutside } from "./baskets/outside-quotes.ts";
import { receivePaymentWebhook } from "./baskets/payment-webhooks.ts";
import { summarizeBasket } from "./baskets/summaries.ts";
import { deleteDiscount, listDiscounts, saveDiscount } from "./catalog/discounts.ts";
import { afterImport } from "./catalog/import-apply.ts";
import {
  addCountsToImport,
  addToImport,
  commitImport,
  deleteImport,
  getImport,
  previewImport,
  startImport,
} from "./catalog/imports.ts";
import { rebuildIndex, syncIndex } from "./catalog/index-feed.ts";
import { changeVariants, getCatalogProduct, listProducts, saveProduct } from "./catalog/products.ts";
import { checkoutEvents, orderEvents } from "./events.ts";
import { issueFeedSecret } from "./feeds/secret.ts";
import { fetchFeed, getFeedSource, replaceSettingsAt } from "./feeds/source.ts";
import { firstSignature } from "./idempotency.ts";
import { identityOperations } from "./identity/operations.ts";
import { storeInsights } from "./insights/counts.ts";
import { readInsights, readSales } from "./insights/report.ts";
import { archiveOrders } from "./orders/archiving.ts";
import { eraseBuyer } from "./orders/erasure.ts";
import { cancelOrder, getMerchantOrder, getOrder, listOrders, listRevenue, merchantChange } from "./orders/orders.ts";
import { getReturns, requestReturn } from "./orders/return-requests.ts";
import { readTaxReport } from "./orders/tax-report.ts";
import { dismissAlert, listAlerts } from "./outbox/alerts.ts";
import { listDeliveries, resendDelivery } from "./outbox/queue.ts";
import { connectShop, disconnectShop, syncShop } from "./shop/connecting.ts";
import { noteShopQuote, openShop } from "./shop/quoting.ts";
import { getShop } from "./shop/status.ts";
import { receiveShopWebhook } from "./shop/webhooks.ts";
import { chargedForStorage, withinStorageBudget } from "./storage-budget.ts";
import { getChecklist } from "./store/checklist.ts";
import { getCopiedConfig } from "./store/config-feed.ts";
import { editDiscount, editProduct, editSettings } from "./store/edits.ts";
import { getConfig, issueApiKey, listApiKeys, revokeApiKey, rotateSigningKey } from "./store/keys.ts";
import { listUnknownPlatforms, noteUnknownPlatform, removeOriginRule, saveOriginRule } from "./store/origins.ts";
import { listPlatforms, removePlatform, savePlatform } from "./store/platforms.ts";
import { getCategories, previewCheckout } from "./store/previews.ts";
import { getSettings } from "./store/settings.ts";
import { checkTax } from "./store/tax-warnings.ts";

/** Everything that the Worker can ask of the ledger. Each takes its context, then arguments that are plain JSON. */
export const operations = {
  getConfig,
  getCopiedConfig,
  firstSignature,
  openConversation: withinStorageBudget(openConversation, "finishes"),
  saveConversation: chargedForStorage(saveConversation),
  receivePaymentWebhook,
  receiveShopWebhook: afterImport(receiveShopWebhook),
  openShop,
  noteShopQuote,

  createCart: askingOutside(withinStorageBudget(createCart)),
  getCart,
  updateCart: askingOutside(withinStorageBudget(updateCart)),
  cancelCart: withinStorageBudget(cancelCart),
  createCheckout: askingOutside(withinStorageBudget(createCheckout)),
  getCheckout,
  updateCheckout: askingOutside(withinStorageBudget(updateCheckout)),
  completeCheckout: askingOutside(withinStorageBudget(completeCheckout, "finishes")),
  cancelCheckout: withinStorageBudget(cancelCheckout, "finishes"),
  checkoutEvents,
  summarizeBasket,
  getOrder,
  cancelOrder: withinStorageBudget(cancelOrder, "finishes"),
  orderEvents,
  getReturns,
  requestReturn: withinStorageBudget(requestReturn, "finishes"),
  ...identityOperations,

  getSettings,
  replaceSettings: replaceSettingsAt,
  editSettings,
  previewCheckout,
  getCategories: afterImport(getCategories),
  getChecklist: afterImport(getChecklist),
  listProducts: afterImport(listProducts),
  getCatalogProduct: afterImport(getCatalogProduct),
  saveProduct: afterImport(saveProduct),
  editProduct: afterImport(editProduct),
  changeVariants: afterImport(changeVariants),
  startImport,
  addToImport,
  addCountsToImport,
  previewImport,
  commitImport,
  getImport,
  deleteImport,
  syncIndex: afterImport(syncIndex),
  rebuildIndex,
  issueFeedSecret,
  getFeedSource,
  fetchFeed,
  getShop,
  connectShop: afterImport(connectShop),
  syncShop,
  disconnectShop,
  listDiscounts,
  saveDiscount,
  editDiscount,
  deleteDiscount,
  listPlatforms,
  savePlatform,
  removePlatform,
  noteUnknownPlatform,
  listUnknownPlatforms,
  saveOriginRule,
  removeOriginRule,
  listApiKeys,
  issueApiKey,
  revokeApiKey,
  rotateSigningKey,
  listOrders,
  getMerchantOrder,
  shipOrder: merchantChange(ship),
  deliverOrder: merchantChange(deliver),
  readyOrder: merchantChange(makeReady),
  collectOrder: merchantChange(collect),
  cancelOrderItems: merchantChange(cancel),
  refundOrder: merchantChange(refund),
  returnOrderItems: merchantChange(takeReturn),
  listRevenue,
  storeInsights,
  readInsights,
  readSales,
  readTaxReport,
  checkTax: afterImport(checkTax),
  eraseBuyer,
  listDeliveries,
  resendDelivery,
  listAlerts,
  dismissAlert,
  listHolds,
  releaseHold,
  takeSnapshot: afterImport(takeSnapshot),
  readSnapshot,
  deleteSnapshot,
  startRestore: afterImport(startRestore),
  addToRestore,
  commitRestore: afterImport(commitRestore),
  deleteRestore,
  archiveOrders,
};

export type Operations = typeof operations;
