import { Hono } from "hono";
import type { Child } from "hono/jsx";
import {
  DEFAULT_INSIGHT_DAYS,
  INSIGHT_DAYS,
  type Insights,
  MINUTES_BETWEEN_SIGHTINGS,
  type SearchCount,
  SIGHTINGS_TO_KEEP,
} from "../../../../contracts/merchant/reports/insights.ts";
import type { Settings } from "../../../../contracts/merchant/settings.ts";
import { phraseOf } from "../../../commerce/insights/phrases.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import { Badge, type Html } from "../../layout.tsx";
import { pathWith } from "../forms/entry-lists.tsx";
import { merchantOf, show, Table } from "../frame.tsx";
import { dayLabel } from "./chart.tsx";
import { insightsHeading } from "./heading.ts";
import { StallReason } from "./stalls.tsx";
import { Trends } from "./trends.tsx";

const PERIODS = [7, DEFAULT_INSIGHT_DAYS, INSIGHT_DAYS].map(String);

interface RankingProps {
  title: string;
  note: string;
  columns: [name: string, count: string];
  rows: { name: Child; count: Child }[];
}

function Ranking({ title, note, columns: [name, count], rows }: RankingProps): Html {
  return (
    <section class="card stack tight">
      <h2>{title}</h2>
      <p class="muted small">{note}</p>
      {rows.length === 0 ? (
        <p class="muted">None in this period.</p>
      ) : (
        <Table name={title.toLowerCase()} columns={[name]} figures={[count]}>
          {rows.map((row) => (
            <tr>
              <td>{row.name}</td>
              <td class="number">{row.count}</td>
            </tr>
          ))}
        </Table>
      )}
    </section>
  );
}

/** What shoppers wrote, and beside it the step that mends it, or the word that it has been taken. */
function Phrase({ text, step, href, done }: { text: string; step: string; href: string; done?: string | false }): Html {
  return (
    <div class="row spread">
      <bdi>{text}</bdi>
      {done ? (
        <Badge tone="success">{done}</Badge>
      ) : (
        <a class="small unbroken" href={href} aria-label={`${step}: ${text}`}>
          {step}
        </a>
      )}
    </div>
  );
}

function Rankings({ insights, settings }: { insights: Insights; settings: Settings }): Html {
  const synonyms = new Set(settings.search?.synonyms?.flat().map(phraseOf));
  const answered = new Set(settings.questions?.flatMap(({ question, also = [] }) => [question, ...also]).map(phraseOf));
  const sought = ({ query }: SearchCount): Html => (
    <Phrase
      text={query}
      step="Add a synonym"
      href={pathWith("/console/insights/synonym", { word: query })}
      done={synonyms.has(query) && "Has a synonym"}
    />
  );
  return (
    <div class="rankings">
      <Ranking
        title="Searches that found nothing"
        note="No product had every word, within the agent's filters. If you sell it under another name, add a synonym."
        columns={["Search", "Times"]}
        rows={insights.failed_searches.map((search) => {
          const { count, found_nothing } = search;
          return { name: sought(search), count: found_nothing < count ? `${found_nothing} of ${count}` : count };
        })}
      />
      <Ranking
        title="Top searches"
        note="What agents and shoppers looked for most."
        columns={["Search", "Times"]}
        rows={insights.top_searches.map((search) => ({ name: sought(search), count: search.count }))}
      />
      <Ranking
        title="Unanswered questions"
        note="Write an answer, and agents pass it on."
        columns={["Question", "Times"]}
        rows={insights.unanswered_questions.map(({ question, count }) => {
          const href = pathWith("/console/settings/policies/question", { question });
          const done = answered.has(question) && "Answered";
          return { name: <Phrase text={question} step="Answer it" href={href} done={done} />, count };
        })}
      />
      <Ranking
        title="Why checkouts stalled"
        note="A checkout counts once it has expired or been canceled, under the main thing in its way."
        columns={["Reason", "Checkouts"]}
        rows={insights.stalled_checkouts.map((stall) => ({ name: <StallReason stall={stall} />, count: stall.count }))}
      />
    </div>
  );
}

export const insights = new Hono<App>().get("/", async (c) => {
  const merchant = merchantOf(c);
  const days = PERIODS.find((period) => period === c.req.query("days")) ?? String(DEFAULT_INSIGHT_DAYS);
  const [report, settings] = await Promise.all([merchant.getInsights({ days }), merchant.getSettings()]);
  const apart = contextOf(c).config.sandbox ? "" : `, at least ${MINUTES_BETWEEN_SIGHTINGS} minutes apart`;
  const actions = PERIODS.map((period) => (
    <a class="button compact period" href={`?days=${period}`} aria-current={period === days ? "true" : undefined}>
      {period} days
    </a>
  ));
  return show(
    c,
    { ...insightsHeading(c), actions },
    <>
      <p class="muted">
        {dayLabel(report.from)} to {dayLabel(report.to)}, in {settings.time_zone?.replaceAll("_", " ") ?? "UTC"} time.
        Net revenue includes tax and shipping, and a refund comes off the day of its order.
      </p>
      <Trends insights={report} currency={settings.currency} locale={settings.locale} />
      <p class="muted">
        To protect shoppers, a search or question is listed only once it has come {SIGHTINGS_TO_KEEP} times{apart}, and
        never if it looks personal.
      </p>
      <Rankings insights={report} settings={settings} />
    </>,
  );
});
