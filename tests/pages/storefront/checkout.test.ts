import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { address, agentFor, codesOf, instrument, line, payWith, readyCheckout, totalOf } from "../../support/agent.ts";
import { type Store, startStore } from "../../support/store.ts";
import { TYPED_DETAILS, visit } from "./reader.ts";

const HOST = "https://host.example";
let store: Store;
let agent: ReturnType<typeof agentFor>;

beforeAll(async () => {
  store = await startStore({
    settings: {
      checkout: { review_above: 50_000 },
      embedded: { origins: [HOST], delegations: ["fulfillment.address_change"] },
    },
  });
  agent = agentFor(store);
});
afterAll(() => store.stop());

async function opened(changes = {}) {
  const checkout = await agent.createCheckout(readyCheckout(changes));
  return { ...checkout, page: await visit(checkout.continue_url), now: () => agent.getCheckout(checkout.id) };
}

describe("filling in", () => {
  test("empty fields are no fault at first, and after a try each says what it needs and keeps what was typed", async () => {
    const { page } = await opened({ buyer: undefined, fulfillment: undefined });
    expect(page.html).not.toContain("aria-invalid");
    const tried = await page.press("Continue", {
      ...TYPED_DETAILS,
      "buyer.email": "nobody",
      "address.address_region": "Narnia",
    });
    expect(tried.text).toContain("Enter an email address");
    expect(tried.text).toContain("The state is not known. Give the state, such as California (CA).");
    expect(tried.fields).toMatchObject({ "buyer.email": "nobody", "address.street_address": "1 Example Street" });
  });

  test("saving the form keeps all that it does not show", async () => {
    const destinations = [
      { ...address, id: "home", phone_number: "+15550100" },
      { ...address, id: "work", street_address: "2 Work Road" },
    ];
    const { page, now } = await opened({
      context: { intent: "a gift" },
      discounts: { codes: ["WELCOME10"] },
      payment: { instruments: [{ ...instrument(), billing_address: address }] },
      fulfillment: {
        methods: [
          {
            type: "shipping",
            destinations,
            selected_destination_id: "home",
            groups: [{ selected_option_id: "express" }],
          },
        ],
      },
    });
    const before = await now();
    const saved = await page.press("Save changes");
    expect(await now()).toEqual(before);
    await saved.press("Use this address");
    expect((await now()).fulfillment.methods[0]).toMatchObject({ selected_destination_id: "work", destinations });
  });

  test("another country starts from its own rates", async () => {
    const { page, now } = await opened();
    await page.press("Save changes", {
      "address.address_country": "DE",
      "address.address_region": "",
      rate: "express",
    });
    const { status, fulfillment } = await now();
    expect([status, fulfillment.methods[0].groups[0].selected_option_id]).toEqual([
      "ready_for_complete",
      "international",
    ]);
  });

  test("only a box that the buyer changed counts as their answer, and a withdrawal reaches each channel", async () => {
    const MARKETING = "dev.ucp.consent.marketing";
    const EMAIL = `${MARKETING}.email`;
    const { page, now } = await opened();
    const agreed = await page.press("Save changes", { consent: [MARKETING, EMAIL] });
    expect((await now()).buyer.consent).toMatchObject({
      "dev.ucp.consent.analytics": { granted: false, source: "business" },
      [MARKETING]: { granted: true, source: "platform", segments: { [EMAIL]: { granted: true, source: "platform" } } },
    });
    await agreed.press("Save changes", { consent: [EMAIL] });
    expect((await now()).buyer.consent[MARKETING]).toMatchObject({
      granted: false,
      segments: { [EMAIL]: { granted: false } },
    });
  });

  test("a download asks for no address", async () => {
    const { page } = await opened({ line_items: [line("marathon-training-plan-standard")], fulfillment: undefined });
    expect(page.text).not.toContain("Ship to");
    expect((await page.press("Pay $15.00")).url.pathname).toMatch(/^\/order\//);
  });
});

describe("paying", () => {
  test("loading the page buys nothing, whatever its address says, and neither does Enter", async () => {
    const { page, now, continue_url } = await opened();
    await visit(`${continue_url}?${new URLSearchParams({ ...page.fields, intent: "pay" })}`);
    await page.press(page.buttons[0]);
    expect((await now()).status).toBe("ready_for_complete");
  });

  test("a declined payment says so, and can be tried again", async () => {
    const { page, now } = await opened();
    const declined = await page.press("Pay", { outcome: "fail_token" });
    expect(declined.text).toContain("The test card was declined.");
    await declined.press("Pay");
    expect((await now()).status).toBe("completed");
  });

  test.each(["pending_token", "lost_token"])("%s ends on the order page with no further action", async (outcome) => {
    const { page, continue_url } = await opened();
    await page.press("Pay", { outcome });
    await expect.poll(async () => (await visit(continue_url)).url.pathname).toMatch(/^\/order\//);
  });

  test("a total other than the one on the button is not charged", async () => {
    const { page, now } = await opened();
    const dearer = await page.press("Pay $144.34", { rate: "express" });
    expect(dearer.text).toContain("The total is now $153.34. Nothing was charged.");
    await dearer.press("Pay $153.34");
    expect(totalOf(await now())).toBe(15334);
  });

  test("goods that the agent swapped behind the page are not paid for, even at the same price", async () => {
    const { id, page, now } = await opened();
    await agent.updateCheckout(id, readyCheckout({ line_items: [{ id: "li_1", ...line("tempo-runner-black-10") }] }));
    const warned = await page.press("Pay");
    expect(warned.text).toContain("This changed after you opened the page.");
    expect(await now()).toMatchObject({ status: "ready_for_complete", line_items: [line("tempo-runner-black-10")] });
  });

  test("a code that was typed but not applied is answered before anything is paid", async () => {
    const { page, now } = await opened();
    expect((await page.press("Pay", { code: "WELCOME1" })).text).toContain("Not applied");
    expect((await now()).status).toBe("ready_for_complete");
  });

  test("a double click makes one order", async () => {
    const { page } = await opened({ buyer: { email: "twice@example.com" } });
    await Promise.all([page.press("Pay"), page.press("Pay")]);
    expect((await page.press("Pay")).url.pathname).toMatch(/^\/order\//);
    expect((await store.merchant.listOrders({ email: "twice@example.com" })).items).toHaveLength(1);
  });

  test("above the review threshold the agent cannot pay, and the buyer can", async () => {
    const { id, page, now } = await opened({ line_items: [line("tempo-runner-blue-9", 5)] });
    const refused = await agent.completeCheckout(id);
    expect([refused.status, codesOf(refused)]).toEqual(["requires_escalation", ["high_value_order"]]);
    await page.press("Pay");
    expect((await now()).status).toBe("completed");
  });

  test.each([
    ["Confirm payment", "completed"],
    ["Decline payment", "ready_for_complete"],
    ["Stop this payment", "ready_for_complete"],
  ])("at a challenge, %s leaves the checkout %s", async (button, status) => {
    const { id, continue_url, now } = await opened();
    await agent.completeCheckout(id, payWith("escalate_token"));
    await (await visit(continue_url)).press(button);
    expect(await now()).toMatchObject({
      status,
      buyer: { email: "buyer@example.com" },
      line_items: [line("tempo-runner-blue-9")],
    });
  });

  test("a canceled checkout takes no payment", async () => {
    const { id, page, now } = await opened();
    await agent.cancelCheckout(id);
    expect((await page.press("Pay")).text).toContain("This checkout is closed");
    expect((await now()).status).toBe("canceled");
  });
});

test("a live store with no processor offers no way to pay, takes no test outcome, and cannot be framed", async () => {
  const products = [{ id: "print", title: "Print", variants: [{ id: "print-1", price: 1250, digital: true }] }];
  const live = await startStore({ mode: "live", settings: { currency: "KWD" }, products });
  onTestFinished(() => live.stop());
  const page = await (await visit(`${live.url}/buy/print:1?buyer/email=buyer%40example.com`)).press("Check out");
  expect(page.text).toMatch(/KWD 1\.250.*This store cannot take payments yet/);
  const tried = await page.press("Save changes", { intent: "pay", total: "1250", outcome: "success_token" });
  expect(tried.text).toContain("Nothing was charged");
  expect((await live.merchant.listOrders({})).items).toEqual([]);
  const framed = await visit(`${page.url}?ec_version=2026-08-25`);
  expect(framed.headers.get("content-security-policy")).toContain("frame-ancestors 'none'");
});

describe("the order page", () => {
  test("a buyer cancels before shipment, and sees the refund", async () => {
    const { order } = await agent.buy();
    const page = await (await visit(order.permalink_url)).press("Cancel and refund", { reason: "Wrong size" });
    expect(page.text).toMatch(/Canceled.*Wrong size.*Refund\$144\.34/);
    expect(page.buttons).toEqual([]);
    expect((await agent.getOrder(order.id)).line_items[0].status).toBe("removed");
  });

  test("a shipment shows its tracking, and ends the chance to cancel", async () => {
    const { order } = await agent.buy({ line_items: [line("oat-cookies-12", 3)] });
    const before = await visit(order.permalink_url);
    const tracking = { carrier: "Example Post", tracking_number: "EX123", tracking_url: "https://post.example/EX123" };
    await store.merchant.shipOrder({ id: order.id, line_items: [{ id: "li_1", quantity: 1 }], ...tracking });
    const page = await before.press("Cancel and refund");
    expect(page.text).toMatch(/Partly shipped.*The order has shipped.*Example Post EX123/);
    expect(page.html).toContain('href="https://post.example/EX123"');
    expect(page.buttons).toEqual(["Send request"]);
  });
});

describe("the link", () => {
  const ancestorsOf = async (url) =>
    /frame-ancestors ([^;]+)/.exec((await visit(url)).headers.get("content-security-policy"))[1];

  test("opens its own record and no other, and an id alone opens nothing", async () => {
    const [{ continue_url, page, now }, { order }] = [await opened(), await agent.buy()];
    const cart = await agent.createCart({ line_items: [line("oat-cookies-12")] });
    const links = [continue_url, order.permalink_url, cart.continue_url];
    for (const [index, link] of links.entries()) {
      const [id] = link.split("/").slice(-2);
      for (const secret of [
        id,
        links
          .at(index - 1)
          .split("/")
          .at(-1),
      ]) {
        const wrong = link.replace(/[^/]+$/, secret);
        expect((await visit(wrong)).status).toBe(404);
        expect((await visit(wrong, { ...page.fields, intent: index === 1 ? "cancel" : "pay" })).status).toBe(404);
      }
    }
    expect((await now()).status).toBe("ready_for_complete");
  });

  test("reaches no cache, referrer or log", async () => {
    const { continue_url, page } = await opened();
    await page.press("Save changes", { "buyer.email": "x".repeat(501) });
    const order = await page.press("Pay");
    for (const { headers } of [page, order])
      expect(Object.fromEntries(headers)).toMatchObject({
        "cache-control": "no-store",
        "referrer-policy": "no-referrer",
      });
    const lastRequest = order.headers.get("request-id");
    await expect.poll(() => store.logs.join("\n")).toContain(lastRequest);
    for (const secret of [
      continue_url.split("/").at(-1),
      order.url.pathname.split("/").at(-1),
      "success_token",
      "buyer@example.com",
    ])
      expect(store.logs.join("\n")).not.toContain(secret);
  });

  test("may be framed only for an embedded session, and only by permitted origins", async () => {
    const { continue_url } = await opened();
    expect(await ancestorsOf(continue_url)).toBe("'none'");
    expect(await ancestorsOf(`${store.url}/?ec_version=2026-08-25`)).toBe("'none'");
    expect(await ancestorsOf(`${continue_url}?ec_version=2026-08-25`)).toBe(`${HOST} ${store.url}`);
  });

  test("names the releases that it can be embedded in when given another", async () => {
    const page = await visit(`${(await opened()).continue_url}?ec_version=2020-01-01`);
    expect([page.status, page.text]).toEqual([
      422,
      expect.stringContaining("ec_version must be one of: 2026-08-25, 2026-04-08, 2026-01-23"),
    ]);
  });

  test("takes no credential from a host to which payment is not delegated", async () => {
    const { continue_url, page, now } = await opened();
    const fields = {
      ...page.fields,
      intent: "pay",
      delegation: "payment.credential",
      answer: JSON.stringify(payWith()),
    };
    expect((await visit(`${continue_url}?ec_version=2026-08-25&ec_delegate=payment.credential`, fields)).status).toBe(
      400,
    );
    expect((await now()).status).toBe("ready_for_complete");
  });
});
