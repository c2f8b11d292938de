import { createHash, randomBytes } from "node:crypto";
import { reader } from "../pages/storefront/reader.ts";

export const CALLBACK = "https://agent.example/linked";
export const [CART, CHECKOUT, READ, MANAGE] = ["cart:manage", "checkout:manage", "order:read", "order:manage"].map(
  (scope) => `dev.ucp.shopping.${scope}`,
);

export const newEmail = () => `buyer-${randomBytes(6).toString("hex")}@example.com`;
export const bearer = ({ access_token }) => ({ authorization: `Bearer ${access_token}` });

const shownCode = (page) => /The code is (\d+)/.exec(page.text)[1];

/** Goes from a page that asks for an email address to the one behind it. A live store's code comes from `codeFor`. */
export async function signIn(page, email, codeFor = shownCode) {
  const waiting = await page.press("Email me a code", { email });
  return waiting.press("Sign in", { code: await codeFor(waiting) });
}

/** A browser that stops where the store sends it back to the platform. */
export const buyersBrowser = ({ url }, headers = {}) => reader(headers, url);

/** A platform's side of OAuth, which shares no code with the store. `client` has an `id`, and may have a `secret`. */
export function platformOf(store, client, redirect_uri = client.redirect_uris?.[0] ?? CALLBACK) {
  async function post(path, fields) {
    const given = Object.entries({ ...(!client.secret && { client_id: client.id }), ...fields });
    const response = await fetch(store.url + path, {
      method: "POST",
      headers: client.secret ? { authorization: `Basic ${btoa(`${client.id}:${client.secret}`)}` } : {},
      body: new URLSearchParams(given.filter(([, value]) => value !== undefined)),
    });
    return { status: response.status, headers: response.headers, ...(await response.json()) };
  }

  function request(changes = {}) {
    const verifier = randomBytes(32).toString("base64url");
    const parameters = Object.entries({
      response_type: "code",
      client_id: client.id,
      redirect_uri,
      state: "a state&more",
      code_challenge: createHash("sha256").update(verifier).digest("base64url"),
      code_challenge_method: "S256",
      ...changes,
    }).filter(([, value]) => value !== undefined);
    return { verifier, url: `${store.url}/oauth/authorize?${new URLSearchParams(parameters)}` };
  }

  /** The buyer signs in and allows the link. Returns what the token request needs. */
  async function authorize(email, { codeFor = undefined, typed = {}, ...changes } = {}) {
    const { url, verifier } = request(changes);
    const back = await (await signIn(await buyersBrowser(store)(url), email, codeFor)).press("Allow", typed);
    const code = back.url.searchParams.get("code");
    return { grant_type: "authorization_code", code, redirect_uri, code_verifier: verifier };
  }

  const token = (fields) => post("/oauth/token", fields);

  /** For a sandbox client that has a `test_buyer`, who needs no page. */
  async function linkTestBuyer() {
    const { url, verifier } = request();
    const code = (await buyersBrowser(store)(url)).url.searchParams.get("code");
    return token({ grant_type: "authorization_code", code, redirect_uri, code_verifier: verifier });
  }

  return {
    request,
    linkTestBuyer,
    authorize,
    token,
    link: async (email, options = {}) => token(await authorize(email, options)),
    refresh: ({ refresh_token }, scope = undefined) => token({ grant_type: "refresh_token", refresh_token, scope }),
    revoke: (value) => post("/oauth/revoke", { token: value }),
  };
}

/** A sandbox's ready-made agent, which needs no registration. */
export const readyMadePlatform = (store, release = "2026-08-25") =>
  platformOf(store, { id: `${store.url}/sandbox/agents/${release}.json` }, "http://127.0.0.1:7777/callback");

export async function registerPlatform(store, profile_url, changes = {}) {
  const client = await store.merchant.registerOauthClient({ profile_url, redirect_uris: [CALLBACK], ...changes });
  return { client, profile: profile_url, ...platformOf(store, client) };
}
