import { UCP_VERSION } from "../../contracts/shopping/capabilities.ts";
import { isSandbox } from "../env.ts";
import type { PaymentOutcome, Processor, ProcessorFactory } from "./processor.ts";

export const SANDBOX_HANDLER_ID = "mock_payment_handler";

const CHALLENGE = "sandbox_challenge_";

/** The reference says how the payment ends, so this processor needs no memory of its own. */
const sandbox: Processor = {
  name: "sandbox",
  handlers: {
    "dev.tillhouse.sandbox": [{ id: SANDBOX_HANDLER_ID, version: UCP_VERSION, config: {} }],
  },
  async charge({ attempt, remember }, { credential }): Promise<PaymentOutcome> {
    const reference = `sandbox_paid_${attempt.id}`;
    switch (credential?.token) {
      case "success_token":
        return { kind: "paid", reference };
      case "fail_token":
        return { kind: "declined", reason: "The test card was declined." };
      case "escalate_token":
        return { kind: "challenge", reference: CHALLENGE + attempt.id };
      case "pending_token":
        return { kind: "pending", reference };
      case "lost_token":
        remember(reference);
        return { kind: "unknown" };
      default:
        return { kind: "declined", reason: "The sandbox knows only its test tokens, which /docs lists." };
    }
  },
  async lookUp({ reference }): Promise<PaymentOutcome> {
    return { kind: reference.startsWith(CHALLENGE) ? "challenge" : "paid", reference };
  },
  async abandon({ reference }): Promise<PaymentOutcome> {
    return reference.startsWith(CHALLENGE)
      ? { kind: "declined", reason: "The buyer did not confirm the payment." }
      : { kind: "paid", reference };
  },
  refund: async () => ({ kind: "refunded" }),
};

export const sandboxProcessor: ProcessorFactory = (env) => (isSandbox(env) ? sandbox : undefined);
