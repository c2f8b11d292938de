import { Hono } from "hono";
import * as v from "valibot";
import { OriginRule } from "../../../../contracts/merchant/platforms.ts";
import { WebUrl } from "../../../../contracts/primitives.ts";
import type { App } from "../../../transports/http.ts";
import { Notice } from "../../layout.tsx";
import { edit, FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { editEntry } from "../forms/entry-lists.tsx";
import { choice, link, origin, pairs, text, tick } from "../forms/fields.ts";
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
      consequence: "It is then neither approved nor blocked by name. Its API keys work until you revoke them.",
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
