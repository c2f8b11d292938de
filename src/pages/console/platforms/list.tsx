import { Hono } from "hono";
import type { Child } from "hono/jsx";
import { isRefusal } from "../../../../contracts/errors.ts";
import type { OAuthClient } from "../../../../contracts/merchant/oauth-clients.ts";
import type { UnknownPlatform } from "../../../../contracts/merchant/origins.ts";
import type { ApiKey, OriginRule, Platform } from "../../../../contracts/merchant/platforms.ts";
import { everyItem } from "../../../exports/pages.ts";
import { type App, formOf } from "../../../transports/http.ts";
import { Badge, type Html, Notice } from "../../layout.tsx";
import { storeOf } from "../forms/editor.tsx";
import { EntryCard } from "../forms/entry-card.tsx";
import { keysOf, pathWith } from "../forms/entry-lists.tsx";
import { type ConsoleContext, Form, merchantOf, NextPage, show, Time } from "../frame.tsx";

export const BACK = { href: "/console/platforms", label: "Platforms" };

export const profileUrlOf = ({ profile_url }: Platform): string => profile_url;

function Standing({ blocked }: { blocked: boolean }): Html {
  return blocked ? <Badge tone="error">Blocked</Badge> : <Badge tone="success">Approved</Badge>;
}

function Rulings({ c, origin, offered }: { c: ConsoleContext; origin: string; offered: string[] }): Html {
  return (
    <Form c={c} action={`${BACK.href}/rule`}>
      <input type="hidden" name="origin" value={origin} />
      <div class="row">
        {offered.map((verb) => (
          <button
            type="submit"
            class={verb === "Block" ? "compact danger" : "compact"}
            name="ruling"
            value={verb.toLowerCase()}
            aria-label={`${verb} ${origin}`}
          >
            {verb}
          </button>
        ))}
      </div>
    </Form>
  );
}

function Caller({ c, caller }: { c: ConsoleContext; caller: UnknownPlatform }): Html {
  const { origin, profile_url, signed, last_seen_at } = caller;
  return (
    <li class="row spread">
      <div class="grow-wide">
        <strong>{origin}</strong>{" "}
        {signed ? <Badge tone="info">Signs its calls</Badge> : <Badge tone="warning">Unproven</Badge>}
        <p class="muted small">
          Last called <Time c={c} at={last_seen_at} /> ·{" "}
          <a href={pathWith(`${BACK.href}/profile`, { profile_url })}>Rule on {profile_url} alone</a>
        </p>
      </div>
      <Rulings c={c} origin={origin} offered={["Approve", "Block"]} />
    </li>
  );
}

function Rule({ c, rule: { origin, standing } }: { c: ConsoleContext; rule: OriginRule }): Html {
  return (
    <li class="row spread">
      <div class="grow-wide">
        <strong>{origin}</strong> <Standing blocked={standing === "blocked"} />
      </div>
      <Rulings c={c} origin={origin} offered={[standing === "blocked" ? "Approve" : "Block", "Withdraw"]} />
    </li>
  );
}

function Key({ c, apiKey: { id, profile_url, created_at } }: { c: ConsoleContext; apiKey: ApiKey }): Html {
  return (
    <li class="row spread">
      <div class="grow-wide">
        <strong>{profile_url}</strong>
        <p class="muted small">
          Issued <Time c={c} at={created_at} /> · {id}
        </p>
      </div>
      <details class="confirm">
        <summary>Revoke</summary>
        <Form c={c} action={`${BACK.href}/revoke`}>
          <button type="submit" class="compact danger" name="id" value={id}>
            Revoke this key for good
          </button>
        </Form>
      </details>
    </li>
  );
}

function Client({ c, client }: { c: ConsoleContext; client: OAuthClient }): Html {
  const { id, name, profile_url, redirect_uris, created_at } = client;
  return (
    <li class="row spread">
      <div class="grow-wide">
        <strong>{name ?? profile_url}</strong> {redirect_uris.length > 0 && <Badge tone="info">Links buyers</Badge>}
        {name && <p class="muted small">{profile_url}</p>}
        {redirect_uris.length > 0 && <p class="muted small">Returns to {redirect_uris.join(", ")}</p>}
        <p class="muted small">
          Registered <Time c={c} at={created_at} /> · {id}
        </p>
      </div>
      <details class="confirm">
        <summary>Remove</summary>
        <Form c={c} action={`${BACK.href}/remove-client`}>
          <button type="submit" class="compact danger" name="id" value={id}>
            Remove this client, and end its links
          </button>
        </Form>
      </details>
    </li>
  );
}

function Listed({
  title,
  note,
  add,
  children,
}: {
  title: string;
  note: string;
  add?: [string, string];
  children: Child;
}): Html {
  return (
    <section class="card stack tight">
      <div class="row spread">
        <h2>{title}</h2>
        {add && (
          <a class="button compact" href={`${BACK.href}/${add[0]}`}>
            {add[1]}
          </a>
        )}
      </div>
      <p class="muted">{note}</p>
      <ul class="plain ruled">{children}</ul>
    </section>
  );
}

async function platformsPage(c: ConsoleContext): Promise<Response> {
  const { settings, merchant } = await storeOf(c);
  const [unknown, apiKeys, clients] = await Promise.all([
    merchant.listUnknownPlatforms({ cursor: c.req.query("cursor") }),
    Array.fromAsync(everyItem((page) => merchant.listApiKeys(page))),
    Array.fromAsync(everyItem((page) => merchant.listOauthClients(page))),
  ]);
  const keys = keysOf(settings.platforms, profileUrlOf);
  const callers =
    unknown.items.length > 0
      ? "These have called, and you have not ruled on them. Anybody may have used the name of one that is unproven."
      : "None is waiting. A platform that calls your store appears here.";
  return show(
    c,
    { section: "Platforms" },
    <>
      {!settings.checkout.require_approval && (
        <Notice>
          Any platform that signs its calls can pay.{" "}
          <a href="/console/settings/agents">Allow only those that you approve</a>.
        </Notice>
      )}
      <Listed title="Unknown callers" note={callers}>
        {unknown.items.map((caller) => (
          <Caller c={c} caller={caller} />
        ))}
      </Listed>
      <NextPage c={c} cursor={unknown.next_cursor} />
      <Listed
        title="Sites"
        note="A rule covers every agent at a site. Approve a site only if one company controls it. A block outranks any approval or key."
        add={["site", "Add a site"]}
      >
        {(settings.platform_origins ?? []).map((rule) => (
          <Rule c={c} rule={rule} />
        ))}
      </Listed>
      <EntryCard
        title="Single platforms"
        empty="On a site that many parties share, approve or block one profile address instead."
        add={{ href: `${BACK.href}/profile`, label: "Add a platform" }}
        entries={settings.platforms.map(({ name, profile_url, blocked }, index) => ({
          href: pathWith(`${BACK.href}/profile`, { entry: keys[index] }),
          name: name ?? profile_url,
          detail: [<Standing blocked={blocked} />, name && ` ${profile_url}`],
        }))}
      />
      <Listed
        title="API keys"
        note="A key lets a platform that does not sign its calls prove who it is."
        add={["key", "Issue a key"]}
      >
        {apiKeys.map((apiKey) => (
          <Key c={c} apiKey={apiKey} />
        ))}
      </Listed>
      <Listed
        title="OAuth clients"
        note="A client lets a platform prove who it is with tokens that last an hour, as Google recommends, and link buyers."
        add={["client", "Register a client"]}
      >
        {clients.map((client) => (
          <Client c={c} client={client} />
        ))}
      </Listed>
    </>,
  );
}

/** What is gone already is what the merchant wanted. */
function unlessGone(error: unknown): void {
  if (!isRefusal(error) || error.code !== "not_found") throw error;
}

export const platformList = new Hono<App>()
  .get("/", platformsPage)
  .post("/rule", async (c) => {
    const form = formOf(c);
    const [origin, ruling] = [form.get("origin") ?? "", form.get("ruling")];
    if (ruling === "withdraw") await merchantOf(c).removeOriginRule({ origin }).catch(unlessGone);
    else if (ruling === "approve" || ruling === "block")
      await merchantOf(c).saveOriginRule({ origin, standing: ruling === "block" ? "blocked" : "approved" });
    else return c.redirect(BACK.href, 303);
    return c.redirect(`${BACK.href}?done=${ruling}`, 303);
  })
  .post("/remove-client", async (c) => {
    await merchantOf(c)
      .removeOauthClient({ id: formOf(c).get("id") ?? "" })
      .catch(unlessGone);
    return c.redirect(`${BACK.href}?done=delete`, 303);
  })
  .post("/revoke", async (c) => {
    await merchantOf(c)
      .revokeApiKey({ id: formOf(c).get("id") ?? "" })
      .catch(unlessGone);
    return c.redirect(`${BACK.href}?done=revoke`, 303);
  });
