import { Hono } from "hono";
import { takePaymentNotice } from "../procedures/payment-notices.ts";
import { type App, contextOf, jsonResponse } from "./http.ts";

export const paymentWebhooks = new Hono<App>().post("/payments/:processor/webhook", async (c) =>
  jsonResponse(200, await takePaymentNotice(contextOf(c), c.req.param("processor"))),
);
