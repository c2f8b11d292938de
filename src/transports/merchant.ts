import { Hono } from "hono";
import { refusal } from "../../contracts/errors.ts";
import { merchantContract } from "../../contracts/merchant/contract.ts";
import { merchantRouter } from "../procedures/merchant.ts";
import { bearerToken, isMerchantToken } from "../procedures/merchant-token.ts";
import { limitMerchantRate } from "../procedures/rate-limit.ts";
import { type App, contextOf, errorResponse, jsonResponse } from "./http.ts";
import { mountContract, openApiHandler } from "./openapi.ts";

let handle: ReturnType<typeof openApiHandler> | undefined;

export const merchantApi = new Hono<App>().use("/merchant/*", async (c, next) => {
  await limitMerchantRate(contextOf(c));
  if (await isMerchantToken(c.env, bearerToken(c.req.raw.headers))) return next();
  const content = c.env.TILLHOUSE_TOKEN
    ? "Send the merchant's token as Authorization: Bearer TOKEN."
    : "The merchant API is closed until the TILLHOUSE_TOKEN secret is set.";
  const response = errorResponse(refusal("unauthorized", content));
  response.headers.set("WWW-Authenticate", "Bearer");
  return response;
});

mountContract(merchantApi, merchantContract, async (c) => {
  handle ??= openApiHandler(merchantRouter);
  const { status, body } = await handle({ ...contextOf(c), merchant: true });
  return jsonResponse(status, body);
});
