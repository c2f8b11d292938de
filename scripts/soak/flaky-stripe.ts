import { setTimeout as sleep } from "node:timers/promises";
import { type Intent, refusal } from "../../tests/support/fake-stripe/account.ts";
import type { Answer, FakeStripe, Interceptor } from "../../tests/support/fake-stripe.ts";
import type { Chance } from "./chance.ts";
import { type Connection, insist } from "./clients.ts";

/** Short, since a call that hangs holds one of the ledger's six connections for this long. */
export const PAYMENT_TIMEOUT_MS = 300;
const FAULT_ODDS = 0.04;
const FAULTS = ["errors", "timeouts", "lost replies", "late arrivals"] as const;

/** Stripe's webhook, sent until the store has taken it. */
export async function notify(stripe: FakeStripe, intent: Intent, connection: Connection): Promise<void> {
  const type = intent.status === "succeeded" ? "payment_intent.succeeded" : "payment_intent.payment_failed";
  const request = new Request(`${connection.url}/payments/stripe/webhook`, stripe.notice(type, intent));
  const { ok, status } = await insist(request, connection);
  if (!ok) connection.journal.wrongReplies.push(`Stripe's webhook was answered with ${status}.`);
}

export function stripeFaults(chance: Chance, { journal }: Connection): Interceptor {
  // The SDK tries each call twice, so a fault that never came twice would not reach the ledger.
  const again = new Map<string, (typeof FAULTS)[number]>();
  return async ({ path, params, idempotencyKey }, proceed): Promise<Answer> => {
    const call = idempotencyKey ?? `${path}?${params}`;
    const repeated = again.get(call);
    const fault = repeated ?? (chance.odds(FAULT_ODDS) ? chance.pick(FAULTS) : undefined);
    if (!fault) return proceed();
    if (!again.delete(call) && chance.odds(0.6)) again.set(call, fault);
    journal.count(`Stripe ${fault}`);
    if (fault === "errors") return refusal(500, "outage", "Injected.");
    if (fault === "timeouts") return "hang";
    // Some arrive after the ledger has asked about the payment and called it off.
    if (fault === "late arrivals") await sleep(PAYMENT_TIMEOUT_MS * chance.between(1, 5), undefined, { ref: false });
    proceed();
    return "drop";
  };
}
