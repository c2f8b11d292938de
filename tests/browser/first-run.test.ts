import { expect, onTestFinished, test } from "vitest";
import { agentFor, line, readyCheckout, totalOf } from "../support/agent.ts";
import { startBrowser } from "../support/browser.ts";
import { LIVE_KEY, startFakeStripe } from "../support/fake-stripe.ts";
import { eventually, paying } from "../support/live-store.ts";
import { startReceiver } from "../support/receiver.ts";
import { hasShared, sharedPath } from "../support/shared.ts";
import { startStore } from "../support/store.ts";

test.skipIf(!hasShared)(
  "a merchant takes an empty live store to a shipped and refunded order, through the console alone",
  { timeout: 240_000 },
  async () => {
    const [stripe, receiver, browser] = await Promise.all([startFakeStripe(), startReceiver(), startBrowser()]);
    // Stripe's keys are Cloudflare's secrets, which no form can set.
    const store = await startStore({ mode: "live", vars: { ...stripe.vars, STRIPE_SECRET_KEY: LIVE_KEY } });
    onTestFinished(() => Promise.all([browser, store, stripe, receiver].map((each) => each.stop())));
    const { page, errors } = await browser.newTab();
    const profile = receiver.profile({ webhooks: true });

    const follow = async (...names) => {
      for (const name of names) await page.getByRole("link", { name, exact: true }).click();
    };
    async function submit(button, typed, outcome = "The changes are saved.") {
      for (const [label, value] of Object.entries(typed)) {
        const field = page.getByLabel(label, { exact: true });
        if (value === true) await field.check();
        else await (value.option ? field.selectOption(value.option) : field.fill(value));
      }
      await page.getByRole("button", { name: button, exact: true }).click();
      await page.getByText(outcome).waitFor();
    }

    await page.goto(`${store.url}/console`);
    await submit("Sign in", { "Merchant token": store.token }, "The store is not ready for real orders");

    await follow("Checklist", "Import products");
    await page
      .getByLabel("Drop your products file here")
      .setInputFiles(sharedPath("catalogs", "shopify-snowdevil.csv"));
    await page.getByLabel("Which currency are the file's prices in?").selectOption("USD");
    await submit("Continue", {}, "278 products and 622 variants, in USD");
    await submit("Import", {}, "Agents can find the products.");

    await follow("Go on with the checklist", "Set up shipping", "Add a zone");
    await submit("Save", { "Zone name": "Domestic", Countries: "United States" });
    await page.getByRole("link", { name: "Add a flat rate" }).click();
    await submit("Save", { "Rate name": "Standard", "Price (USD)": "7.50" });

    await follow("Checklist", "Set up tax", "Add a tax rate");
    await submit("Save", { Country: { option: "US" }, "State or province": "California", "Rate (%)": "7.25" });

    await follow("Checklist", "Add policy pages");
    await submit("Save", {
      "Returns and refunds page": "snowdevil.example/refunds",
      "Privacy page": "snowdevil.example/privacy",
      "Terms of service page": "snowdevil.example/terms",
    });

    await follow("Checklist", "Set up payments");
    await submit("Save", { "Stripe profile id": stripe.settings.network_id });
    await follow("Checklist", "Set up confirmations");
    await submit("Save", { "Webhook address": `${receiver.url}/confirmations` });
    await follow("Checklist", "Require approval");
    await submit("Save", { "Only platforms that I approve may pay by token": true });

    await follow("Discounts", "Create a discount", "Percentage off");
    await submit("Save", { Title: "First snow", Code: "SNOW10", "Percentage off (%)": "10" });

    await follow("Platforms", "Add a platform");
    await submit("Save", { "Profile address": profile, "Name (optional)": "Powder agent" });
    await follow("Issue a key");
    await submit("Issue the key", { "Profile address": profile }, "It is not shown again.");
    const key = await page.locator("code.secret").innerText();

    await follow("Checklist");
    await page.getByRole("heading", { name: "Go-live checklist" }).waitFor();
    expect(await page.locator("main").innerText()).toMatch(/^(\d+) of \1 in place/m);

    const agent = agentFor(store, { profile, headers: { "x-api-key": key } });
    const [found] = (await agent.search({ query: "Approach Under Glove" })).products;
    const glove = found.variants.find(({ availability }) => availability.available);
    expect(glove.price).toEqual({ amount: 5495, currency: "USD" });
    const checkout = await agent.createCheckout(
      readyCheckout({ line_items: [line(glove.id)], discounts: { codes: ["snow10"] } }),
    );
    // 54.95, less 5.50, with 3.59 of tax and 7.50 of shipping.
    expect([totalOf(checkout, "tax"), totalOf(checkout)]).toEqual([359, 6054]);
    expect(checkout.links.map(({ url }) => url)).toContain("https://snowdevil.example/terms");
    const { order } = await agent.completeCheckout(checkout.id, paying(stripe.sharedToken()));
    const charges = stripe.chargesOf(checkout.id);
    expect(charges).toMatchObject([{ amount: 6054 }]);

    await follow("Orders", order.label);
    await submit("Mark as shipped", { "Tracking number (optional)": "EX123" }, "The shipment is recorded.");
    await page.locator("summary", { hasText: "Refund" }).click();
    await submit("Send the refund", { "Amount in USD": "60.54" }, "The refund is recorded.");

    await eventually(async () =>
      expect(await agent.getOrder(order.id)).toMatchObject({
        fulfillment: { events: expect.arrayContaining([expect.objectContaining({ tracking_number: "EX123" })]) },
        adjustments: [{ type: "refund", status: "completed" }],
      }),
    );
    expect(stripe.account.refunds.get(charges[0].id)).toMatchObject([{ amount: 6054 }]);
    expect(errors).toEqual([]);
  },
);
