import { Hono } from "hono";
import type { Child } from "hono/jsx";
import type { Checklist } from "../../../contracts/merchant/checklist.ts";
import type { CallContext } from "../../procedures/context.ts";
import { type App, contextOf } from "../../transports/http.ts";
import { Badge, type Html, Notice } from "../layout.tsx";
import { merchantOf, show, WithCode } from "./frame.tsx";
import { SHOP } from "./import/tabs.ts";
import { EmailStep, SecretStep, StripeSteps } from "./settings/secret-step.tsx";
import { plainWarning } from "./tax/rates.tsx";

type Check = Checklist["checks"][number];

interface Guidance {
  /** The form that settles it, and what its link says. */
  form?: [href: string, label: string];
  /** In place of the API's advice, which is written for the command line. */
  words?: Child;
}

/** The API's advice on payments says which of several things is wrong, so only its names for them change. */
function paymentWords(advice: string): string {
  if (advice.startsWith("Set the STRIPE_SECRET_KEY"))
    return "Connect Stripe, then enter your Stripe profile id or your Google Pay details.";
  return advice
    .replace("`stripe.network_id`", "the Stripe profile id")
    .replace("`stripe.publishable_key`", "publishable key");
}

/** A check that is not here is shown with the API's advice. */
function guidanceFor({ id, advice }: Check, { origin, env }: CallContext): Guidance {
  const guides: Record<string, Guidance> = {
    mode: {
      words:
        "This is a sandbox, for trying things out. To sell, deploy a store of its own, which is live from the start.",
    },
    token: {
      words: <SecretStep name="TILLHOUSE_TOKEN" value="32 or more random characters from your password manager" />,
    },
    products: {
      form: ["/console/import", "Import products"],
      words: ["Bring in your shop's export, or ", <a href="/console/products/new">add a product</a>, " by hand."],
    },
    payments: { form: ["/console/settings/payments", "Set up payments"], words: paymentWords(advice) },
    stripe: { form: ["/console/settings/payments", "Connect Stripe"], words: <StripeSteps origin={origin} /> },
    policies: {
      form: ["/console/settings/policies", "Add policy pages"],
      words: "Link to your own pages on refunds, privacy and terms of service. Keep none of the demo's texts.",
    },
    shipping: {
      form: ["/console/shipping", "Set up shipping"],
      words: "Add a zone for the places that you ship to, and give it a rate. Keep none of the demo's rates.",
    },
    tax: {
      form: ["/console/tax", "Set up tax"],
      words: "Add your own rates, or turn on Stripe Tax. If you owe no tax, add your country at 0%.",
    },
    tax_rates: { form: ["/console/tax", "See the tax rates"], words: plainWarning(advice) },
    email: {
      form: ["/console/settings/notifications", "Set up confirmations"],
      words: [<EmailStep env={env} />, " Or enter a webhook, and send confirmations from your own system."],
    },
    shop: { form: [SHOP, "See the connection"] },
    approval: {
      form: ["/console/settings/agents", "Require approval"],
      words: "Until then anybody can sign requests, and so try a few stolen cards an hour.",
    },
  };
  return guides[id] ?? {};
}

function Line({ check, open, context }: { check: Check; open: string; context: CallContext }): Html {
  const { title, passed, advice } = check;
  const { form, words = <WithCode text={advice} /> } = guidanceFor(check, context);
  return (
    <li class="stack tight">
      <div class="row spread">
        <h2 class="grow">{passed && form ? <a href={form[0]}>{title}</a> : title}</h2>
        <Badge tone={passed ? "success" : "warning"}>{passed ? "Done" : open}</Badge>
      </div>
      {!passed && <div class="muted">{words}</div>}
      {!passed && form && (
        <p>
          <a class="button compact" href={form[0]}>
            {form[1]}
          </a>
        </p>
      )}
    </li>
  );
}

function Progress({ checks }: { checks: Check[] }): Html {
  const done = checks.filter(({ passed }) => passed).length;
  return (
    <p class="row muted">
      <progress value={done} max={checks.length} aria-label="Set-up" /> {done} of {checks.length} in place.
    </p>
  );
}

/** What is left to do, for the overview of a store that is not ready. */
export function SetUpGuide({ checks, context }: { checks: Check[]; context: CallContext }): Html {
  return (
    <section class="card stack tight">
      <div class="row spread">
        <h2>The store is not ready for real orders</h2>
        <a href="/console/checklist">See the checklist</a>
      </div>
      <Progress checks={checks} />
      <ul class="plain row">
        {checks
          .filter(({ passed }) => !passed)
          .map((check) => {
            const [href, label] = guidanceFor(check, context).form ?? ["/console/checklist", check.title];
            return (
              <li>
                <a class="button compact" href={href}>
                  {label}
                </a>
              </li>
            );
          })}
      </ul>
    </section>
  );
}

export const checklist = new Hono<App>().get("/", async (c) => {
  const { mode, checks, recommendations = [] } = await merchantOf(c).getChecklist();
  const context = contextOf(c);
  return show(
    c,
    { section: "Checklist", title: "Go-live checklist", form: true },
    <>
      {mode === "sandbox" && <Notice>This store is a sandbox: its payments are tests, and no money moves.</Notice>}
      <Progress checks={checks} />
      <p class="muted">
        Start with <a href="/console/settings">your store's name, currency and contact details</a>.
      </p>
      <ul class="card plain ruled checks">
        {checks.map((check) => (
          <Line check={check} open="To do" context={context} />
        ))}
        {recommendations.map((check) => (
          <Line check={check} open="Advised" context={context} />
        ))}
      </ul>
    </>,
  );
});
