import { Hono } from "hono";
import { refusal } from "../../contracts/errors.ts";
import { asMerchant } from "../procedures/clients.ts";
import { isMerchantToken } from "../procedures/merchant-token.ts";
import { type App, contextOf, errorResponse, jsonResponse } from "./http.ts";

/** The route by which the ecosystem's test tools make an order ship. They expect 403 for a wrong secret. */
export const sandbox = new Hono<App>().post("/testing/simulate-shipping/:id", async (c) => {
  const context = contextOf(c);
  if (!context.config.sandbox) return c.notFound();
  if (!(await isMerchantToken(c.env, c.req.header("Simulation-Secret")))) {
    const denied = errorResponse(refusal("unauthorized", "Send the merchant's token in the Simulation-Secret header."));
    return new Response(denied.body, { status: 403, headers: denied.headers });
  }
  const id = c.req.param("id");
  const tracking = {
    carrier: "Sandbox Post",
    tracking_number: `SANDBOX-${id.slice(-8)}`,
    tracking_url: `${context.origin}/`,
  };
  const { status } = await asMerchant(context).shipOrder({ id, ...tracking });
  return jsonResponse(200, { status });
});
