import { Hono } from "hono";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import { isRecord } from "../../../commerce/edits.ts";
import type { Env } from "../../../env.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import type { Html } from "../../layout.tsx";
import { FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { unfit } from "../forms/entries.ts";
import { EntryCard } from "../forms/entry-card.tsx";
import { editEntry, keysOf, pathWith } from "../forms/entry-lists.tsx";
import { choice, email, type Field, link, money, ON_BY_DEFAULT, table, text, tick } from "../forms/fields.ts";
import { editSettings } from "../forms/settings-form.ts";
import { EmailStep, StripeSteps } from "./secret-step.tsx";
import { SETTINGS } from "./tabs.ts";

const CONSENT = "/console/settings/checkout/consent";
const SECRET = /^(sk|rk|whsec)_/;
const PURPOSES = ["marketing", "analytics", "preferences", "sale_or_sharing"].map((name) => `dev.ucp.consent.${name}`);

function lifetime(name: string, label: string, unit: string, seconds: number, lengths: number[]): Field {
  const options = lengths.map(
    (length) => [`${length * seconds}`, `${length} ${unit}${length > 1 ? "s" : ""}`] as const,
  );
  return choice(name, label, options, { read: Number });
}

function checkoutGroups(): Group[] {
  const fields = [
    tick("checkout.require_email", "Require the buyer's email address", ON_BY_DEFAULT),
    tick("checkout.require_recipient_name", "Require a name on every parcel, from agents too"),
    tick("checkout.free_over_shipped_only", "Only goods that ship count towards free shipping"),
    money("checkout.review_above", "Buyers confirm totals above", {
      wide: true,
      hint: "An agent cannot pay more than this by itself. Leave it empty for no limit.",
    }),
    lifetime("checkout.lifetime_seconds", "A checkout stays open for", "hour", 3600, [1, 3, 6, 12, 24, 72, 168]),
    lifetime("checkout.cart_lifetime_seconds", "A cart is kept for", "day", 86_400, [1, 3, 7, 14, 30, 90]),
  ];
  return [{ title: "Checkout", fields }];
}

const purposeName = ({ name }: Settings["consent"][number]): string => name;

function Consents({ consent }: Pick<Settings, "consent">): Html {
  const keys = keysOf(consent, purposeName);
  return (
    <EntryCard
      title="Consent"
      empty="The checkout asks for no consent. Add one if you send marketing, for example."
      add={{ href: CONSENT, label: "Add a consent" }}
      entries={consent.map(({ description, granted }, index) => ({
        href: pathWith(CONSENT, { entry: keys[index] }),
        name: description,
        detail: granted ? "Given unless the buyer declines" : "Not given until the buyer agrees",
      }))}
    />
  );
}

function consentGroups(): Group[] {
  const presumed = choice(
    "granted",
    "Ticked at first",
    [
      ["", "No"],
      ["true", "Yes"],
    ],
    {
      show: (value) => (value ? "true" : ""),
      read: (typed) => typed !== "",
    },
  );
  const fields = [
    text("description", "Wording shown to the buyer", { wide: true }),
    text("name", "Purpose", { control: { kind: "input", suggestions: PURPOSES }, refused: "is already asked about" }),
    presumed,
    table("segments", "Channels, if the buyer may choose among them", [
      text("description", "Wording"),
      text("name", "Name", { placeholder: "dev.ucp.consent.marketing.email" }),
      presumed,
    ]),
  ];
  return [{ fields }];
}

function paymentGroups(): Group[] {
  return [
    {
      title: "Let agents pay by token",
      note: "With neither of these, agents hand the checkout to the buyer, who pays on Stripe's page.",
      fields: [
        text("stripe.network_id", "Stripe profile id", {
          wide: true,
          placeholder: "profile_…",
          hint: "Turns on shared payment tokens. Stripe must also have admitted you to them.",
        }),
        text("stripe.publishable_key", "Stripe publishable key", {
          placeholder: "pk_live_…",
          hint: "For Google Pay. Never the secret key.",
        }),
        text("stripe.google_merchant_id", "Google merchant id", { hint: "From the Google Pay console." }),
      ].map((field) => ({ ...field, read: publicId, secret: SECRET })),
    },
  ];
}

/** These values are published to every agent, so a secret pasted by mistake must not be saved. */
function publicId(typed: string): string | undefined {
  if (SECRET.test(typed)) throw unfit("is public, and this is a secret. A secret goes to Cloudflare, as above");
  return typed || undefined;
}

function notificationGroups(env: Env): Group[] {
  return [
    {
      title: "Order confirmations",
      note: <EmailStep env={env} />,
      fields: [email("email_from", "Send from", { placeholder: "orders@shop.example" })],
    },
    {
      title: "Webhook",
      id: "webhook",
      note: "Tells your own system of each new or changed order.",
      fields: [
        link("webhook.url", "Webhook address", { wide: true, hint: "Empty it to turn the webhook off." }),
        text("webhook.secret", "Signing secret", {
          wide: true,
          hint: "Your system checks each message with it. Leave it empty, and a new one is made when you save.",
        }),
        tick("webhook.alerts", "Send alerts there too"),
      ],
    },
  ];
}

function withWebhookSecret(settings: unknown): unknown {
  if (!isRecord(settings) || !isRecord(settings.webhook)) return settings;
  const random = btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(24))));
  return {
    ...settings,
    webhook: settings.webhook.url ? { secret: `whsec_${random}`, ...settings.webhook } : undefined,
  };
}

export const checkoutSettings = new Hono<App>()
  .on(FORM_METHODS, "/checkout", (c) =>
    editSettings(c, SETTINGS, ({ consent }) => ({ groups: checkoutGroups(), after: <Consents consent={consent} /> })),
  )
  .on(FORM_METHODS, "/checkout/consent", async (c) => {
    const store = await storeOf(c);
    return editEntry(c, store, {
      noun: "consent",
      section: "Settings",
      back: { href: "/console/settings/checkout", label: "Checkout" },
      path: ["consent"],
      entries: store.settings.consent,
      nameOf: purposeName,
      start: { name: PURPOSES[0] },
      groups: consentGroups(),
      consequence: "Checkouts stop asking for it. Orders keep the answers that were given.",
    });
  })
  .on(FORM_METHODS, "/payments", (c) =>
    editSettings(c, SETTINGS, () => ({
      groups: paymentGroups(),
      before: (
        <section class="card stack">
          <h2>Connect Stripe</h2>
          <StripeSteps origin={contextOf(c).origin} />
          <p class="muted small">
            The <a href="/console/checklist">checklist</a> shows whether this is in place.
          </p>
        </section>
      ),
    })),
  )
  .on(FORM_METHODS, "/notifications", (c) =>
    editSettings(c, SETTINGS, () => ({ groups: notificationGroups(c.env), settle: withWebhookSecret })),
  );
