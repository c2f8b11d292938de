import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import { type Reply, type Request, startConversation } from "./playground/agent.ts";
import { checkoutCard, productCard } from "./playground/cards.ts";
import { button, byId, element, reveal } from "./playground/elements.ts";
import { embedCheckout } from "./playground/frame.ts";

type Requests = [Request, ...Request[]];

const TEST_DETAILS: Requests = [
  { action: "set_buyer", buyer: { first_name: "Test", last_name: "Buyer", email: "buyer@example.com" } },
  {
    action: "set_shipping",
    address: {
      first_name: "Test",
      last_name: "Buyer",
      street_address: "1 Example Street",
      address_locality: "Sacramento",
      address_region: "CA",
      postal_code: "95814",
      address_country: "US",
    },
  },
];

const TEST_CARD = {
  id: "test_card",
  handler_id: "mock_payment_handler",
  type: "card",
  credential: { type: "token", token: "success_token" },
};
const TEST_PAYMENT: Request = { action: "complete_checkout", "a2a.ucp.checkout.payment": { instruments: [TEST_CARD] } };

const { profile = "", extension = "", locale = "en-US", code } = byId("playground", HTMLElement).dataset;
const thread = byId("thread", HTMLElement);
const prompts = byId("prompts", HTMLElement);
const input = byId("message", HTMLInputElement);
const openers = [...prompts.children].map((chip) => chip.textContent);
const send = startConversation(profile, extension);

let turns = Promise.resolve();
let framing = new AbortController();

function suggest(sentences: string[]): void {
  prompts.replaceChildren(...sentences.map((sentence) => button(sentence, "chip", () => say(sentence, sentence))));
}

function openCheckout(checkout: Checkout, link: string): void {
  framing.abort();
  framing = new AbortController();
  const frame = embedCheckout(link, checkout, framing.signal, () => say(undefined, { action: "get_checkout" }));
  thread.append(frame);
  reveal(thread, frame);
}

function actionsFor(checkout: Checkout): HTMLElement[] {
  const { status, continue_url, line_items } = checkout;
  if (continue_url === undefined || line_items.length === 0) return [];
  const open = button("Open checkout", "primary compact", () => openCheckout(checkout, continue_url));
  const offer = (label: string, ...requests: Requests): HTMLElement =>
    button(label, "compact", () => say(label, ...requests));
  if (status === "incomplete") return [open, offer("Use test details", ...TEST_DETAILS)];
  return status === "ready_for_complete" ? [open, offer("Pay with a test card", TEST_PAYMENT)] : [open];
}

/** The store's words, less the lines that say what a card or a link shows. */
function wordsOf({ text, catalog, checkout, ask }: Reply): string {
  const shown = [
    ...(checkout?.messages ?? []).map(({ content }) => content),
    ...(checkout?.line_items ?? []).map(({ quantity, item }) => `${quantity} × ${item.title}`),
  ];
  const links = [checkout?.continue_url, checkout?.order?.permalink_url, ...(ask?.links ?? []).map(({ url }) => url)];
  const isShown = (line: string): boolean =>
    shown.includes(line) ||
    links.some((url) => url !== undefined && line.endsWith(url)) ||
    (Boolean(catalog?.products.length) && /^\d+\. |^Say "more"/.test(line));
  return text
    .split("\n")
    .filter((line, index) => index === 0 || !isShown(line))
    .join("\n");
}

function show(reply: Reply): void {
  const { text, failed, catalog, checkout, ask } = reply;
  const products = catalog?.products ?? [];
  thread.append(element("p", { class: failed ? "notice error" : "store prose" }, wordsOf(reply)));
  const pages = (ask?.links ?? []).filter(({ url }) => /^https?:/.test(url));
  if (pages.length > 0) {
    const links = pages.map(({ url, title }) =>
      element("a", { href: url, target: "_blank", rel: "noreferrer" }, title ?? url),
    );
    thread.append(element("p", { class: "row small" }, ...links));
  }
  if (text.endsWith("Shall I add it?")) suggest(["Yes", "Tell me more about it"]);
  if (products.length > 0) {
    const cards = products.map((product) =>
      productCard(product, locale, ({ id, title }) =>
        say(`Add ${title}`, { action: "add_to_checkout", product_id: id, quantity: 1 }),
      ),
    );
    thread.append(element("ol", { class: "plain shelf" }, ...cards));
    const adding =
      products.length > 1 ? ["Add the cheapest one", "Tell me about the second one"] : ["Add it", "Tell me about it"];
    suggest([...adding, ...(catalog?.pagination?.has_next_page ? ["Show more"] : [])]);
  }
  if (checkout) {
    // Older cards and an open frame show terms that no longer hold, so nothing may be paid from them.
    framing.abort();
    for (const stale of thread.querySelectorAll(".actions")) stale.remove();
    thread.append(checkoutCard(checkout, locale, actionsFor(checkout)));
    if (checkout.continue_url)
      suggest(
        checkout.line_items.length === 0
          ? openers
          : [code ? `Apply code ${code}` : "One more of those", "Remove it", "Check out"],
      );
    else suggest([...(checkout.order ? ["Where is my order?"] : []), ...openers]);
  }
}

/** Messages wait their turn, since each needs the context that the one before it left. */
function say(words: string | undefined, ...[first, ...others]: Requests): void {
  turns = turns.then(async () => {
    const bubble = element(
      "p",
      { class: words === undefined ? "muted small" : "shopper" },
      words ?? "Paid in the embedded checkout.",
    );
    thread.append(bubble);
    reveal(thread, bubble);
    let reply = await send(first);
    for (const request of others) if (!reply.failed) reply = await send(request);
    show(reply);
    reveal(thread, bubble);
    // The store puts the checkout's link into its words when the shopper asked to check out or to pay.
    const { checkout, text } = reply;
    if (checkout?.continue_url && text.includes(checkout.continue_url)) openCheckout(checkout, checkout.continue_url);
    // The button that was pressed may be gone, and the keyboard must not lose its place.
    if (document.activeElement === document.body) thread.focus({ preventScroll: true });
  });
}

byId("composer", HTMLFormElement).addEventListener("submit", (event) => {
  event.preventDefault();
  const sentence = input.value.trim();
  input.value = "";
  if (sentence !== "") say(sentence, sentence);
});
suggest(openers);
