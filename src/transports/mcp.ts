import { Hono } from "hono";
import { toRefusal } from "../procedures/faults.ts";
import { type App, contextOf } from "./http.ts";
import { unreadMessage } from "./mcp/errors.ts";
import { readRequest } from "./middleware.ts";

/** It runs `readRequest` itself and is mounted ahead of the app's, so that those refusals are JSON-RPC errors too. */
export const mcp = new Hono<App>();

mcp.onError((error, c) => unreadMessage(toRefusal(error, c.get("requestId"))));

// The MCP package builds its schemas as it loads, which an isolate that serves only REST should not pay for.
mcp.all("/mcp", readRequest, async (c) => (await import("./mcp/server.ts")).serveMcp(contextOf(c)));
