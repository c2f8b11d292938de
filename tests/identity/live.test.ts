import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { agentFor, codesOf } from "../support/agent.ts";
import { consoleOf } from "../support/console.ts";
import { bearer, buyersBrowser, CALLBACK, newEmail, platformOf, registerPlatform } from "../support/linking.ts";
import { paying, startLiveStore } from "../support/live-store.ts";

const IDENTITY = "dev.ucp.common.identity_linking";
const LINKING = { identity: { linking: true }, email_from: "codes@shop.example" };

/** Stands in for the email binding, and logs each letter. */
const MAILER = `import { WorkerEntrypoint as MailerBase } from "cloudflare:workers";
export class Mailer extends MailerBase { send({ to, text }) { console.log("Letter to " + to + ": " + text); } }`;
const folder = mkdtempSync(join(tmpdir(), "tillhouse-mailer-"));

let live, store, platform;

beforeAll(async () => {
  const scriptPath = join(folder, "worker.js");
  writeFileSync(scriptPath, `${readFileSync(join(import.meta.dirname, "../../dist/worker.js"), "utf8")}\n${MAILER}`);
  const serviceBindings = { EMAIL: { name: "tillhouse", entrypoint: "Mailer" } };
  live = await startLiveStore({ scriptPath, worker: { serviceBindings } });
  store = live.store;
  platform = await registerPlatform(store, live.receiver.profile({ webhooks: true }));
});
afterAll(() => Promise.resolve(live?.stop()).finally(() => rmSync(folder, { recursive: true })));

const offered = async () => IDENTITY in (await (await fetch(`${store.url}/.well-known/ucp`)).json()).ucp.capabilities;
const agentWith = (tokens, { profile } = platform) => agentFor(store, { profile, headers: bearer(tokens) });
const askForCode = async (email, address) =>
  (await buyersBrowser(store, { "cf-connecting-ip": address })(`${store.url}/account`)).press("Email me a code", {
    email,
  });

function codeSentTo(email) {
  return vi.waitFor(() => {
    const letter = store.logs.findLast((line) => line.startsWith(`Letter to ${email}: Your code`));
    return /is (\d{8})/.exec(letter)[1];
  }, 10_000);
}

test("client credentials authenticate a platform in a store that links no buyers", async () => {
  await store.configure({ identity: undefined, checkout: { require_approval: true } });
  const metadata = await (await fetch(`${store.url}/.well-known/oauth-authorization-server`)).json();
  expect(metadata.grant_types_supported).toEqual(["client_credentials"]);
  expect(await offered()).toBe(false);

  const tokens = await platform.token({ grant_type: "client_credentials" });
  expect(tokens.refresh_token).toBeUndefined();
  const { id } = await live.newOrder({ by: agentWith(tokens) });
  expect((await agentWith(tokens).getOrder(id)).id).toBe(id);

  const unproven = agentFor(store, { profile: platform.profile });
  const checkout = await live.newCheckout({ by: unproven });
  expect((await unproven.completeCheckout(checkout.id, paying(live.stripe.sharedToken()))).order).toBeUndefined();
  const wrongSecret = platformOf(store, { ...platform.client, secret: "ths_wrong" });
  expect(await wrongSecret.token({ grant_type: "client_credentials" })).toMatchObject({ error: "invalid_client" });
  await platform.revoke(tokens.access_token);
  expect((await agentWith(tokens).send("GET", `/orders/${id}`)).status).toBe(401);
});

test("Google's webhook form has a date for its time, and the id of what is new", async () => {
  await store.merchant.savePlatform({ profile_url: platform.profile, webhook_form: "google" });
  const { id } = await live.newOrder({ by: agentWith(await platform.token({ grant_type: "client_credentials" })) });
  await store.merchant.shipOrder({ id });
  const [placed, shipped] = await live.receiver.waitForWebhooks(({ body }) => body.id === id, 2);
  expect(placed.headers["webhook-id"]).toBe(id);
  expect(shipped.headers["webhook-id"]).toBe(shipped.body.fulfillment.events.at(-1).id);
  expect(shipped.headers["webhook-timestamp"]).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/);
});

test("linking is offered only once the store can send a code, and the checklist says so", async () => {
  const line = async () => (await store.merchant.getChecklist()).checks.find(({ id }) => id === "identity");
  await store.configure({ ...LINKING, email_from: undefined });
  expect([await offered(), (await line()).passed]).toEqual([false, false]);
  await store.configure(LINKING);
  expect([await offered(), (await line()).passed]).toEqual([true, true]);
});

test("a buyer links by the code in their email, which no page shows, and a test buyer counts for nothing", async () => {
  await store.configure(LINKING);
  const email = newEmail();
  const scripted = await registerPlatform(store, platform.profile, { test_buyer: email });
  const tokens = await scripted.link(email, {
    async codeFor(page) {
      const code = await codeSentTo(email);
      expect(page.html).not.toContain(code);
      return code;
    },
  });
  const { checkout } = await live.newCheckout({ by: agentWith(tokens), buyer: {} });
  expect(checkout.buyer.email).toBe(email);
  expect(codesOf(checkout)).not.toContain("identity_optional");
});

test("five wrong guesses end a code, and an address gets five codes an hour from anywhere", async () => {
  await store.configure(LINKING);
  const email = newEmail();
  const waiting = await askForCode(email, "203.0.113.1");
  const code = await codeSentTo(email);
  for (let guess = 0; guess < 5; guess++) await waiting.press("Sign in", { code: "guess" });
  expect((await waiting.press("Sign in", { code })).text).toContain("That code has expired");

  const statuses = [];
  for (const last of [2, 3, 4, 5, 6]) statuses.push((await askForCode(email, `203.0.113.${last}`)).status);
  expect(statuses).toEqual([200, 200, 200, 200, 429]);
});

test("the console registers a client, shows its secret once, and removes it", async () => {
  const { open } = await consoleOf(store);
  const profile = live.receiver.profile();
  const form = await (await open("/console/platforms")).follow("Register a client");
  const { text } = await form.press("Register the client", {
    "Profile address": profile,
    "Redirect addresses": CALLBACK,
  });
  const client = { id: /client_[0-9a-z]{38}/.exec(text)[0], secret: /ths_[0-9a-f]{64}/.exec(text)[0] };
  const grant = () => platformOf(store, client).token({ grant_type: "client_credentials" });
  expect((await grant()).status).toBe(200);
  expect((await open("/console/platforms")).html).not.toContain(client.secret);
  await (await consoleOf(store)).post("/console/platforms/remove-client", { id: client.id });
  expect((await grant()).error).toBe("invalid_client");
});
