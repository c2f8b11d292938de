import { Hono } from "hono";
import * as v from "valibot";
import { OAuthClientRequest } from "../../../../contracts/merchant/oauth-clients.ts";
import { OriginRule } from "../../../../contracts/merchant/platforms.ts";
import { WebUrl } from "../../../../contracts/primitives.ts";
import { OAUTH_PATHS } from "../../../procedures/identity/metadata.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import { Notice } from "../../layout.tsx";
import { edit, FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { editEntry } from "../forms/entry-lists.tsx";
import { choice, lines, link, origin, pairs, text, tick } from "../forms/fields.ts";
import type { Heading } from "../frame.tsx";
import { BACK, profileUrlOf } from "./list.tsx";

const PROFILE = {
  wide: true,
  placeholder: "https://agent.example/.well-known/ucp",
  hint: "The platform tells you this.",
};
const STANDINGS = [
  ["approved", "Approve"],
  ["blocked", "Block"],
] as const;

const WEBHOOK_FORMS = [
  ["", "As UCP specifies"],
  ["google", "As Google's examples show"],
] as const;
const AUTHENTICATIONS = [
  ["secret", "A client secret"],
  ["private_key_jwt", "A key in its profile (private_key_jwt)"],
  ["none", "Nothing: it is an app on the buyer's device"],
] as const;

function headingOf(title: string): Heading {
  return { section: "Platforms", title, back: BACK, form: true };
}

function profileGroups(): Group[] {
  return [
    {
      note: "A platform that is listed here is approved, unless you block it.",
      fields: [
        link("profile_url", "Profile address", { ...PROFILE, refused: "is listed already" }),
        text("name", "Name (optional)"),
        tick("blocked", "Block it"),
      ],
    },
    {
      title: "Its order webhook",
      folded: true,
      note: "Only if the platform asks you to send its orders somewhere other than its profile says.",
      fields: [
        link("webhook_url", "Webhook address", { wide: true }),
        pairs("webhook_headers", "Headers to add", [text("name", "Header"), text("value", "Value")]),
        choice("webhook_form", "Its id and time", WEBHOOK_FORMS, {
          show: (value) => (value === "google" ? value : ""),
          hint: "Google shows the time as a date, and the order's or shipment's own id.",
        }),
      ],
    },
  ];
}

function clientGroups(suggestions: string[]): Group[] {
  return [
    {
      note: "The platform tells you each of these. A client approves it, as an API key does.",
      fields: [
        link("profile_url", "Profile address", { ...PROFILE, control: { kind: "input", suggestions } }),
        text("name", "Name that buyers see (optional)"),
        choice("authentication", "It proves itself with", AUTHENTICATIONS),
        lines("redirect_uris", "Redirect addresses", {
          wide: true,
          hint: "One on each line, exactly as given. Needed only if it links buyers.",
        }),
        tick("pkce_optional", "It may link without PKCE", {
          hint: "Less safe. Only for a platform on a UCP release before 2026-04-08 that cannot send it.",
        }),
      ],
    },
  ];
}

export const platformForms = new Hono<App>()
  .on(FORM_METHODS, "/site", async (c) => {
    const store = await storeOf(c);
    const fields = [
      origin("origin", "Site", { placeholder: "https://agent.example" }),
      choice("standing", "Ruling", STANDINGS),
    ];
    return edit(c, {
      heading: headingOf("Approve or block a site"),
      store,
      record: { standing: "approved" },
      schema: OriginRule,
      groups: [{ fields }],
      save: async (rule) => {
        await store.merchant.saveOriginRule(rule);
        return `${BACK.href}?done=${rule.standing === "blocked" ? "block" : "approve"}`;
      },
    });
  })
  .on(FORM_METHODS, "/profile", async (c) => {
    const store = await storeOf(c);
    return editEntry(c, store, {
      noun: "platform",
      section: "Platforms",
      back: BACK,
      path: ["platforms"],
      entries: store.settings.platforms,
      nameOf: profileUrlOf,
      start: { profile_url: c.req.query("profile_url") },
      groups: profileGroups(),
      consequence:
        "It is then neither approved nor blocked by name. Its API keys and OAuth clients work until you remove them.",
    });
  })
  .on(FORM_METHODS, "/client", async (c) => {
    const store = await storeOf(c);
    return edit(c, {
      heading: headingOf("Register an OAuth client"),
      store,
      record: { authentication: "secret" },
      schema: OAuthClientRequest,
      groups: clientGroups(store.settings.platforms.map(profileUrlOf)),
      button: "Register the client",
      save: async (request) => {
        const { id, secret, profile_url, redirect_uris } = await store.merchant.registerOauthClient(request);
        const { origin } = contextOf(c);
        const facts = {
          "Client ID": id,
          "Client secret, which is not shown again": secret,
          "Token endpoint": origin + OAUTH_PATHS.token,
          "Authorization endpoint": redirect_uris.length > 0 && origin + OAUTH_PATHS.authorize,
        };
        const result = (
          <Notice tone="success">
            <p>Pass these to {profile_url} in private.</p>
            {Object.entries(facts).map(
              ([label, value]) => value && [<p>{label}</p>, <code class="secret">{value}</code>],
            )}
          </Notice>
        );
        return { result };
      },
    });
  })
  .on(FORM_METHODS, "/key", async (c) => {
    const store = await storeOf(c);
    const control = { kind: "input", suggestions: store.settings.platforms.map(profileUrlOf) } as const;
    return edit(c, {
      heading: headingOf("Issue an API key"),
      store,
      record: {},
      schema: v.object({ profile_url: WebUrl }),
      groups: [{ fields: [link("profile_url", "Profile address", { ...PROFILE, control })] }],
      button: "Issue the key",
      save: async (request) => {
        const { key, profile_url } = await store.merchant.issueApiKey(request);
        const result = (
          <Notice tone="success">
            <p>Copy this key and pass it to {profile_url} in private. It is not shown again.</p>
            <code class="secret">{key}</code>
          </Notice>
        );
        return { result };
      },
    });
  });
