// The MCP App: product cards and a cart, shown by a chat host beside a tool's result.
import {
  App,
  applyDocumentTheme,
  applyHostStyleVariables,
  type McpUiHostContext,
} from "@modelcontextprotocol/ext-apps";
import { UCP_VERSION } from "../../../contracts/shopping/capabilities.ts";
import { cartPane } from "./mcp-app/cart.ts";
import { productCard } from "./mcp-app/product-card.ts";
import { connectStore, type Reply, replyIn } from "./mcp-app/store.ts";
import { byId, element } from "./playground/elements.ts";

const app = new App({ name: "tillhouse", version: UCP_VERSION }, {}, { autoResize: true });
const status = element("p", { role: "status" }, "Loading…");
const store = connectStore(app, (text) => status.replaceChildren(text));
const cart = cartPane(store);
const cards = element("ul", { class: "cards", "aria-label": "Products" });
byId("shop", HTMLElement).append(cards, status, cart.element);

function followHost({ theme, styles }: McpUiHostContext): void {
  if (theme) applyDocumentTheme(theme);
  if (styles?.variables) applyHostStyleVariables(styles.variables);
}

function show(reply: Reply): void {
  store.say("");
  if ("line_items" in reply) {
    cart.show(reply);
    return;
  }
  const products = "products" in reply ? reply.products : "product" in reply ? [reply.product] : undefined;
  cards.replaceChildren(...(products ?? []).map((product) => productCard(product, store, cart.add)));
  if (!products) store.say(reply.messages?.map(({ content }) => content).join(" ") ?? "");
  else if (products.length === 0) store.say("No products found.");
}

app.addEventListener("hostcontextchanged", followHost);
app.addEventListener("toolcancelled", () => store.say("The request was canceled."));
app.addEventListener("toolinput", (input) => {
  const cartId = store.follow(input.arguments);
  if (cartId !== undefined) cart.open(cartId);
});
// A mistake in the call is the model's to mend, and would mean nothing to the buyer.
app.addEventListener("toolresult", (result) => {
  const reply = result.isError ? undefined : replyIn(result);
  if (reply) show(reply);
  else store.say("Nothing to show.");
});

await app.connect();
followHost(app.getHostContext() ?? {});
