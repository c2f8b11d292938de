import { Hono, type MiddlewareHandler } from "hono";
import { offersLinking } from "../procedures/identity/access.ts";
import { OAUTH_PATHS } from "../procedures/identity/metadata.ts";
import { limitRate } from "../procedures/rate-limit.ts";
import { type App, contextOf } from "../transports/http.ts";
import { authorize } from "./account/consent.tsx";
import { openOrder, showAccount } from "./account/overview.tsx";
import { showFault } from "./storefront/problem.tsx";

const METHODS = ["GET", "POST"];

const whenOffered: MiddlewareHandler<App> = async (c, next) => {
  if (!offersLinking(c.get("config"))) return c.notFound();
  await limitRate(contextOf(c));
  return next();
};

/** The pages at which a buyer signs in. Each form posts back to its own address. */
export const account = new Hono<App>()
  .on(METHODS, OAUTH_PATHS.authorize, whenOffered, authorize)
  .on(METHODS, "/account", whenOffered, showAccount)
  .on(METHODS, "/account/orders/:id", whenOffered, openOrder)
  .onError(showFault);
