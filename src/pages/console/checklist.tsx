import { Hono } from "hono";
import type { App } from "../../transports/http.ts";
import { Badge, Notice } from "../layout.tsx";
import { merchantOf, show } from "./frame.tsx";

export const checklist = new Hono<App>().get("/", async (c) => {
  const { mode, checks } = await merchantOf(c).getChecklist();
  return show(
    c,
    { section: "Checklist", title: "Go-live checklist" },
    <>
      {mode === "sandbox" && <Notice>This store is a sandbox: its payments are tests, and no money moves.</Notice>}
      <p class="muted">
        {checks.filter(({ passed }) => passed).length} of {checks.length} in place.
      </p>
      <ul class="card plain checks">
        {checks.map(({ title, passed, advice }) => (
          <li class="row">
            <div class="grow">
              <h2>{title}</h2>
              {!passed && (
                <p class="muted">
                  {advice.split("`").map((text, index) => (index % 2 === 0 ? text : <code>{text}</code>))}
                </p>
              )}
            </div>
            <Badge tone={passed ? "success" : "warning"}>{passed ? "Done" : "To do"}</Badge>
          </li>
        ))}
      </ul>
    </>,
  );
});
