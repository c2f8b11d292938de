import { type Context, Hono } from "hono";
import type { App } from "../http.ts";

/** Loaded on first use, which keeps the writers out of the Worker's start-up. */
async function serve(c: Context<App>): Promise<Response> {
  return (await import("./serve.ts")).serveFeed(c, c.req.param("file") ?? "", c.req.param("secret"));
}

export const feeds = new Hono<App>().get("/feeds/:file", serve).get("/feeds/:secret/:file", serve);
