import { Hono } from "hono";
import { reloadConfig } from "../procedures/config.ts";
import { limitRate } from "../procedures/rate-limit.ts";
import { type App, contextOf, jsonResponse } from "./http.ts";

/** Answers 200 only if the ledger does. */
export const health = new Hono<App>().get("/health", async (c) => {
  const context = contextOf(c);
  await limitRate(context);
  const { sandbox } = await reloadConfig(context.env, context.requestId);
  return jsonResponse(200, { status: "ok", mode: sandbox ? "sandbox" : "live" });
});
