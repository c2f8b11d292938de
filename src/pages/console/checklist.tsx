import { Hono } from "hono";
import type { Checklist } from "../../../contracts/merchant/checklist.ts";
import type { App } from "../../transports/http.ts";
import { Badge, type Html, Notice } from "../layout.tsx";
import { merchantOf, show } from "./frame.tsx";

function Line({ check: { title, passed, advice }, open }: { check: Checklist["checks"][number]; open: string }): Html {
  return (
    <li class="row">
      <div class="grow">
        <h2>{title}</h2>
        {!passed && (
          <p class="muted">{advice.split("`").map((text, index) => (index % 2 === 0 ? text : <code>{text}</code>))}</p>
        )}
      </div>
      <Badge tone={passed ? "success" : "warning"}>{passed ? "Done" : open}</Badge>
    </li>
  );
}

export const checklist = new Hono<App>().get("/", async (c) => {
  const { mode, checks, recommendations = [] } = await merchantOf(c).getChecklist();
  return show(
    c,
    { section: "Checklist", title: "Go-live checklist" },
    <>
      {mode === "sandbox" && <Notice>This store is a sandbox: its payments are tests, and no money moves.</Notice>}
      <p class="muted">
        {checks.filter(({ passed }) => passed).length} of {checks.length} in place.
      </p>
      <ul class="card plain checks">
        {checks.map((check) => (
          <Line check={check} open="To do" />
        ))}
        {recommendations.map((check) => (
          <Line check={check} open="Advised" />
        ))}
      </ul>
    </>,
  );
});
