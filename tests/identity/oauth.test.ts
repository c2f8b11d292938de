import { SignJWT } from "jose";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { generateSigningKey, publicKeyOf } from "../../src/protocol/keys.ts";
import { agentFor } from "../support/agent.ts";
import {
  bearer,
  buyersBrowser,
  CALLBACK,
  CHECKOUT,
  MANAGE,
  newEmail,
  platformOf,
  READ,
  registerPlatform,
  signIn,
} from "../support/linking.ts";
import { expectOfficial } from "../support/official.ts";
import { startReceiver } from "../support/receiver.ts";
import { startStore } from "../support/store.ts";

const IDENTITY = "dev.ucp.common.identity_linking";

let store, receiver, one, other;

beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore(), startReceiver()]);
  one = await registerPlatform(store, receiver.profile(), { name: "<b>One</b>" });
  other = await registerPlatform(store, receiver.profile());
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

const json = async (path) => (await fetch(store.url + path)).json();
const listing = (tokens, { profile } = one) =>
  agentFor(store, { profile, headers: bearer(tokens) }).send("GET", "/orders");
const visit = (url) => buyersBrowser(store)(url);
const REFUSED = { status: 400, error: "invalid_grant" };

test("the profile and the metadata say what the specification requires", async () => {
  for (const release of ["2026-08-25", "2026-04-08"]) {
    const [entry] = (await json(`/.well-known/ucp/${release}`)).ucp.capabilities[IDENTITY];
    expectOfficial(release, `common/identity_linking.json#/$defs/${IDENTITY}/business_schema`, entry);
    expect(entry.config).toEqual({ scopes: {} });
  }
  expect(await json("/.well-known/oauth-authorization-server")).toMatchObject({
    issuer: store.url,
    scopes_supported: expect.arrayContaining([READ, MANAGE, CHECKOUT, "ucp:scopes:checkout_session"]),
    code_challenge_methods_supported: ["S256"],
    authorization_response_iss_parameter_supported: true,
    token_endpoint_auth_methods_supported: expect.arrayContaining(["private_key_jwt", "client_secret_basic", "none"]),
  });
  expect(await json("/.well-known/oauth-protected-resource")).toMatchObject({
    resource: store.url,
    authorization_servers: [store.url],
  });
});

describe("an authorization request", () => {
  test.each([
    { client_id: "client_unknown" },
    { redirect_uri: undefined },
    { redirect_uri: "https://elsewhere.example/linked" },
    { redirect_uri: `${CALLBACK}/` },
    { redirect_uri: `${CALLBACK}?next=1` },
    { redirect_uri: "https://agent.example:443/linked" },
    { redirect_uri: "https://AGENT.example/linked" },
  ])("with %j sends the buyer nowhere", async (changes) => {
    const page = await visit(one.request(changes).url);
    expect([page.status, page.url.origin, page.buttons]).toEqual([400, store.url, []]);
  });

  test.each([
    [{ code_challenge: undefined, code_challenge_method: undefined }, "invalid_request"],
    [{ code_challenge_method: "plain" }, "invalid_request"],
    [{ code_challenge_method: undefined }, "invalid_request"],
    [{ response_type: "token" }, "unsupported_response_type"],
    [{ scope: `${READ} constructor` }, "invalid_scope"],
  ])("with %j comes back as %s, with its state and the issuer", async (changes, error) => {
    const { url } = await visit(one.request(changes).url);
    expect(url.origin + url.pathname).toBe(CALLBACK);
    expect(Object.fromEntries(url.searchParams)).toEqual({
      error,
      error_description: expect.any(String),
      state: "a state&more",
      iss: store.url,
    });
  });

  test("shows who asks for what, on a page that nobody may frame, and can be turned down", async () => {
    const page = await signIn(await visit(one.request({ scope: MANAGE }).url), newEmail());
    expect(page.text).toMatch(/Link <b>One<\/b> to your account.*Cancel your orders.*back to agent\.example/);
    expect(page.text).not.toContain("saved addresses");
    expect(page.headers.get("content-security-policy")).toContain("frame-ancestors 'none'");
    expect(page.headers.get("access-control-allow-origin")).toBeNull();
    expect((await page.press("Allow", { check: "forged" })).url.origin).toBe(store.url);
    const { url } = await page.press("Do not allow");
    expect([url.searchParams.get("error"), url.searchParams.get("code")]).toEqual(["access_denied", null]);
  });

  test("from an app on loopback may use any port, and no other path", async () => {
    const redirect_uris = ["http://127.0.0.1/done?app=1"];
    const app = await registerPlatform(store, one.profile, { authentication: "none", redirect_uris });
    const redirect_uri = "http://127.0.0.1:50123/done?app=1";
    expect((await visit(app.request({ redirect_uri: "http://127.0.0.1:50123/other?app=1" }).url)).status).toBe(400);
    const grant = await app.authorize(newEmail(), { redirect_uri });
    expect(await app.token({ ...grant, redirect_uri })).toMatchObject({ status: 200, token_type: "Bearer" });
    expect((await app.token({ grant_type: "client_credentials" })).error).toBe("unauthorized_client");
  });
});

describe("a code", () => {
  test("works once, and a replay revokes what it gave", async () => {
    const grant = await one.authorize(newEmail());
    const tokens = await one.token(grant);
    expect([tokens.expires_in, tokens.headers.get("cache-control")]).toEqual([3600, "no-store"]);
    expect((await listing(tokens)).status).toBe(200);
    expect(await one.token(grant)).toMatchObject(REFUSED);
    expect((await listing(tokens)).status).toBe(401);
    expect(await one.refresh(tokens)).toMatchObject(REFUSED);
  });

  test("redeemed several times at once gives one set of tokens", async () => {
    const grant = await one.authorize(newEmail());
    const replies = await Promise.all([1, 2, 3, 4].map(() => one.token(grant)));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 400, 400, 400]);
  });

  test.each([{ code_verifier: undefined }, { code_verifier: "v".repeat(43) }, { redirect_uri: `${CALLBACK}/` }])(
    "is refused with %j, and is then spent",
    async (changes) => {
      const grant = await one.authorize(newEmail());
      expect(await one.token({ ...grant, ...changes })).toMatchObject(REFUSED);
      expect(await one.token(grant)).toMatchObject(REFUSED);
    },
  );

  test("is of no use to another client, or without the client's proof", async () => {
    const grant = await one.authorize(newEmail());
    expect(await other.token(grant)).toMatchObject(REFUSED);
    const wrong = await platformOf(store, { ...one.client, secret: "wrong" }).token(grant);
    expect([wrong.status, wrong.error]).toEqual([401, "invalid_client"]);
    expect(wrong.headers.get("www-authenticate")).toMatch(/^Basic /);
    expect((await platformOf(store, { id: one.client.id }).token(grant)).error).toBe("invalid_client");
    expect((await one.token(grant)).status).toBe(200);
  });

  test("needs no challenge only where the merchant says so, and a challenge once sent still binds", async () => {
    const early = await registerPlatform(store, one.profile, { pkce_optional: true });
    const bare = { code_challenge: undefined, code_challenge_method: undefined, scope: "ucp:scopes:checkout_session" };
    const without = { code_verifier: undefined };
    expect(await early.token({ ...(await early.authorize(newEmail(), bare)), ...without })).toMatchObject({
      scope: bare.scope,
    });
    expect(await early.link(newEmail(), bare)).toMatchObject(REFUSED);
    expect(await early.token({ ...(await early.authorize(newEmail())), ...without })).toMatchObject(REFUSED);
    await expect(registerPlatform(store, one.profile, { authentication: "none", pkce_optional: true })).rejects.toThrow(
      /pkce_optional/,
    );
  });
});

describe("tokens", () => {
  test("rotate, and a refresh token that is used again ends the link", async () => {
    const first = await one.link(newEmail());
    expect(await other.refresh(first)).toMatchObject(REFUSED);
    expect((await one.refresh(first, MANAGE)).error).toBe("invalid_scope");
    const narrowed = await one.refresh(first, CHECKOUT);
    expect((await listing(narrowed)).status).toBe(403);
    const third = await one.refresh(narrowed);
    expect((await listing(third)).status).toBe(200);
    expect(await one.refresh(first)).toMatchObject(REFUSED);
    expect((await listing(third)).status).toBe(401);
    expect(await one.refresh(third)).toMatchObject(REFUSED);
  });

  test.each(["refresh_token", "access_token"])("all end when their own client revokes the %s", async (kind) => {
    const tokens = await one.link(newEmail());
    expect(await other.revoke(tokens[kind])).toMatchObject(REFUSED);
    expect((await listing(tokens)).status).toBe(200);
    expect((await one.revoke(tokens[kind])).status).toBe(200);
    expect((await listing(tokens)).headers.get("www-authenticate")).toContain('error="invalid_token"');
    expect(await one.refresh(tokens)).toMatchObject(REFUSED);
    expect((await one.revoke(tokens[kind])).status).toBe(200);
  });

  test("work for one platform, at the origin that issued them", async () => {
    const tokens = await one.link(newEmail());
    expect((await listing(tokens, other)).body.code).toBe("identity_required");
    await store.configure({ public_url: "https://moved.example" });
    const moved = await listing(tokens);
    await store.configure({ public_url: undefined });
    expect(moved.status).toBe(401);
  });

  test("keep the earlier scopes when the buyer allows one more", async () => {
    const email = newEmail();
    await one.link(email, { scope: READ });
    expect((await one.link(email, { scope: MANAGE })).scope).toBe(`${MANAGE} ${READ}`);
    expect((await other.link(email, { scope: MANAGE })).scope).toBe(MANAGE);
  });

  test("stop when the platform is blocked, or its client is removed", async () => {
    const gone = await registerPlatform(store, receiver.profile());
    const tokens = await gone.link(newEmail());
    await store.merchant.savePlatform({ profile_url: gone.profile, blocked: true });
    expect([(await listing(tokens, gone)).status, (await gone.refresh(tokens)).error]).toEqual([403, "invalid_client"]);
    await store.merchant.removePlatform({ profile_url: gone.profile });
    expect((await listing(tokens, gone)).status).toBe(200);
    await store.merchant.removeOauthClient({ id: gone.client.id });
    expect((await listing(tokens, gone)).status).toBe(401);
  });
});

test("a client proves itself by a JWT, once, with a key in its profile", async () => {
  const [key, stranger] = await Promise.all([generateSigningKey(), generateSigningKey()]);
  const profile = receiver.profile({ keys: [publicKeyOf(key)] });
  const { client, token } = await registerPlatform(store, profile, { authentication: "private_key_jwt" });
  const now = Math.floor(Date.now() / 1000);
  const assertion = async (claims = {}, signer = key) => ({
    grant_type: "client_credentials",
    client_assertion_type: "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
    client_assertion: await new SignJWT({
      ...{ iss: client.id, sub: client.id, aud: store.url, exp: now + 300, jti: crypto.randomUUID() },
      ...claims,
    })
      .setProtectedHeader({ alg: "ES256", kid: key.kid })
      .sign(signer),
  });
  const good = await assertion();
  expect((await token(good)).status).toBe(200);
  const faults = [{ aud: "https://elsewhere.example" }, { exp: now - 600 }, { exp: now + 86_400 }, { jti: undefined }];
  const bad = [good, await assertion({}, stranger), ...(await Promise.all(faults.map((claims) => assertion(claims))))];
  for (const request of [...bad, { ...good, client_assertion: "x.y.z" }, { grant_type: "client_credentials" }])
    expect((await token(request)).error).toBe("invalid_client");
});

test("the token endpoint takes JSON, and answers what it cannot read in OAuth's own shape", async () => {
  const post = async (body, headers = {}) =>
    (await fetch(`${store.url}/oauth/token`, { method: "POST", body, headers })).json();
  const fields = { grant_type: "client_credentials", client_id: one.client.id, client_secret: one.client.secret };
  const asJson = { "content-type": "application/json" };
  expect(await post(JSON.stringify(fields), asJson)).toHaveProperty("access_token");
  for (const body of ["{", "[1]", '{"grant_type":{}}'])
    expect((await post(body, asJson)).error).toBe("invalid_request");
  expect((await post(`${new URLSearchParams(fields)}&grant_type=password`)).error).toBe("invalid_request");
  expect((await post("grant_type=refresh_token", { authorization: "Basic %%%" })).error).toBe("invalid_client");
  expect((await one.token({ grant_type: "password" })).error).toBe("unsupported_grant_type");
});

test.each(["http://agent.example/linked", "javascript:alert(1)", "https://agent.example/#x", "https://a@b.example/"])(
  "%s cannot be registered as a redirect URI",
  (uri) => expect(registerPlatform(store, one.profile, { redirect_uris: [uri] })).rejects.toThrow(/redirect_uris/),
);

test("a sandbox client's test buyer is linked with no page", async () => {
  const scripted = await registerPlatform(store, one.profile, { test_buyer: newEmail() });
  expect((await listing(await scripted.linkTestBuyer())).body.orders).toEqual([]);
});
