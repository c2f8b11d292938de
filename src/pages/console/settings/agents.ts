import { Hono } from "hono";
import * as v from "valibot";
import { MANAGE_CART, MANAGE_CHECKOUT, MANAGE_ORDERS, READ_ORDERS } from "../../../../contracts/common/identity.ts";
import { AccessArea } from "../../../../contracts/shopping/operation.ts";
import { needsAuthentication, type StoreInfo } from "../../../commerce/store-info.ts";
import { RELEASES } from "../../../protocol/releases/registry.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import { FORM_METHODS, type Group } from "../forms/editor.tsx";
import { linesIn } from "../forms/entries.ts";
import { choice, count, lines, type Options, originIn, someOf, tick, ticks } from "../forms/fields.ts";
import { editSettings } from "../forms/settings-form.ts";
import { SETTINGS } from "./tabs.ts";

const AREAS: Options = [
  ["catalog", "Search the catalog"],
  ["cart", "Fill a cart"],
  ["checkout", "Start a checkout"],
  ["completion", "Pay"],
  ["order", "Read or cancel an order"],
];

const SCOPES: Options = [
  [MANAGE_CART, "Fill a cart"],
  [MANAGE_CHECKOUT, "Check out"],
  [READ_ORDERS, "Read an order"],
  [MANAGE_ORDERS, "Cancel an order"],
];

const DELEGATIONS: Options = [
  ["payment.instruments_change", "Choosing how to pay"],
  ["payment.credential", "Collecting the payment"],
  ["fulfillment.address_change", "Choosing the address"],
  ["window.open", "Opening links"],
];

const ASK: Options = [
  ["", "Once there is a policy or a question"],
  ["true", "Always"],
  ["false", "Never"],
];

const DIALECTS: Options = [
  ["", "Tillhouse does"],
  ["reference", "UCP's reference server does"],
];

function agentGroups(store: Pick<StoreInfo, "settings" | "sandbox">): Group[] {
  const required = AREAS.map(([area]) => area).filter(
    (area) => v.is(AccessArea, area) && needsAuthentication(area, store),
  );
  const versions = RELEASES.map(({ version }) => version);
  return [
    {
      title: "Trust",
      fields: [
        tick("checkout.require_approval", "Only platforms that I approve may pay by token", {
          hint: "Recommended. The others hand the checkout to the buyer. Approve them under Platforms.",
        }),
        ticks("authenticate", "An agent must prove who it is to", AREAS, required),
        count("unapproved_mb_per_day", "Storage for unapproved callers", { unit: "MB a day", placeholder: "100" }),
      ],
    },
    {
      title: "Chat assistants",
      fields: [
        tick("mcp.anonymous_shoppers", "Let any chat assistant search and fill a cart", {
          hint: "The buyer then pays on the store's own page.",
        }),
        choice("ask", "Answer agents' questions", ASK, { read: (typed) => (typed ? typed === "true" : undefined) }),
        lines("mcp.image_origins", "More sites that hold product pictures", {
          placeholder: "https://cdn.example",
          hint: "One on each line. Add one if a picture is missing from an assistant's product cards.",
        }),
      ],
    },
    {
      title: "Returning buyers",
      fields: [
        tick("identity.linking", "Let buyers link an agent to their addresses and orders", {
          hint: "They sign in with a code by email, so the store needs a sender's address. Register each platform's OAuth client under Platforms.",
        }),
        ticks("identity.require", "An agent must have a linked buyer to", SCOPES, [], {
          hint: "Leave these clear to let guests shop. Your own pages always take guests.",
          read: (typed) => someOf(linesIn(typed)),
        }),
      ],
    },
    {
      title: "Checkout inside a platform's own app",
      folded: true,
      fields: [
        lines("embedded.origins", "Sites that may show the checkout in a frame", {
          wide: true,
          hint: "One on each line.",
          read: (typed) => someOf(linesIn(typed).map(originIn)),
        }),
        ticks("embedded.delegations", "They may take over", DELEGATIONS, []),
      ],
    },
    {
      title: "Protocol",
      folded: true,
      fields: [
        tick("ap2", "Offer AP2 mandates, which are signed evidence of the buyer's consent"),
        tick("sign_replies", "Sign every reply, and not only payments and orders"),
        choice("dialect", "Where UCP leaves a choice open, answer as", DIALECTS, {
          hint: "Choose the reference server before you run a conformance checker.",
        }),
        ticks(
          "releases",
          "UCP releases to serve",
          versions.map((version) => [version, version]),
          versions,
          // With every one ticked, a release that an upgrade adds is served too.
          { read: (typed) => (linesIn(typed).length === versions.length ? undefined : linesIn(typed)) },
        ),
      ],
    },
  ];
}

export const agentSettings = new Hono<App>().on(FORM_METHODS, "/", (c) =>
  editSettings(c, SETTINGS, (settings) => ({ groups: agentGroups({ ...contextOf(c).config, settings }) })),
);
