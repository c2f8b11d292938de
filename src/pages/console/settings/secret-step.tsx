import type { Env } from "../../../env.ts";
import type { Html } from "../../layout.tsx";

/** Cloudflare keeps secrets out of the store's own reach, so no form here can set one. */
export function SecretStep({ name, value }: { name: string; value: string }): Html {
  return (
    <>
      In Cloudflare's dashboard open Workers &amp; Pages, your store, Settings, Variables and Secrets. Choose Add, with
      the type Secret, the name <code>{name}</code> and as its value {value}. Then choose Deploy. From a terminal, it is{" "}
      <code>npx tillhouse deploy --secret {name}</code>.
    </>
  );
}

export function StripeSteps({ origin }: { origin: string }): Html {
  return (
    <ol class="stack tight instructions">
      <li>In Stripe's dashboard open Developers, API keys, and copy the secret key. A test key is for trying out.</li>
      <li>
        <SecretStep name="STRIPE_SECRET_KEY" value="that key" />
      </li>
      <li>
        In Stripe open Developers, Webhooks, and add the endpoint <code>{origin}/payments/stripe/webhook</code> for the
        events <code>payment_intent.*</code>, <code>checkout.session.*</code>, <code>refund.*</code> and{" "}
        <code>charge.dispute.*</code>.
      </li>
      <li>
        Add the endpoint's signing secret in Cloudflare in the same way, with the name{" "}
        <code>STRIPE_WEBHOOK_SECRET</code>.
      </li>
    </ol>
  );
}

/** A store has the binding from its first deploy, unless Cloudflare turned that down. */
export function EmailStep({ env }: { env: Env }): Html {
  return (
    <>
      In Cloudflare's dashboard open Email Sending, choose Onboard Domain, and pick yours.{" "}
      {!env.EMAIL && ["Run ", <code>npx tillhouse deploy --email</code>, " once. "]}
      Then enter a sender's address on that domain.
    </>
  );
}
