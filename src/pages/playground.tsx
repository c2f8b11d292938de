import { Hono } from "hono";
import { questionsFor, samplesOf, searchesFor } from "../assistant/examples.ts";
import { enabledReleases } from "../protocol/releases/registry.ts";
import { extensionUri } from "../transports/a2a/card.ts";
import { type App, contextOf } from "../transports/http.ts";
import { type Html, Notice, Page, render } from "./layout.tsx";

function Chat({ openers }: { openers: string[] }): Html {
  return (
    <section class="pane chat" aria-label="Chat">
      <div id="thread" class="thread" role="log" aria-label="Conversation" tabindex={0}>
        <div class="welcome stack tight">
          <h1>Shop the way an agent does</h1>
          <p class="muted">
            Ask for something or about it, fill a checkout and pay with a test card. Every message is a real request to
            this store, shown as it travels. No money moves, and no model is involved: the store reads simple English.
          </p>
          <noscript>
            <Notice tone="warning">The playground needs JavaScript.</Notice>
          </noscript>
        </div>
      </div>
      <div class="composer stack tight">
        <div id="prompts" class="row">
          {openers.map((prompt) => (
            <button type="button" class="chip">
              {prompt}
            </button>
          ))}
        </div>
        <form id="composer" class="row">
          <input id="message" class="grow" aria-label="Message" placeholder="Ask the store…" autocomplete="off" />
          <button type="submit" class="primary">
            Send
          </button>
        </form>
      </div>
    </section>
  );
}

function Wire({ version }: { version: string }): Html {
  return (
    <section class="pane wire" aria-labelledby="wire-title">
      <div class="row spread">
        <h2 id="wire-title">On the wire</h2>
        <span class="muted small">A2A · UCP {version}</span>
      </div>
      <ol id="wire" class="plain" aria-label="Requests and replies" tabindex={0} />
    </section>
  );
}

/** A chat that shops over A2A from the browser, as the sandbox's ready-made agent. */
export const playground = new Hono<App>().get("/playground", async (c, next) => {
  const context = contextOf(c);
  const { config, origin } = context;
  const [release] = enabledReleases(config.settings);
  if (!config.sandbox || !release) return next();
  const samples = await samplesOf(context);
  const openers = [...searchesFor(samples), ...questionsFor(config).slice(0, 1)];
  const nav = [<a href="/">Store</a>, <a href="/docs">API reference</a>, <a href="/console">Console</a>];
  const head = <link rel="stylesheet" href="/assets/playground.css" />;
  const page = (
    <Page title="Playground" config={config} script="playground" width="wide" nav={nav} head={head}>
      <div
        id="playground"
        class="panes"
        data-profile={`${origin}/sandbox/agents/${release.version}.json`}
        data-extension={extensionUri(release)}
        data-code={samples.demo ? "WELCOME10" : undefined}
        data-locale={config.settings.locale}
      >
        <Chat openers={openers} />
        <Wire version={release.version} />
      </div>
    </Page>
  );
  return render(c, page, { scripts: true, frames: ["'self'", origin] });
});
