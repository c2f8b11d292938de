import { describe, expect, test } from "vitest";
import { agentFor, buyer, codesOf, line, readyCheckout, totalOf } from "../support/agent.ts";
import { agentProfile, startReceiver } from "../support/receiver.ts";
import { openShop } from "../support/shop.ts";

const { store, merchant, agent, receiver, newAgent } = await openShop();

const searchWith = (header) =>
  agent.send("POST", "/catalog/search", { query: "shoes" }, { headers: { "ucp-agent": header } });
const searchAs = (url) => searchWith(`profile="${url}"`);
const refused = (status, code) => ({ status, body: { code } });
const negotiated = ({ ucp }) =>
  Object.keys(ucp.capabilities)
    .map((name) => name.replace("dev.ucp.shopping.", ""))
    .sort();
const fetchesOf = (url) => receiver.requests.filter((request) => request.url === url).length;

describe("UCP-Agent", () => {
  test.each([
    ["absent", undefined],
    ["empty", ""],
    ["a bare URL", agent.profileUrl],
    ["an unquoted URL", `profile=${agent.profileUrl}`],
    ["an unclosed string", `profile="${agent.profileUrl}`],
    ["a dictionary with no profile", 'version="2026-08-25"'],
    ["a list", `profile=("${agent.profileUrl}")`],
    ["a relative URL", 'profile="/profile.json"'],
    ["a URL with a password", `profile="${agent.profileUrl.replace("//", "//user:secret@")}"`],
  ])("%s is 400 invalid_profile_url", async (_name, header) => {
    expect(await searchWith(header)).toMatchObject(refused(400, "invalid_profile_url"));
  });

  test("other members and parameters are passed over", async () => {
    const header = `note="profile=\\"x\\"", profile="${agent.profileUrl}";version="2026-08-25", beta`;
    expect((await searchWith(header)).status).toBe(200);
  });
});

describe("fetching the agent's profile", () => {
  test.each([404, 500])("an answer of %i is 424 profile_unreachable", async (status) => {
    const url = receiver.serve((response) => response.writeHead(status).end("private detail"));
    const reply = await searchAs(url);
    expect(reply).toMatchObject(refused(424, "profile_unreachable"));
    expect(reply.text).not.toContain("private detail");
  });

  test("a host that is down, or that drops the connection, is 424", async () => {
    const gone = await startReceiver();
    await gone.stop();
    expect(await searchAs(gone.profile())).toMatchObject(refused(424, "profile_unreachable"));
    const cut = receiver.serve((response) => response.writeHead(200).write("{", () => response.destroy()));
    expect(await searchAs(cut)).toMatchObject(refused(424, "profile_unreachable"));
  });

  test("a redirect is not followed", async () => {
    const location = receiver.profile();
    const url = receiver.serve((response) => response.writeHead(302, { location }).end());
    expect(await searchAs(url)).toMatchObject(refused(424, "profile_unreachable"));
    expect(fetchesOf(location)).toBe(0);
  });

  test.each([
    ["HTML", (response) => response.end("<html></html>")],
    ["an empty body", (response) => response.end()],
    ["null", null],
    ["an array", []],
    ["an object with no ucp", { name: "agent" }],
    ["a profile with no version", { ucp: { capabilities: {} } }],
    ["a profile whose capabilities are text", { ucp: { version: "2026-08-25", capabilities: "all" } }],
  ])("%s is 422 profile_malformed", async (_name, content) => {
    expect(await searchAs(receiver.serve(content))).toMatchObject(refused(422, "profile_malformed"));
  });

  test.each(["2025-01-01", "2099-01-01"])("release %s is 422, with the releases that are served", async (release) => {
    const reply = await searchAs(receiver.profile({ release }));
    expect(reply).toMatchObject(refused(422, "version_unsupported"));
    expect(reply.body.content).toContain("2026-08-25");
  });

  test("a profile is fetched once, even if it forbids caching", async () => {
    const url = receiver.serve((response) =>
      response.writeHead(200, { "cache-control": "no-store" }).end(JSON.stringify(agentProfile())),
    );
    for (let call = 0; call < 3; call++) expect((await searchAs(url)).status).toBe(200);
    expect(fetchesOf(url)).toBe(1);
  });

  test("a failing profile host is not asked again for each call", async () => {
    const url = receiver.serve((response) => response.writeHead(500).end());
    for (let call = 0; call < 10; call++) expect((await searchAs(url)).status).toBe(424);
    expect(fetchesOf(url)).toBeLessThan(5);
  });

  test("entries that the store does not know are passed over", async () => {
    const profile = agentProfile({ also: ["com.example.gift_wrap"] });
    profile.ucp.services["com.example.chat"] = [{ version: "2026-01-01", transport: "carrier-pigeon" }];
    expect((await searchAs(receiver.serve({ ...profile, contact: "agents@example.com" }))).body.products).not.toEqual(
      [],
    );
  });

  test("a registered platform's inline profile is never fetched, and a blocked platform is 403", async () => {
    const profile_url = `${receiver.url}/registered.json`;
    await merchant.savePlatform({ profile_url, profile: agentProfile() });
    expect((await searchAs(profile_url)).status).toBe(200);
    await merchant.savePlatform({ profile_url, blocked: true });
    expect(await searchAs(profile_url)).toMatchObject(refused(403, "profile_not_trusted"));
    expect(fetchesOf(profile_url)).toBe(0);
  });
});

describe("capabilities", () => {
  test("a reply lists its own capability and the negotiated extensions of it", async () => {
    const order = await agent.getOrder((await agent.buy()).order.id);
    expect(negotiated(order)).toEqual(["order"]);
    expect(negotiated(await agent.createCheckout())).toEqual(["buyer_consent", "checkout", "discount", "fulfillment"]);
    expect(negotiated(await agent.createCart({ line_items: [] }))).toEqual(["buyer_consent", "cart", "discount"]);
    expect(negotiated(await agent.search({ query: "shoes" }))).toEqual(["catalog.search"]);
  });

  test("an extension stays while one of its parents does, and is pruned with none", async () => {
    const shopper = newAgent({ capabilities: ["cart", "discount", "fulfillment"] });
    expect(negotiated(await shopper.createCart({ line_items: [] }))).toEqual(["cart", "discount"]);
    const orphans = await newAgent({ capabilities: ["discount", "fulfillment"] }).createCheckout();
    expect(orphans.ucp.capabilities).toEqual({});
  });

  test.each([
    ["none at all", []],
    ["only its own", ["com.example.gift_wrap"]],
    ["others, but not the operation's", ["cart", "order"]],
  ])("an agent with %s gets 200 capabilities_incompatible", async (_name, capabilities) => {
    const reply = await newAgent({ capabilities }).send("POST", "/checkout-sessions", readyCheckout());
    expect(reply).toMatchObject({ status: 200, body: { ucp: { status: "error" }, continue_url: expect.any(String) } });
    expect(reply.body.messages).toMatchObject([{ code: "capabilities_incompatible", severity: "unrecoverable" }]);
  });

  test("a capability with no version in common is left out, and one of several versions is enough", async () => {
    const profile = agentProfile();
    profile.ucp.capabilities["dev.ucp.shopping.discount"] = [{ version: "2031-01-01" }];
    profile.ucp.capabilities["dev.ucp.shopping.checkout"].unshift({ version: "2031-01-01" });
    const checkout = await agentFor(store, { profile: receiver.serve(profile) }).createCheckout();
    expect(negotiated(checkout)).toEqual(["buyer_consent", "checkout", "fulfillment"]);
    expect(checkout.ucp.capabilities["dev.ucp.shopping.checkout"]).toMatchObject([{ version: "2026-08-25" }]);
  });

  test("an extension that was not negotiated is neither read nor shown", async () => {
    const checkout = await newAgent({ capabilities: ["checkout"] }).createCheckout(
      readyCheckout({ line_items: [line("oat-cookies-12")], discounts: { codes: ["WELCOME10"] } }),
    );
    expect(checkout).not.toHaveProperty("discounts");
    expect(checkout).not.toHaveProperty("fulfillment");
    expect(checkout.buyer).toEqual(buyer);
    expect(totalOf(checkout)).toBe(totalOf(checkout, "subtotal"));
    expect(checkout.status).toBe("requires_escalation");
    expect(codesOf(checkout)).toEqual(["shipping_required"]);
  });
});
