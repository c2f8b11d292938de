import { Hono } from "hono";
import type { PolicyText, StoreQuestion } from "../../../../contracts/merchant/policies.ts";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import { isRecord } from "../../../commerce/edits.ts";
import { LINK_TYPES } from "../../../commerce/policies.ts";
import type { App } from "../../../transports/http.ts";
import type { Html } from "../../layout.tsx";
import { categories, products } from "../forms/catalog-fields.ts";
import { FORM_METHODS, type Group, storeOf } from "../forms/editor.tsx";
import { unfit } from "../forms/entries.ts";
import { EntryCard } from "../forms/entry-card.tsx";
import { editEntry, keysOf, pathWith } from "../forms/entry-lists.tsx";
import { cellsIn, choice, type Field, lines, link, listIn, prose, table, text, tick } from "../forms/fields.ts";
import { editSettings } from "../forms/settings-form.ts";
import { SETTINGS } from "./tabs.ts";

const PAGE = "/console/settings/policies";
const back = { href: PAGE, label: "Policies" };

const KINDS = new Map([
  ["return", "Returns and refunds"],
  ["privacy", "Privacy"],
  ["terms", "Terms of service"],
  ["shipping", "Shipping"],
  ["warranty", "Warranty"],
  ["payment", "Payment"],
]);

type Link = Settings["links"][number];

/** Each usual page has a field of its own, which stands for the first link of that type. The table has the rest. */
function linkForm(links: readonly Link[]): { fields: Field[]; settle(edited: unknown): unknown } {
  const usual = [...KINDS].flatMap(([kind, label]) => {
    const type = LINK_TYPES.get(kind);
    return type ? { type, label, present: links.find((candidate) => candidate.type === type) } : [];
  });
  const rest = links.filter((candidate) => !usual.some(({ present }) => present === candidate));
  const own = usual.map(({ type, label, present }) => {
    const field = link(`pages.${type}`, `${label} page`);
    const read: Field["read"] = (typed, store) => field.read(typed, store) ?? null;
    return { ...field, show: () => present?.url ?? "", read };
  });
  const others = table("pages.others", "Other links", [
    text("type", "Kind", { placeholder: "faq" }),
    link("url", "Address"),
    text("title", "Title"),
  ]);
  return {
    fields: [
      ...own,
      {
        ...others,
        show: (_value, store) => others.show(rest, store),
        read: async (typed, store) => {
          if (cellsIn(typed).some(([type, url]) => !type || !url))
            throw unfit("must have a kind and an address on each row");
          return (await others.read(typed, store)) ?? [];
        },
      },
    ],
    settle: (edited) => {
      if (!isRecord(edited)) return edited;
      const { pages, ...settings } = edited;
      if (!isRecord(pages)) return settings;
      const named = usual.flatMap(({ type, present }) => {
        const url = pages[type] === undefined ? present?.url : pages[type];
        return url ? [{ ...present, type, url }] : [];
      });
      return { ...settings, links: [...named, ...listIn(pages.others ?? rest)] };
    },
  };
}

function scopeOf({ products = [], categories = [] }: PolicyText): string[] {
  return [...categories, ...(products.length > 0 ? [`${products.length} chosen product(s)`] : [])];
}

const policyName = ({ type, products = [], categories = [] }: PolicyText): string =>
  [type, ...categories, ...products].join();
const questionName = ({ question }: StoreQuestion): string => question;

function Texts({ settings: { policies = [], questions = [] } }: { settings: Settings }): Html {
  const [policyKeys, questionKeys] = [keysOf(policies, policyName), keysOf(questions, questionName)];
  return (
    <>
      <EntryCard
        title="Policies in your own words"
        empty="Write your terms for returns, shipping or warranty, and agents quote them to buyers."
        add={{ href: `${PAGE}/policy`, label: "Add a policy" }}
        entries={policies.map((policy, index) => ({
          href: pathWith(`${PAGE}/policy`, { entry: policyKeys[index] }),
          name: [KINDS.get(policy.type) ?? policy.type, ...scopeOf(policy)].join(" · "),
          detail: policy.text,
        }))}
      />
      <EntryCard
        title="Questions and answers"
        empty="Answer what buyers often ask, and agents pass your answer on."
        add={{ href: `${PAGE}/question`, label: "Add a question" }}
        entries={questions.map(({ question, answer }, index) => ({
          href: pathWith(`${PAGE}/question`, { entry: questionKeys[index] }),
          name: question,
          detail: answer,
        }))}
      />
    </>
  );
}

function policyGroups(): Group[] {
  return [
    {
      fields: [
        choice("type", "Kind", [...KINDS], {
          refused: "is that of another policy for the same goods. Edit that one, or give this one products or types",
        }),
        link("url", "Page with the full terms", { hint: "Left empty, your page for this kind." }),
        prose("text", "Policy", { hint: "Plain text, which agents quote whole. It is public." }),
        tick("disclose", "Agents must show it beside each item, as for a final sale"),
      ],
    },
    {
      title: "Applies to",
      note: "Leave both empty for everything that has no policy of its own.",
      fields: [products("products", "Products"), categories("categories", "Product types")],
    },
  ];
}

function questionGroups(): Group[] {
  const fields = [
    text("question", "Question", { wide: true }),
    prose("answer", "Answer", { hint: "Plain text, which agents quote whole. It is public." }),
    lines("also", "Other ways of asking it", { hint: "One on each line." }),
    link("url", "Page that says more"),
  ];
  return [{ fields }];
}

export const policySettings = new Hono<App>()
  .on(FORM_METHODS, "/", (c) =>
    editSettings(c, SETTINGS, (settings) => {
      const { fields, settle } = linkForm(settings.links);
      const note = "Each checkout links to these. The first three are needed before you go live.";
      return { groups: [{ title: "Policy pages", note, fields }], settle, after: <Texts settings={settings} /> };
    }),
  )
  .on(FORM_METHODS, "/policy", async (c) => {
    const store = await storeOf(c);
    return editEntry(c, store, {
      noun: "policy",
      section: "Settings",
      back,
      path: ["policies"],
      entries: store.settings.policies ?? [],
      nameOf: policyName,
      start: { type: "return" },
      groups: policyGroups(),
      consequence: "Agents stop quoting it.",
    });
  })
  .on(FORM_METHODS, "/question", async (c) => {
    const store = await storeOf(c);
    return editEntry(c, store, {
      noun: "question",
      section: "Settings",
      back,
      path: ["questions"],
      entries: store.settings.questions ?? [],
      nameOf: questionName,
      start: { question: c.req.query("question") },
      groups: questionGroups(),
      consequence: "Agents stop giving this answer.",
    });
  });
