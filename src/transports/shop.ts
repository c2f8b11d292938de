import { Hono } from "hono";
import { receiveShopWebhook, WEBHOOK_PATH } from "../procedures/shop.ts";
import { type App, contextOf, jsonResponse } from "./http.ts";

export const shopWebhooks = new Hono<App>().post(WEBHOOK_PATH, async (c) =>
  jsonResponse(200, await receiveShopWebhook(contextOf(c))),
);
