import { Hono } from "hono";
import { MAX_RECENT_CALLS, type RecentCall } from "../../../../contracts/merchant/reports/insights.ts";
import type { App } from "../../../transports/http.ts";
import { Badge, type Html, type Tone } from "../../layout.tsx";
import { type ConsoleContext, merchantOf, show, Time } from "../frame.tsx";
import { INSIGHTS, insightsHeading } from "./heading.ts";

const TONES: Record<string, Tone> = {
  ok: "success",
  completed: "success",
  ready_for_complete: "success",
  incomplete: "warning",
  requires_escalation: "warning",
  error: "error",
  refused: "error",
};

function Call({ c, call }: { c: ConsoleContext; call: RecentCall }): Html {
  const { at, request_id, operation, transport, platform = "Not admitted", release, outcome, messages } = call;
  return (
    <li class="stack tight">
      <div class="row">
        <strong>
          <code>{operation}</code>
        </strong>
        <Badge tone={TONES[outcome]}>{outcome}</Badge>
        <span class="muted small last">
          <Time c={c} at={at} />
        </span>
      </div>
      {messages.map(({ type, code, path, content }) => (
        <p class="small">
          <code>{[type, code, path].filter(Boolean).join(" · ")}</code>
          <br />
          {content}
        </p>
      ))}
      <p class="muted small">
        {[transport.toUpperCase(), release, platform, `Request-Id ${request_id}`].filter(Boolean).join(" · ")}
      </p>
    </li>
  );
}

export const recentCalls = new Hono<App>().get("/", async (c) => {
  const { recent_calls: calls } = await merchantOf(c).getInsights({ days: "1" });
  if (!calls) return c.redirect(INSIGHTS, 303);
  return show(
    c,
    insightsHeading(c),
    <>
      <p class="muted">
        The last {MAX_RECENT_CALLS} calls by agents, newest first, with what the store told them. No header, body or
        credential is kept, and a live store keeps no such list.
      </p>
      {calls.length === 0 ? (
        <p class="card empty">No agent has called lately.</p>
      ) : (
        <ul class="card plain ruled">
          {calls.map((call) => (
            <Call c={c} call={call} />
          ))}
        </ul>
      )}
    </>,
  );
});
