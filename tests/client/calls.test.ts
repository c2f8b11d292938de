import { afterEach, describe, expect, test, vi } from "vitest";
import { connect, isErrorResponse, StoreError, unwrap } from "../../src/client/index.ts";
import { drop, hang, ORIGIN, PROFILE, profileOf, refuse, reply, scripted, ucp } from "./scripted-store.ts";

const cart = { line_items: [{ item: { id: "a" }, quantity: 1 }] };
const keysOf = (requests) => requests.map(({ headers }) => headers.get("idempotency-key"));

afterEach(() => vi.useRealTimers());

describe("discovery", () => {
  test("calls go as plain UCP to the REST endpoint in the profile", async () => {
    const { store, requests } = await scripted([reply({ id: "c/1", unknown_field: 1 })]);
    expect(await store.updateCart({ id: "c/1", ...cart })).toEqual({ ucp, id: "c/1", unknown_field: 1 });
    expect(requests[0]).toMatchObject({ method: "PUT", url: `${ORIGIN}/ucp/carts/c%2F1`, body: JSON.stringify(cart) });
    expect(requests[0].headers.get("ucp-agent")).toBe(`profile="${PROFILE}"`);
  });

  test("a store that has moved on to another release is reached through supported_versions", async () => {
    const newer = profileOf();
    newer.ucp = { ...newer.ucp, version: "2027-06-01", supported_versions: { [ucp.version]: `${ORIGIN}/older` } };
    const { store, requests } = await scripted([() => Response.json(profileOf({}, `${ORIGIN}/v1`)), reply()], {
      discovery: () => newer,
    });
    await store.getCart({ id: "c" });
    expect(requests.map(({ url }) => url)).toEqual([`${ORIGIN}/older`, `${ORIGIN}/v1/carts/c`]);
  });

  test("an update repeats its id in the body for a release that asks for that", async () => {
    const { store, requests } = await scripted([reply()], { version: "2026-04-08" });
    await store.updateCart({ id: "c", ...cart });
    expect(JSON.parse(requests[0].body)).toEqual({ id: "c", ...cart });
  });

  test.each([
    ["is no profile", { ucp: { version: 3 } }, /see its ucp\.version/],
    ["lists no REST endpoint", { ucp: { ...ucp, services: {}, payment_handlers: {} } }, /no REST endpoint/],
    ["steps down to plain HTTP", profileOf({}, "http://shop.example"), /not an HTTPS URL/],
  ])("a document that %s is refused with the reason", async (_name, document, reason) => {
    await expect(scripted([], { discovery: () => document })).rejects.toThrow(reason);
  });

  test("a URL that is not one is named", async () => {
    await expect(connect("shop.example", { profile: PROFILE, fetch: drop })).rejects.toThrow(/store's URL/);
    await expect(connect(ORIGIN, { profile: "me", fetch: drop })).rejects.toThrow(/profile option/);
  });
});

describe("retries", () => {
  test("a call keeps its idempotency key and its bytes across a lost connection and a 503", async () => {
    const { store, requests } = await scripted([drop, refuse(503, "unavailable"), reply()]);
    const input = structuredClone(cart);
    const pending = store.createCart(input);
    input.line_items.pop();
    await pending;
    await store.createCart(cart);
    const [first, second, third, next] = keysOf(requests);
    expect(first).toMatch(/^[0-9a-f-]{36}$/);
    expect([second, third]).toEqual([first, first]);
    expect(next).not.toBe(first);
    expect(new Set(requests.map(({ body }) => body))).toEqual(new Set([JSON.stringify(cart)]));
  });

  test.each([
    ["seconds", () => "20"],
    ["a date", () => new Date(Date.now() + 20_000).toUTCString()],
  ])("Retry-After in %s is waited out", async (_name, header) => {
    vi.useFakeTimers({ now: 1_800_000_000_000, toFake: ["setTimeout", "clearTimeout", "Date"] });
    const { store, requests } = await scripted([refuse(429, "rate_limited", { "Retry-After": header() }), reply()]);
    const pending = store.getCart({ id: "c" });
    while (vi.getTimerCount() < 2) await new Promise(setImmediate);
    await vi.advanceTimersByTimeAsync(19_999);
    expect(requests).toHaveLength(1);
    await vi.advanceTimersByTimeAsync(1);
    await pending;
    expect(requests).toHaveLength(2);
  });

  test("a Retry-After beyond the time limit is handed to the caller at once", async () => {
    const { store, requests } = await scripted([refuse(429, "rate_limited", { "Retry-After": "3600" })]);
    await expect(store.getCart({ id: "c" })).rejects.toMatchObject({ code: "rate_limited", retryAfter: 3600 });
    expect(requests).toHaveLength(1);
  });

  test("when retries run out the error carries the key to try again with", async () => {
    const { store, requests } = await scripted([drop], { retries: 1 });
    const error = await store.createCart(cart).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(StoreError);
    expect(error.code).toBe("connection_failed");
    expect(keysOf(requests)).toEqual([error.idempotencyKey, error.idempotencyKey]);
  });

  test("credentials are asked for again on each attempt", async () => {
    let issued = 0;
    const { store, requests } = await scripted([drop, reply()], { apiKey: async () => `key-${++issued}` });
    await store.getCart({ id: "c" });
    expect(requests.map(({ headers }) => headers.get("x-api-key"))).toEqual(["key-1", "key-2"]);
  });

  test("a timeout ends the call and its request", async () => {
    const { store, requests } = await scripted([hang]);
    const failure = store.createCart(cart, { timeout: 200, idempotencyKey: "mine" });
    await expect(failure).rejects.toMatchObject({ code: "timeout", idempotencyKey: "mine" });
    expect(requests[0].signal.aborted).toBe(true);
  });

  test("an abort ends the call with the caller's reason, and no retry follows", async () => {
    const controller = new AbortController();
    const reason = new Error("The buyer left.");
    const { store, requests } = await scripted([() => drop(controller.abort(reason))]);
    await expect(store.getCart({ id: "c" }, { signal: controller.signal })).rejects.toBe(reason);
    expect(requests).toHaveLength(1);
  });
});

describe("errors", () => {
  test.each([
    ["a code of the contract", refuse(409, "idempotency_conflict"), { code: "idempotency_conflict", status: 409 }],
    ["another store's code", refuse(400, "odd"), { code: "refused", body: { code: "odd" }, message: "Refused: odd." }],
    [
      "a 404 with messages",
      () => Response.json({ ucp, messages: [{ type: "error", code: "not_found", content: "No." }] }, { status: 404 }),
      { code: "not_found", message: "No." },
    ],
    ["a proxy's page", () => new Response("<h1>No</h1>", { status: 403 }), { code: "unexpected_reply", status: 403 }],
    ["a 200 that is not JSON", () => new Response("ok"), { code: "unexpected_reply", status: 200 }],
    ["a 200 that is not UCP", () => Response.json({ ok: true }), { code: "unexpected_reply" }],
    ["a redirect", () => Response.redirect("https://elsewhere.example/", 307), { code: "unexpected_reply" }],
  ])("%s is a typed error and is not retried", async (_name, answer, expected) => {
    for (const transport of ["rest", "rpc"]) {
      const { store, requests } = await scripted([answer], { transport });
      await expect(store.createCart(cart)).rejects.toMatchObject({ name: "StoreError", ...expected });
      expect(requests).toHaveLength(1);
    }
  });

  test("an ErrorResponse is a value, which unwrap turns into an exception", async () => {
    const messages = [{ type: "error", code: "not_found", content: "No such cart." }];
    const { store } = await scripted([reply({ ucp: { ...ucp, status: "error" }, messages }), reply({ id: "c" })]);
    const missing = await store.getCart({ id: "x" });
    expect(isErrorResponse(missing)).toBe(true);
    expect(() => unwrap(missing)).toThrow(expect.objectContaining({ code: "not_found", message: "No such cart." }));
    expect(unwrap(await store.getCart({ id: "c" })).id).toBe("c");
  });
});

describe("batches", () => {
  const echo = ({ body }) => {
    const calls = JSON.parse(body);
    if (!Array.isArray(calls)) return Response.json({ json: { ucp, id: calls.json.id } });
    const replies = calls.map((call, index) => ({ index, body: { json: { ucp, id: call.body.json.id } } }));
    return Response.json(replies.reverse(), { status: 207 });
  };
  const sizesOf = (requests) => requests.map(({ body }) => JSON.parse(body).length ?? "alone").sort();

  test("calls made together are split to fit the limit, and each gets its own reply", async () => {
    const { store, requests } = await scripted([echo], { transport: "rpc" });
    const ids = Array.from({ length: 30 }, (_, index) => `c${index}`);
    const carts = await Promise.all(ids.map((id) => store.getCart({ id })));
    expect(carts.map(({ id }) => id)).toEqual(ids);
    expect(sizesOf(requests)).toEqual([15, 15]);
  });

  test("a completion and a large call travel alone", async () => {
    const { store, requests } = await scripted([echo], { transport: "rpc" });
    await Promise.all([
      store.getCart({ id: "a" }),
      store.completeCheckout({ id: "b" }),
      store.updateCart({ id: "c", line_items: Array(500).fill(cart.line_items[0]) }),
      store.getCart({ id: "d" }),
    ]);
    expect(sizesOf(requests)).toEqual([2, "alone", "alone"]);
  });

  test("a lost batch is sent again with each call's own key", async () => {
    const { store, requests } = await scripted([drop, echo], { transport: "rpc" });
    await Promise.all(["a", "b"].map((id) => store.cancelCart({ id }, { idempotencyKey: `key-${id}` })));
    const keys = requests.flatMap(({ body, headers }) =>
      [JSON.parse(body)].flat().map((call) => call.headers?.["idempotency-key"] ?? headers.get("idempotency-key")),
    );
    expect(keys.sort()).toEqual(["key-a", "key-a", "key-b", "key-b"]);
  });
});
