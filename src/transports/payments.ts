import { Hono } from "hono";
import { receivePaymentWebhook } from "../procedures/payment-webhooks.ts";
import { type App, contextOf, jsonResponse } from "./http.ts";

export const paymentWebhooks = new Hono<App>().post("/payments/:processor/webhook", async (c) =>
  jsonResponse(200, await receivePaymentWebhook(contextOf(c), c.req.param("processor"))),
);
