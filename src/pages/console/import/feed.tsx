import { Hono } from "hono";
import type { Child } from "hono/jsx";
import {
  DEFAULT_FEED_MINUTES,
  DEFAULT_FEED_SHRINK_PERCENT,
  type FeedFetch,
  type FeedSource,
} from "../../../../contracts/merchant/feeds/source.ts";
import { type App, formOf } from "../../../transports/http.ts";
import { type Html, Notice, type Tone } from "../../layout.tsx";
import { valueAt, withValue } from "../forms/draft.ts";
import { FORM_METHODS, type Group } from "../forms/editor.tsx";
import { count, link } from "../forms/fields.ts";
import { editSettings } from "../forms/settings-form.ts";
import { type ConsoleContext, merchantOf, Time, WithCode } from "../frame.tsx";
import { effectFields, readingFields } from "./options.ts";
import { Actions, Facts, StateCard, Warnings } from "./state.tsx";
import { FEED, IMPORT } from "./tabs.ts";
import { counted, inFormWords, OPTION_LABELS } from "./wording.ts";

const RESULTS: Record<string, [string, Tone]> = {
  imported: ["Up to date", "success"],
  unchanged: ["Up to date", "success"],
  unreachable: ["Unreachable", "error"],
  held: ["Held", "warning"],
};

function importLine(c: ConsoleContext, { ended_at, contents, changes }: FeedFetch): Child {
  const size = contents && `${counted(contents.products, "product")}, ${counted(contents.variants, "variant")}`;
  const done = changes && `${changes.added} added, ${changes.changed} changed, ${changes.removed} hidden`;
  const skipped = contents?.skipped ? `, ${counted(contents.skipped, "row")} skipped` : "";
  return [<Time c={c} at={ended_at} />, <div>{`${size}: ${done}${skipped}`}</div>];
}

function FeedState({ c, source }: { c: ConsoleContext; source: FeedSource }): Html {
  const { host, fetching, next_fetch_at, last_fetch, last_import } = source;
  const told = last_fetch?.contents ? last_fetch : last_import;
  const badge = RESULTS[last_fetch?.result ?? ""] ?? ["Refused", "error"];
  return (
    <StateCard title={`Feed from ${host}`} badge={fetching ? ["Fetching", "info"] : badge} busy={fetching}>
      {!fetching && last_fetch?.problem && (
        <Notice tone={badge[1]}>
          Nothing was changed. <WithCode text={inFormWords(last_fetch.problem)} />
        </Notice>
      )}
      <Facts
        of={{
          "Last fetch": last_fetch && <Time c={c} at={last_fetch.ended_at} />,
          "Last import": last_import ? importLine(c, last_import) : "None yet",
          "Next fetch": next_fetch_at ? <Time c={c} at={next_fetch_at} /> : "Under way",
        }}
      />
      <Warnings of={[...(told?.contents?.notes ?? []), ...(told?.changes?.warnings ?? [])].map(inFormWords)} />
      {!fetching && (
        <Actions
          c={c}
          action={`${FEED}/fetch`}
          of={{ fetch: "Fetch now", accept: last_fetch?.result === "held" && "It is whole: import it" }}
        />
      )}
    </StateCard>
  );
}

async function feedGroups(): Promise<Group[]> {
  return [
    {
      title: "Import a file on a schedule",
      note: "The store fetches the file as soon as you save. One that is broken, empty or far smaller changes nothing.",
      fields: [
        link("feed.url", OPTION_LABELS.url, { wide: true, hint: "Empty it to stop. The products stay." }),
        count("feed.every_minutes", "Fetch every", { unit: "minutes", placeholder: String(DEFAULT_FEED_MINUTES) }),
        count("feed.max_shrink_percent", "Hold a feed that shrinks by over", {
          unit: "%",
          placeholder: String(DEFAULT_FEED_SHRINK_PERCENT),
        }),
        ...effectFields("feed.", true),
      ],
    },
    { title: "How the file is read", folded: true, fields: await readingFields("feed.") },
  ];
}

export const feedImport = new Hono<App>()
  .on(FORM_METHODS, "/", async (c) => {
    const [source, groups] = await Promise.all([merchantOf(c).getFeedSource(), feedGroups()]);
    return editSettings(c, { ...IMPORT, script: "console-state" }, ({ feed }) => ({
      groups,
      before: source.host && <FeedState c={c} source={source} />,
      settle: (edited) => (feed && !valueAt(edited, ["feed", "url"]) ? withValue(edited, ["feed"], undefined) : edited),
    }));
  })
  .post("/fetch", async (c) => {
    await merchantOf(c).fetchFeed({ accept_smaller: formOf(c).get("do") === "accept" });
    return c.redirect(FEED, 303);
  });
