import { connect } from "../../src/client/index.ts";

export const ORIGIN = "https://shop.example";
export const PROFILE = "https://agent.example/profile.json";
export const ucp = { version: "2026-08-25" };

export function profileOf(extra = {}, endpoint = `${ORIGIN}/ucp`) {
  const services = [
    { version: ucp.version, transport: "mcp", endpoint: `${ORIGIN}/mcp` },
    { version: ucp.version, transport: "rest", endpoint },
  ];
  return { ucp: { ...ucp, services: { "dev.ucp.shopping": services }, payment_handlers: {} }, ...extra };
}

/** A client whose fetch is a script: each call takes the next reply, and the last one repeats. Nothing is sent. */
export async function scripted(replies, { discovery = () => profileOf(), ...options } = {}) {
  const requests = [];
  const fetch = async (request) => {
    if (request.url === `${ORIGIN}/.well-known/ucp`) return Response.json(discovery());
    const { method, url, headers, signal } = request;
    requests.push({ method, url, headers, signal, body: await request.text() });
    return replies[Math.min(requests.length, replies.length) - 1](requests.at(-1));
  };
  return { store: await connect(ORIGIN, { profile: PROFILE, fetch, ...options }), requests };
}

export const reply =
  (body = {}) =>
  () =>
    Response.json({ ucp, ...body });

export const refuse =
  (status, code, headers = {}) =>
  () =>
    Response.json({ code, content: `Refused: ${code}.` }, { status, headers });

export const drop = () => Promise.reject(new TypeError("fetch failed"));
export const hang = () => new Promise(() => {});
