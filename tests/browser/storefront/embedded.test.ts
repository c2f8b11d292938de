import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { address, agentFor, instrument, line, payWith, readyCheckout, totalOf } from "../../support/agent.ts";
import { seriousViolations, startBrowser, type TestBrowser } from "../../support/browser.ts";
import { RELEASES } from "../../support/official.ts";
import { startReceiver } from "../../support/receiver.ts";
import { type Store, startStore } from "../../support/store.ts";
import { embed, serveHost } from "./host.ts";

const [ec_version] = RELEASES;
const DELEGATIONS = ["payment.instruments_change", "payment.credential", "fulfillment.address_change", "window.open"];
let browser: TestBrowser;
let store: Store;
let agent: ReturnType<typeof agentFor>;
let permitted: Awaited<ReturnType<typeof startReceiver>>;
let foreign: Awaited<ReturnType<typeof startReceiver>>;
let hostUrl: string;
let tab: Awaited<ReturnType<TestBrowser["newTab"]>>;

beforeAll(async () => {
  [browser, permitted, foreign] = await Promise.all([startBrowser(), startReceiver(), startReceiver()]);
  store = await startStore({ settings: { embedded: { origins: [permitted.url], delegations: DELEGATIONS } } });
  agent = agentFor(store);
  hostUrl = serveHost(permitted);
});
afterAll(() => Promise.all([browser, store, permitted, foreign].map((running) => running?.stop())));
beforeEach(async () => {
  tab = await browser.newTab();
});
afterEach(async () => {
  await tab.close();
  expect([...tab.outside, ...tab.errors]).toEqual([]);
});

async function framed(parameters = {}, changes = {}) {
  const checkout = await agent.createCheckout(readyCheckout(changes));
  const host = await embed(tab.page, hostUrl, checkout.continue_url, { ec_version, ...parameters });
  return { ...checkout, host, press: (name) => host.frame.getByRole("button", { name }).click() };
}

describe("a host on a permitted origin", () => {
  test("supplies the address and the payment over a port, and is told of each change and of the order", async () => {
    const { id, host, press } = await framed(
      { ec_delegate: [...DELEGATIONS, "gift.wrap"] },
      { buyer: undefined, fulfillment: undefined },
    );
    await host.upgrade("ec.ready");
    expect(await host.answer("ec.ready")).toEqual({ delegate: DELEGATIONS });
    expect((await host.next("ec.start")).params.checkout).toMatchObject({ id, status: "incomplete" });
    expect(await host.frame.getByLabel("Street address").count()).toBe(0);

    await host.frame.getByLabel("Email", { exact: true }).fill("buyer@example.com");
    await press("Add address");
    const method = {
      id: "shipping",
      type: "shipping",
      selected_destination_id: "home",
      destinations: [{ id: "home", ...address }],
    };
    await host.answer("ec.fulfillment.address_change_request", { checkout: { fulfillment: { methods: [method] } } });
    await host.next("ec.totals.change");
    expect((await host.methods()).slice(-4)).toEqual([
      "ec.buyer.change",
      "ec.fulfillment.change",
      "ec.messages.change",
      "ec.totals.change",
    ]);

    await host.frame.getByLabel("Express").check();
    expect(totalOf((await host.next("ec.totals.change")).params.checkout)).toBe(15334);

    await press("Add payment method");
    const card = { ...instrument(), selected: true, display: { description: "<b>Visa</b> 1111" } };
    await host.answer("ec.payment.instruments_change_request", {
      checkout: { payment: { instruments: [{ ...card, credential: undefined }] } },
    });
    await host.next("ec.payment.change");
    await host.frame.getByText("<b>Visa</b> 1111").waitFor();
    expect(await host.frame.getByLabel("Test outcome").count()).toBe(0);
    expect(await seriousViolations(tab.page.frames()[1])).toEqual([]);

    await press("Pay $153.34");
    await host.answer("ec.payment.credential_request", { checkout: { payment: { instruments: [card] } } });
    const { order } = (await host.next("ec.complete")).params.checkout;
    expect(await agent.getCheckout(id)).toMatchObject({ status: "completed", order });

    await host.frame.getByRole("link", { name: "View your order" }).click();
    expect(await host.answer("ec.window.open_request")).toEqual({ url: order.permalink_url });
    const received = await host.received();
    expect(received.filter(({ over }) => over === "window")).toHaveLength(1);
    expect(JSON.stringify(received) + store.logs).not.toContain("success_token");
    await host.expectOfficial();
  });

  test.each(RELEASES)("of %s hears only what its release has, in that release's shapes", async (release) => {
    const { continue_url } = await agentFor(store, { release }).createCheckout();
    const host = await embed(tab.page, hostUrl, continue_url, {
      ec_version: release,
      ec_delegate: "payment.credential",
    });
    await host.answer("ec.ready");
    await host.frame.getByLabel("Discount code").fill("WELCOME10");
    await host.frame.getByRole("button", { name: "Apply" }).click();
    await host.frame.getByRole("button", { name: "Pay $130.51" }).click();
    await host.answer("ec.payment.credential_request", { checkout: payWith() });
    expect((await host.next("ec.complete")).params.checkout.ucp.version).toBe(release);
    expect((await host.methods()).includes("ec.totals.change")).toBe(release > "2026-01-23");
    await host.expectOfficial();
  });

  test("that delegates nothing is told when a slow payment ends, and gets its colour scheme", async () => {
    const { host, press } = await framed({ ec_color_scheme: "dark" });
    expect(await host.answer("ec.ready")).toEqual({ delegate: [] });
    expect(await host.frame.locator("html").evaluate((root) => getComputedStyle(root).colorScheme)).toBe("dark");
    await host.frame.getByLabel("Test outcome").selectOption("pending_token");
    await press("Pay $");
    expect((await host.next("ec.complete")).params.checkout.status).toBe("completed");
    await host.frame.getByRole("heading", { name: "Thank you" }).waitFor();
  });

  test("can offer instruments in the handshake, and a closed sheet or a failure pays nothing", async () => {
    const { id, host, press } = await framed({ ec_delegate: DELEGATIONS });
    const card = {
      id: "saved",
      handler_id: "mock_payment_handler",
      type: "card",
      display: { brand: "Visa", last_digits: "4242" },
    };
    await host.answer("ec.ready", { checkout: { payment: { instruments: [card] } } });
    await host.frame.getByText("Visa ending in 4242").waitFor();
    await press("Pay $");
    await host.refuse("ec.payment.credential_request", "abort_error", "Closed.");
    await press("Pay $");
    await host.refuse("ec.payment.credential_request", "timeout_error", "The <i>wallet</i> timed out.");
    expect(await host.frame.getByRole("alert").textContent()).toBe("The <i>wallet</i> timed out.");
    expect((await agent.getCheckout(id)).status).toBe("ready_for_complete");
  });

  test("is not asked for a credential when an edit has changed the total", async () => {
    const { host, press } = await framed({ ec_delegate: "payment.credential" });
    await host.answer("ec.ready");
    await host.frame.getByLabel("Quantity of").fill("2");
    await press("Pay $144.34");
    await host.frame.getByText("The total has changed").waitFor();
    expect(await host.methods()).not.toContain("ec.payment.credential_request");
  });

  test("that refuses the handshake hears nothing more", async () => {
    const { host } = await framed();
    await host.refuse("ec.ready", "security_error", "Not here.");
    await host.frame.getByText("Not here.").waitFor();
    expect(await host.frame.getByRole("button").count()).toBe(0);
    expect(await host.methods()).toEqual(["ec.ready"]);
  });

  test("gets a session error for another release, and for a checkout that has closed", async () => {
    const other = await framed();
    await other.host.answer("ec.ready", { ucp: { version: "2026-04-08", status: "success" } });
    expect((await other.host.next("ec.error")).params.error.messages[0].code).toBe("not_supported_error");

    const { id, host, press } = await framed();
    await host.answer("ec.ready");
    await agent.cancelCheckout(id);
    await press("Pay $");
    expect((await host.next("ec.error")).params.error.continue_url).toBe(`${store.url}/`);
    await host.expectOfficial();
  });

  test("follows a cart to its end", async () => {
    const { continue_url } = await agent.createCart({ line_items: [line("oat-cookies-12")] });
    const host = await embed(tab.page, hostUrl, continue_url, { ep_version: ec_version });
    await host.answer("ep.cart.ready");
    await host.frame.getByLabel("Quantity of").fill("3");
    await host.frame.getByRole("button", { name: "Check out" }).click();
    expect((await host.next("ep.cart.complete")).params.cart.line_items).toMatchObject([{ quantity: 3 }]);
    expect(await host.methods()).toEqual(
      ["ready", "start", "line_items.change", "complete"].map((name) => `ep.cart.${name}`),
    );
    await host.expectOfficial();
  });
});

describe("a foreign origin", () => {
  test("cannot frame the checkout", async () => {
    const { continue_url } = await agent.createCheckout();
    const host = await embed(tab.page, serveHost(foreign), continue_url, { ec_version });
    await expect.poll(() => tab.errors.join()).toContain("frame-ancestors");
    expect(await host.methods()).toEqual([]);
    tab.errors.length = 0;
  });

  test("beside the frame cannot answer for the host", async () => {
    const { id, host, press } = await framed({ ec_delegate: "payment.credential" });
    await host.answer("ec.ready");
    await press("Pay $");
    const request = await host.next("ec.payment.credential_request");
    const src = foreign.serve((response) =>
      response.writeHead(200, { "content-type": "text/html" }).end("<title>Other</title>"),
    );
    await tab.page.evaluate(
      (url) =>
        new Promise((onload) =>
          document.body.append(Object.assign(document.createElement("iframe"), { src: url, onload: () => onload() })),
        ),
      src,
    );
    const answer = (token) => ({ jsonrpc: "2.0", id: request.id, result: { ucp: host.ucp, checkout: payWith(token) } });
    await tab.page
      .frame({ url: src })
      .evaluate((message) => parent.frames[0].postMessage(message, "*"), answer("success_token"));
    await host.send(answer("fail_token"));
    await tab.page.frames()[1].getByText("The test card was declined.").waitFor();
    expect((await agent.getCheckout(id)).status).toBe("ready_for_complete");
  });
});

describe("outside a frame", () => {
  test("a native host talks through the injected globals", async () => {
    const { continue_url } = await agent.createCheckout();
    await tab.page.addInitScript((paid) => {
      window.heard = [];
      window.EmbeddedCheckoutProtocolConsumer = {
        postMessage(json) {
          const { id, method } = JSON.parse(json);
          window.heard.push(method);
          const result = { ucp: { version: "2026-08-25", status: "success" }, checkout: paid };
          if (id) window.EmbeddedCheckoutProtocol.postMessage(JSON.stringify({ jsonrpc: "2.0", id, result }));
        },
      };
    }, payWith());
    await tab.page.goto(`${continue_url}?ec_version=2026-08-25&ec_delegate=payment.credential`);
    await tab.page.getByRole("button", { name: "Pay $" }).click();
    await expect.poll(() => tab.page.evaluate("heard.at(-1)")).toBe("ec.complete");
  });

  test("with no host the buyer gets the store's own page", async () => {
    const { continue_url } = await agent.createCheckout();
    await tab.page.goto(`${continue_url}?ec_version=${ec_version}&ec_delegate=payment.credential`, {
      waitUntil: "commit",
    });
    await tab.page.getByLabel("Test outcome").waitFor();
    expect(tab.page.url()).toBe(continue_url);
  });
});
