import { cancel, deliver, refund, ship, takeReturn } from "../commerce/order-life.ts";
import { addToRestore, commitRestore, deleteSnapshot, readSnapshot, startRestore, takeSnapshot } from "./backups.ts";
import { cancelCart, createCart, getCart, updateCart } from "./carts.ts";
import { getChecklist } from "./checklist.ts";
import { cancelCheckout, createCheckout, getCheckout, updateCheckout } from "./checkouts.ts";
import { completeCheckout } from "./completion.ts";
import { openConversation, saveConversation } from "./conversations.ts";
import { deleteDiscount, listDiscounts, saveDiscount } from "./discounts.ts";
import { eraseBuyer } from "./erasure.ts";
import { checkoutNews, orderNews } from "./events.ts";
import { addToImport, commitImport, startImport } from "./imports.ts";
import { rebuildIndex, syncIndex } from "./index-feed.ts";
import { getConfig, issueApiKey, listApiKeys, revokeApiKey, rotateSigningKey } from "./keys.ts";
import { takeNotice } from "./notices.ts";
import { cancelOrder, getMerchantOrder, getOrder, listOrders, listRevenue, merchantChange } from "./order-desk.ts";
import { listDeliveries, resendDelivery } from "./outbox.ts";
import { listPlatforms, removePlatform, savePlatform } from "./platforms.ts";
import { changeVariants, getCatalogProduct, listProducts, saveProduct } from "./products.ts";
import { firstSignature } from "./replies.ts";
import { whileThereIsRoom } from "./room.ts";
import { getSettings, replaceSettings } from "./store.ts";

/** Everything that the Worker can ask of the ledger. Each takes the books, then arguments that are plain JSON. */
export const operations = {
  getConfig,
  firstSignature,
  openConversation,
  saveConversation: whileThereIsRoom(saveConversation),
  takeNotice,

  createCart: whileThereIsRoom(createCart),
  getCart,
  updateCart: whileThereIsRoom(updateCart),
  cancelCart: whileThereIsRoom(cancelCart),
  createCheckout: whileThereIsRoom(createCheckout),
  getCheckout,
  updateCheckout: whileThereIsRoom(updateCheckout),
  completeCheckout,
  cancelCheckout,
  checkoutNews,
  getOrder,
  cancelOrder,
  orderNews,

  getSettings,
  replaceSettings,
  getChecklist,
  listProducts,
  getCatalogProduct,
  saveProduct,
  changeVariants,
  startImport,
  addToImport,
  commitImport,
  syncIndex,
  rebuildIndex,
  listDiscounts,
  saveDiscount,
  deleteDiscount,
  listPlatforms,
  savePlatform,
  removePlatform,
  listApiKeys,
  issueApiKey,
  revokeApiKey,
  rotateSigningKey,
  listOrders,
  getMerchantOrder,
  shipOrder: merchantChange(ship),
  deliverOrder: merchantChange(deliver),
  cancelOrderItems: merchantChange(cancel),
  refundOrder: merchantChange(refund),
  returnOrderItems: merchantChange(takeReturn),
  listRevenue,
  eraseBuyer,
  listDeliveries,
  resendDelivery,
  takeSnapshot,
  readSnapshot,
  deleteSnapshot,
  startRestore,
  addToRestore,
  commitRestore,
};

export type Operations = typeof operations;
