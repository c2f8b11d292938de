import { expect, test } from "vitest";
import { buyer, codesOf, line, payWith, readyCheckout } from "../support/agent.ts";
import { openShop } from "../support/shop.ts";

const ANALYTICS = "dev.ucp.consent.analytics";
const MARKETING = "dev.ucp.consent.marketing";
const SMS = "dev.ucp.consent.marketing.sms";

const consent = [
  { name: ANALYTICS, description: "Measure my visits", granted: true },
  { name: MARKETING, description: "Send me offers", segments: [{ name: SMS, description: "By text" }] },
];
const { merchant, agent } = await openShop({ settings: { consent } });

const said = (granted) => ({ granted, source: "platform" });
const answering = (answers, contact = buyer) => readyCheckout({ buyer: { ...contact, consent: answers } });

test("a checkout shows each purpose with the store's wording and default", async () => {
  expect((await agent.createCheckout()).buyer.consent).toEqual({
    [ANALYTICS]: { granted: true, source: "business", description: "Measure my visits" },
    [MARKETING]: {
      granted: false,
      source: "business",
      description: "Send me offers",
      segments: { [SMS]: { granted: false, source: "business", description: "By text" } },
    },
  });
});

test("the buyer's answer outlasts an update that leaves consent out, and reaches the order", async () => {
  const { id } = await agent.createCheckout(answering({ [ANALYTICS]: said(false) }));
  expect((await agent.updateCheckout(id, readyCheckout())).buyer.consent[ANALYTICS]).toMatchObject(said(false));
  const { order } = await agent.completeCheckout(id, { ...payWith(), buyer: { consent: { [MARKETING]: said(true) } } });
  expect((await merchant.getMerchantOrder({ id: order.id })).buyer).toMatchObject({
    ...buyer,
    consent: { [ANALYTICS]: said(false), [MARKETING]: said(true) },
  });
});

test("a cart's answers carry into its checkout", async () => {
  const cart = await agent.createCart({
    line_items: [line("oat-cookies-12")],
    buyer: { consent: { [MARKETING]: said(true) } },
  });
  expect((await agent.createCheckout({ cart_id: cart.id })).buyer.consent[MARKETING]).toMatchObject(said(true));
});

test("an agent can neither invent a purpose nor change the store's default", async () => {
  const answers = { "com.example.resale": said(true), [MARKETING]: { granted: true, source: "business" } };
  const shown = (await agent.createCheckout(answering(answers))).buyer.consent;
  expect(Object.keys(shown)).toEqual([ANALYTICS, MARKETING]);
  expect(shown[MARKETING].granted).toBe(false);
});

test("consent to texts with no phone number is a warning, and then stops completion", async () => {
  const answers = { [MARKETING]: { ...said(true), segments: { [SMS]: said(true) } } };
  const checkout = await agent.createCheckout(answering(answers));
  expect(checkout.messages).toMatchObject([
    { type: "warning", code: "missing_consent_data", path: "$.buyer.phone_number" },
  ]);
  const stopped = await agent.completeCheckout(checkout.id);
  expect(stopped).not.toHaveProperty("order");
  expect(codesOf(stopped)).toContain("missing_consent_data");
  await agent.updateCheckout(checkout.id, answering(answers, { ...buyer, phone_number: "+12025550100" }));
  expect((await agent.completeCheckout(checkout.id)).status).toBe("completed");
});
