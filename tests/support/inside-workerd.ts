import { createExecutionContext, runDurableObjectAlarm, runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { vi } from "vitest";
import worker from "../../src/worker.ts";

const ORIGIN = "http://localhost";

export const HOUR = 3_600_000;

export const PAYMENT = (token = "success_token") => ({
  payment: {
    instruments: [{ id: "1", handler_id: "mock_payment_handler", type: "card", credential: { type: "token", token } }],
  },
});

/** A checkout that lacks nothing, for the demo store's digital item. */
export const CHECKOUT = {
  line_items: [{ item: { id: "marathon-training-plan-standard" }, quantity: 1 }],
  buyer: { email: "buyer@example.com" },
};

/** Calls the Worker from inside workerd, as the sandbox's ready-made agent, with `bindings` in place of its own. */
export function respond(
  method,
  path,
  body = undefined,
  { bindings = {}, headers = {}, key = crypto.randomUUID() } = {},
) {
  const request = new Request(ORIGIN + path, {
    method,
    headers: { "ucp-agent": `profile="${ORIGIN}/sandbox/agents/2026-08-25.json"`, "idempotency-key": key, ...headers },
    body: JSON.stringify(body),
  });
  return worker.fetch(request, { ...env, ...bindings }, createExecutionContext());
}

export async function call(...request) {
  const response = await respond(...request);
  return {
    status: response.status,
    retryAfter: Number(response.headers.get("retry-after")),
    body: await response.json(),
  };
}

const ledger = () => env.LEDGER.getByName("store");

export const withStorage = (work) => runInDurableObject(ledger(), (_ledger, { storage }) => work(storage));

export const select = (query) => withStorage(({ sql }) => sql.exec(query).one());

/** Moves the clock on, and rings the alarm as often as a backlog needs. */
export async function pass(milliseconds) {
  vi.setSystemTime(Date.now() + milliseconds);
  for (let ring = 0; ring < 4; ring++) await runDurableObjectAlarm(ledger());
}
