import { Hono } from "hono";
import { noSuchRoute } from "../contracts/errors.ts";
import { account } from "./pages/account.ts";
import { merchantConsole } from "./pages/console.tsx";
import { docs } from "./pages/docs.ts";
import { playground } from "./pages/playground.tsx";
import { storefront } from "./pages/storefront.tsx";
import { toRefusal } from "./procedures/faults.ts";
import { a2a } from "./transports/a2a.ts";
import { discovery } from "./transports/discovery.ts";
import { feeds } from "./transports/feeds/routes.ts";
import { health } from "./transports/health.ts";
import { type App, errorResponse, serveAsset } from "./transports/http.ts";
import { mcp } from "./transports/mcp.ts";
import { merchantApi } from "./transports/merchant.ts";
import { logAndAllowOrigins, readRequest } from "./transports/middleware.ts";
import { oauth } from "./transports/oauth.ts";
import { paymentWebhooks } from "./transports/payments.ts";
import { rest } from "./transports/rest.ts";
import { rpc } from "./transports/rpc.ts";
import { sandbox } from "./transports/sandbox.ts";
import { shopWebhooks } from "./transports/shop.ts";

// A proxy may add a trailing slash, and a redirect would lose the body of a POST.
export const app = new Hono<App>({ strict: false });

app.use(logAndAllowOrigins);
app.get("/assets/:name", (c) => serveAsset(c, c.req.param("name")));
// MCP runs `readRequest` itself, so that it can refuse in JSON-RPC.
app.route("/", mcp);
app.use(readRequest);
app.route("/", health);
app.route("/", discovery);
app.route("/", oauth);
app.route("/", feeds);
app.route("/", rest);
app.route("/", rpc);
app.route("/", merchantApi);
app.route("/", paymentWebhooks);
app.route("/", shopWebhooks);
app.route("/", sandbox);
app.route("/", a2a);
app.route("/", docs);
app.route("/", merchantConsole);
app.route("/", playground);
app.route("/", account);
app.route("/", storefront);

app.notFound(() => errorResponse(noSuchRoute()));
app.onError((error, c) => errorResponse(toRefusal(error, c.get("requestId"))));
