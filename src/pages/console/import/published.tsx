import { Hono } from "hono";
import type { FeedFinding, FeedList } from "../../../../contracts/merchant/feeds/published.ts";
import { sum } from "../../../commerce/money.ts";
import type { App } from "../../../transports/http.ts";
import { Badge, type Html } from "../../layout.tsx";
import { FORM_METHODS, type Group } from "../forms/editor.tsx";
import { lines, ON_BY_DEFAULT, text, tick } from "../forms/fields.ts";
import { editSettings } from "../forms/settings-form.ts";
import { type ConsoleContext, Form, merchantOf, NextPage, show, WithCode } from "../frame.tsx";
import { productPath } from "../products/list.tsx";
import { Warnings } from "./state.tsx";
import { IMPORT, PUBLISHED } from "./tabs.ts";
import { counted, inFormWords } from "./wording.ts";

const PLATFORMS = new Map([
  [
    "google",
    { label: "Google", use: "Add this address in Merchant Center, as a product source with a scheduled fetch." },
  ],
  ["openai", { label: "OpenAI", use: "Give OpenAI this address as a hosted feed." }],
]);

function Addresses({ closed, feeds }: FeedList): Html {
  return (
    <>
      {feeds.map(({ name, url, warnings }) => {
        const { label, use } = PLATFORMS.get(name) ?? { label: name, use: "" };
        return (
          <section class="card stack tight task">
            <h2>Your feed for {label}</h2>
            <p class="muted small">
              {use} {closed && "Your catalog is closed, so keep it secret."}
            </p>
            <code class="secret">{url}</code>
            <Warnings of={warnings.map(inFormWords)} />
            <a href={`${PUBLISHED}/${name}`}>See what {label} would reject</a>
          </section>
        );
      })}
    </>
  );
}

function NewSecret({ c }: { c: ConsoleContext }): Html {
  return (
    <details class="card step">
      <summary>Replace the secret addresses</summary>
      <Form c={c} action={`${PUBLISHED}/secret`}>
        <p>The old ones stop working, so give each platform its new one.</p>
        <div>
          <button type="submit" class="danger">
            Replace them
          </button>
        </div>
      </Form>
    </details>
  );
}

function groups(): Group[] {
  const fields = [
    text("feeds_out.brand", "Brand of products that have none", { wide: true }),
    tick("feeds_out.google_checkout", "Let buyers pay on Google", ON_BY_DEFAULT),
    lines("feeds_out.google_checkout_except", "Except for", {
      wide: true,
      hint: "Product ids, variant ids or categories, one a line. Google's checkout takes no used goods or final sales.",
    }),
  ];
  return [{ title: "What the feeds say", fields }];
}

function Finding({ product_id, title, problems }: FeedFinding): Html {
  return (
    <li class="stack tight">
      <a href={productPath(product_id)}>{title}</a>
      {problems.map(({ rejected, message, variants }) => (
        <p class="small">
          <Badge tone={rejected ? "error" : undefined}>{rejected ? "Rejected" : "Still listed"}</Badge>{" "}
          <WithCode text={inFormWords(message)} /> <span class="muted">({counted(variants, "variant")})</span>
        </p>
      ))}
    </li>
  );
}

async function reportPage(c: ConsoleContext, name: string): Promise<Response> {
  const cursor = c.req.query("cursor");
  const { items, next_cursor } = await merchantOf(c).getFeedReport({ name, cursor, limit: "100" });
  const gravity = ({ problems }: FeedFinding): number => Number(problems.some(({ rejected }) => rejected));
  const rejected = sum(items.map(gravity));
  const title = `What ${PLATFORMS.get(name)?.label ?? name} would reject`;
  const part = cursor || next_cursor ? " in this part of the catalog" : "";
  return show(
    c,
    { section: "Import", title, form: true, back: { href: PUBLISHED, label: "Google and OpenAI" } },
    <>
      <p>
        {rejected > 0 ? counted(rejected, "product") : "No product"} would be rejected{part}.
      </p>
      {items.length > 0 && (
        <ul class="card plain ruled">
          {items
            .toSorted((a, b) => gravity(b) - gravity(a))
            .map((finding) => (
              <Finding {...finding} />
            ))}
        </ul>
      )}
      <NextPage c={c} cursor={next_cursor} />
    </>,
  );
}

export const publishedFeeds = new Hono<App>()
  .on(FORM_METHODS, "/", async (c) => {
    const list = await merchantOf(c).listFeeds();
    return editSettings(c, IMPORT, () => ({
      groups: groups(),
      before: <Addresses {...list} />,
      after: list.closed && <NewSecret c={c} />,
    }));
  })
  .post("/secret", async (c) => {
    await merchantOf(c).replaceFeedSecret();
    return c.redirect(`${PUBLISHED}?done=save`, 303);
  })
  .get("/:name", (c) => reportPage(c, c.req.param("name")));
