import { afterAll, beforeAll, expect, test } from "vitest";
import { readyCheckout } from "../../support/agent.ts";
import { expectOfficial, RELEASES } from "../../support/official.ts";
import { startReceiver } from "../../support/receiver.ts";
import { startStore } from "../../support/store.ts";
import { connect, postMcp, rpc } from "./connection.ts";
import { WIRES } from "./wires.ts";

const [AUGUST, APRIL, JANUARY] = RELEASES;

let store, receiver;

beforeAll(async () => {
  [store, receiver] = await Promise.all([startStore({ settings: { ap2: true } }), startReceiver()]);
});
afterAll(() => Promise.all([store?.stop(), receiver?.stop()]));

const read = async (url) => (await fetch(new URL(url, store.url))).json();

test.each(WIRES)("with $release at the root, it lists the older ones, each with a valid profile", async (wire) => {
  const served = RELEASES.filter((release) => release <= wire.release);
  await store.configure({ releases: served.toReversed() });
  const root = expectOfficial(wire.release, "profile", await read("/.well-known/ucp"));
  expect(root.ucp.version).toBe(wire.release);
  expect(wire.capabilityNames(root.ucp)).toContain(wire.ap2);
  expect(wire.capabilityNames(root.ucp).includes("dev.ucp.shopping.cart")).toBe(wire.hasCarts);
  expect(root[wire.keys]).toHaveLength(1);

  const leaves = Object.entries(root.ucp.supported_versions ?? {});
  expect(leaves.map(([release]) => release)).toEqual(served.slice(1));
  for (const [release, url] of leaves) {
    const { ucp } = expectOfficial(release, "profile", await read(url));
    expect(ucp.supported_versions).toBeUndefined();
    const entries = [...Object.values(ucp.services), ...Object.values(ucp.capabilities)].flat();
    expect(new Set([ucp.version, ...entries.map(({ version }) => version)])).toEqual(new Set([release]));
  }
});

test.each(RELEASES)("the sandbox's agent for %s has a valid platform profile", async (release) => {
  await store.configure({ releases: undefined });
  const profile = expectOfficial(release, "agentProfile", await read(`/sandbox/agents/${release}.json`));
  expect(profile.ucp.version).toBe(release);
});

test.each(["REST", "MCP"])("over %s, an unknown or disabled release is told which are served", async (transport) => {
  await store.configure({ releases: [APRIL, JANUARY] });
  for (const release of ["2099-01-01", "2026-01-11", AUGUST]) {
    const { send } = connect(store, { release, transport }, { profile: receiver.profile({ release }) });
    const { status, body } = await send("create_checkout", { body: readyCheckout() });
    expect([status, body.code]).toEqual([422, "version_unsupported"]);
    expect(body.content).toMatch(new RegExp(`${APRIL}.*${JANUARY}`));
  }
  expect((await fetch(`${store.url}/.well-known/ucp/${AUGUST}`)).status).toBe(404);
});

test("MCP lists no tool that the enabled releases lack", async () => {
  await store.configure({ releases: [JANUARY] });
  const { result } = await postMcp(store, rpc("tools/list"));
  expect(result.tools.map(({ name }) => name.split("_")[1])).toEqual([...Array(5).fill("checkout"), "order", "buyer"]);
});

test("a release that the store cannot speak is refused as a setting", async () => {
  await expect(store.configure({ releases: ["2025-01-01"] })).rejects.toMatchObject({ status: 400 });
  expect((await fetch(`${store.url}/.well-known/ucp`)).status).toBe(200);
});

test.each([
  ["REST", "messages"],
  ["MCP", "errors"],
])("over %s, an unknown release is refused in the root release's shape", async (transport, list) => {
  await store.configure({ releases: [JANUARY] });
  const { send } = connect(store, { release: JANUARY, transport }, { profile: receiver.profile({ release: AUGUST }) });
  const { body } = await send("create_checkout", { body: readyCheckout() });
  expect(body[list]).toMatchObject([{ type: "error", code: "version_unsupported" }]);
});
