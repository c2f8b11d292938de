import { listBuyerOrders } from "./buyer-orders.ts";
import { findClient, listOauthClients, registerOauthClient, removeOauthClient } from "./clients.ts";
import { grantTokens, revokeToken, spendAssertion } from "./grants.ts";
import {
  consent,
  consentAsTestBuyer,
  findOrderPage,
  getAccount,
  previewConsent,
  saveAddresses,
  unlinkClient,
} from "./self-service.ts";
import { checkCode, noteUnsentCode, readSession, signOut, startSignIn } from "./sign-ins.ts";
import { inspectToken } from "./tokens.ts";

/** The ledger's operations for OAuth and for buyers' accounts. */
export const identityOperations = {
  listOauthClients,
  registerOauthClient,
  removeOauthClient,
  findClient,
  spendAssertion,
  grantTokens,
  revokeToken,
  inspectToken,
  listBuyerOrders,
  startSignIn,
  noteUnsentCode,
  checkCode,
  readSession,
  signOut,
  previewConsent,
  consent,
  consentAsTestBuyer,
  getAccount,
  saveAddresses,
  unlinkClient,
  findOrderPage,
};
