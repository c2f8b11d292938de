import { Hono } from "hono";
import { etag } from "hono/etag";
import { samplesOf } from "../assistant/examples.ts";
import { agentCard } from "./a2a/card.ts";
import { type App, contextOf } from "./http.ts";

export const a2a = new Hono<App>()
  .get("/.well-known/agent-card.json", etag(), async (c) => {
    const context = contextOf(c);
    return c.json(agentCard(context.config, context.origin, await samplesOf(context)), 200, {
      "Cache-Control": "public, max-age=300",
    });
  })
  // The SDK is loaded by the first message, so that a store's other callers never wait for it.
  .all("/a2a", async (c) => (await import("./a2a/endpoint.ts")).answerRpc(c));
