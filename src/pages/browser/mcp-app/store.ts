import type { App } from "@modelcontextprotocol/ext-apps";
import * as v from "valibot";
import type { Cart } from "../../../../contracts/shopping/cart.ts";
import type { ProductResponse, SearchResponse } from "../../../../contracts/shopping/catalog.ts";
import type { ErrorResponse } from "../../../../contracts/shopping/envelope.ts";
import { formatMoney } from "../../../commerce/money.ts";

export type Reply = SearchResponse | ProductResponse | Cart | ErrorResponse;

/** The store and the conversation, both reached through the host. */
export interface Store {
  /** Takes the platform from the call that the app was shown for, and gives the id of the cart to carry on with. */
  follow(input: Record<string, unknown> | undefined): string | undefined;
  call(tool: string, input: object): Promise<Reply>;
  /** Runs one of the buyer's actions, after any that are under way, and shows why if it fails. */
  act(action: () => Promise<void>): void;
  say(text: string): void;
  /** Tells the model and the host of a cart that the buyer has changed. */
  remember(cart: Cart): Promise<void>;
  openLink(url: string): Promise<void>;
}

const Meta = v.object({ "ucp-agent": v.optional(v.unknown()), cart_id: v.optional(v.string()) });

export function money(amount: number, currency: string): string {
  return formatMoney(amount, currency, document.documentElement.dataset.locale ?? "en-US");
}

function isReply(content: unknown): content is Reply {
  return typeof content === "object" && content !== null && "ucp" in content;
}

export function replyIn({ structuredContent }: { structuredContent?: unknown }): Reply | undefined {
  return isReply(structuredContent) ? structuredContent : undefined;
}

function summaryOf({ id, line_items }: Cart): string {
  const lines = line_items.map(({ item, quantity }) => ({ item: { id: item.id, title: item.title }, quantity }));
  return `The buyer changed cart ${id}. Keep to this cart, and send its id as meta.cart_id with searches. It now holds: ${JSON.stringify(lines)}`;
}

export function connectStore(app: App, say: Store["say"]): Store {
  let agent: unknown;
  let pending = Promise.resolve();
  return {
    say,
    follow(input) {
      const meta = v.is(Meta, input?.meta) ? input.meta : {};
      agent = meta["ucp-agent"];
      const saved = app.getHostContext()?.viewState?.cart_id;
      return typeof saved === "string" ? saved : meta.cart_id;
    },
    async call(name, input) {
      const meta = agent === undefined ? {} : { "ucp-agent": agent };
      const reply = replyIn(await app.callServerTool({ name, arguments: { meta, ...input } }));
      if (!reply) throw new Error("The store's answer could not be read.");
      return reply;
    },
    act(action) {
      pending = pending.then(action).catch((error: unknown) => {
        say(`That did not work. ${error instanceof Error ? error.message : ""}`);
      });
    },
    async remember(cart) {
      const { updateModelContext, viewState } = app.getHostCapabilities() ?? {};
      // The cart has changed whatever the host makes of these.
      await Promise.allSettled([
        updateModelContext && app.updateModelContext({ content: [{ type: "text", text: summaryOf(cart) }] }),
        viewState && !viewState.readOnly && app.setViewState({ cart_id: cart.id }),
      ]);
    },
    async openLink(url) {
      const opened = app.getHostCapabilities()?.openLinks && !(await app.openLink({ url })).isError;
      if (!opened) say(`Open this link in your browser: ${url}`);
    },
  };
}
