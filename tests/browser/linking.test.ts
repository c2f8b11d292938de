import * as oauth from "oauth4webapi";
import { afterAll, beforeAll, expect, test } from "vitest";
import { agentFor, buyer } from "../support/agent.ts";
import { PHONE, seriousViolations, startBrowser } from "../support/browser.ts";
import { bearer, CHECKOUT, newEmail, READ } from "../support/linking.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";

const OVER_HTTP = { [oauth.allowInsecureRequests]: true };
const REFUSED = { error: "invalid_grant" };

let store, receiver, browser, server, callback, one, other;

async function register(name) {
  const profile_url = receiver.profile();
  const { id, secret } = await store.merchant.registerOauthClient({ profile_url, name, redirect_uris: [callback] });
  return { profile: profile_url, client: { client_id: id }, proof: oauth.ClientSecretBasic(secret) };
}

beforeAll(async () => {
  [store, receiver, browser] = await Promise.all([startStore(), startReceiver(), startBrowser()]);
  callback = receiver.serve((response) => response.end("Linked."), "/linked");
  [one, other] = [await register("Shopping Helper"), await register("Another Helper")];
  const issuer = new URL(store.url);
  const discovery = await oauth.discoveryRequest(issuer, { algorithm: "oauth2", ...OVER_HTTP });
  server = await oauth.processDiscoveryResponse(issuer, discovery);
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop(), browser?.stop()]));

async function authorizationUrl(verifier, changes = {}) {
  const query = new URLSearchParams({
    response_type: "code",
    client_id: one.client.client_id,
    redirect_uri: callback,
    scope: `${CHECKOUT} ${READ}`,
    state: "kept",
    code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
    code_challenge_method: "S256",
    ...changes,
  });
  return `${server.authorization_endpoint}?${query}`;
}

/** By keyboard alone. `look` is given each page on the way. */
async function authorize(page, email, look = async () => {}) {
  const verifier = oauth.generateRandomCodeVerifier();
  await page.goto(await authorizationUrl(verifier));
  await look();
  await page.getByLabel("Email").fill(email);
  await page.keyboard.press("Enter");
  const code = await page.locator("#sandbox-code").innerText();
  await look();
  await page.getByLabel("Code").fill(code);
  await page.keyboard.press("Enter");
  const allow = page.getByRole("button", { name: "Allow", exact: true });
  await allow.waitFor();
  await look();
  await allow.press("Enter");
  await page.waitForURL(`${callback}?*`);
  return { verifier, answer: oauth.validateAuthResponse(server, one.client, new URL(page.url()), "kept") };
}

async function authorized() {
  const { page, close } = await browser.newTab();
  return authorize(page, newEmail()).finally(close);
}

async function redeem({ answer, verifier }, { client, proof } = one) {
  const sent = oauth.authorizationCodeGrantRequest(server, client, proof, answer, callback, verifier, OVER_HTTP);
  return oauth.processAuthorizationCodeResponse(server, client, await sent);
}

async function refresh({ refresh_token }, { client, proof } = one) {
  const response = await oauth.refreshTokenGrantRequest(server, client, proof, refresh_token, OVER_HTTP);
  return oauth.processRefreshTokenResponse(server, client, response);
}

const listOrders = (tokens, { profile } = one) =>
  agentFor(store, { profile, headers: bearer(tokens) }).send("GET", "/orders");

test("oauth4webapi links a returning buyer on a phone, refreshes and revokes", async () => {
  const email = newEmail();
  const { order } = await agentFor(store).buy({ buyer: { ...buyer, email } });
  const { page, errors, outside } = await browser.newTab(PHONE);
  async function look() {
    expect(await seriousViolations(page)).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth <= innerWidth")).toBe(true);
  }
  const first = await redeem(await authorize(page, email, look));
  expect((await listOrders(first)).body.orders).toMatchObject([{ id: order.id }]);
  await page.goto(`${store.url}/account`);
  await page.getByRole("button", { name: "End the link with Shopping Helper" }).waitFor();
  await look();

  const second = await refresh(first);
  expect((await listOrders(second)).status).toBe(200);
  const revocation = await oauth.revocationRequest(server, one.client, one.proof, second.refresh_token, OVER_HTTP);
  await oauth.processRevocationResponse(revocation);
  expect((await listOrders(second)).status).toBe(401);
  await expect(refresh(second)).rejects.toMatchObject(REFUSED);
  expect([...errors, ...outside]).toEqual([]);
});

test("a replayed code is refused", async () => {
  const grant = await authorized();
  await redeem(grant);
  await expect(redeem(grant)).rejects.toMatchObject(REFUSED);
});

test("a wrong verifier is refused", async () => {
  const grant = { ...(await authorized()), verifier: oauth.generateRandomCodeVerifier() };
  await expect(redeem(grant)).rejects.toMatchObject(REFUSED);
});

test("a foreign redirect URI is sent nothing", async () => {
  const { page } = await browser.newTab();
  const redirect_uri = `${receiver.url}/foreign`;
  const response = await page.goto(await authorizationUrl(oauth.generateRandomCodeVerifier(), { redirect_uri }));
  expect([response.status(), new URL(page.url()).origin]).toEqual([400, store.url]);
  expect(receiver.requests.filter(({ path }) => path === "/foreign")).toEqual([]);
});

test("another platform's tokens, and a reused refresh token, are refused", async () => {
  const tokens = await redeem(await authorized());
  expect((await listOrders(tokens, other)).status).toBe(401);
  await expect(refresh(tokens, other)).rejects.toMatchObject(REFUSED);
  await refresh(tokens);
  await expect(refresh(tokens)).rejects.toMatchObject(REFUSED);
});

test("oauth4webapi gets a platform's own token by client credentials", async () => {
  const response = await oauth.clientCredentialsGrantRequest(server, one.client, one.proof, {}, OVER_HTTP);
  const tokens = await oauth.processClientCredentialsResponse(server, one.client, response);
  const { order } = await agentFor(store, { profile: one.profile, headers: bearer(tokens) }).buy();
  expect((await agentFor(store, { profile: one.profile }).getOrder(order.id)).ucp.status).toBe("error");
  expect((await listOrders(tokens)).body.code).toBe("identity_required");
});
