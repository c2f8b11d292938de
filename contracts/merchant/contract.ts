import { dismissAlert, listAlerts, listHolds, releaseHold } from "./alerts.ts";
import {
  addToRestore,
  archiveOrders,
  commitRestore,
  deleteRestore,
  deleteSnapshot,
  readSnapshot,
  startRestore,
  takeSnapshot,
} from "./backups.ts";
import { getChecklist } from "./checklist.ts";
import { listDeliveries, resendDelivery } from "./deliveries.ts";
import { deleteDiscount, listDiscounts, saveDiscount } from "./discounts.ts";
import { editDiscount, editProduct, editSettings } from "./edits.ts";
import { getFeedReport, listFeeds, replaceFeedSecret } from "./feeds/published.ts";
import { fetchFeed, getFeedSource } from "./feeds/source.ts";
import {
  addCountsToImport,
  addToImport,
  commitImport,
  deleteImport,
  getImport,
  previewImport,
  rebuildIndex,
  startImport,
  syncIndex,
} from "./imports.ts";
import { listOauthClients, registerOauthClient, removeOauthClient } from "./oauth-clients.ts";
import {
  cancelOrderItems,
  collectOrder,
  deliverOrder,
  eraseBuyer,
  getMerchantOrder,
  listOrders,
  listRevenue,
  readyOrder,
  refundOrder,
  returnOrderItems,
  shipOrder,
} from "./orders.ts";
import { listUnknownPlatforms, removeOriginRule, saveOriginRule } from "./origins.ts";
import {
  issueApiKey,
  listApiKeys,
  listPlatforms,
  removePlatform,
  revokeApiKey,
  rotateSigningKey,
  savePlatform,
} from "./platforms.ts";
import { getCategories, previewCheckout } from "./previews.ts";
import { changeVariants, getCatalogProduct, listProducts, saveProduct } from "./products.ts";
import { getInsights } from "./reports/insights.ts";
import { getSettings, replaceSettings } from "./settings.ts";
import { connectShop, disconnectShop, getShop, syncShop } from "./shop/connection.ts";
import { checkTax, getTaxReport } from "./tax.ts";

/** Everything that the merchant's token can call. */
export const merchantContract = {
  getSettings,
  replaceSettings,
  editSettings,
  previewCheckout,
  getChecklist,
  listProducts,
  getCatalogProduct,
  saveProduct,
  editProduct,
  getCategories,
  changeVariants,
  startImport,
  addToImport,
  addCountsToImport,
  previewImport,
  commitImport,
  getImport,
  deleteImport,
  syncIndex,
  rebuildIndex,
  listFeeds,
  replaceFeedSecret,
  getFeedReport,
  getFeedSource,
  fetchFeed,
  getShop,
  connectShop,
  syncShop,
  disconnectShop,
  listDiscounts,
  saveDiscount,
  editDiscount,
  deleteDiscount,
  listPlatforms,
  savePlatform,
  removePlatform,
  listUnknownPlatforms,
  saveOriginRule,
  removeOriginRule,
  listApiKeys,
  issueApiKey,
  revokeApiKey,
  listOauthClients,
  registerOauthClient,
  removeOauthClient,
  rotateSigningKey,
  listOrders,
  getMerchantOrder,
  shipOrder,
  deliverOrder,
  readyOrder,
  collectOrder,
  cancelOrderItems,
  refundOrder,
  returnOrderItems,
  listRevenue,
  getInsights,
  getTaxReport,
  checkTax,
  eraseBuyer,
  listDeliveries,
  resendDelivery,
  listAlerts,
  dismissAlert,
  listHolds,
  releaseHold,
  takeSnapshot,
  readSnapshot,
  deleteSnapshot,
  startRestore,
  addToRestore,
  commitRestore,
  deleteRestore,
  archiveOrders,
};

export type MerchantContract = typeof merchantContract;
