import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import type { MerchantOrder, OrderNotice } from "../../contracts/merchant/orders.ts";
import type { Order } from "../../contracts/shopping/order.ts";
import type { Chance } from "./chance.ts";
import type { Journal } from "./journal.ts";

const FAULT_ODDS = 0.05;
/** The store backs off for days, and the run has to end. */
const MOST_FAULTS_AN_ORDER = 2;

/** By order: each webhook's id and the state that it told of, in order of first arrival. */
export type Heard = Map<string, Map<string, string>>;

export interface Receiver {
  url: string;
  heard: Heard;
  stop(): void;
}

/** What the agent's and the merchant's views of one revision share. */
export function stateOf({ fulfillment, adjustments = [] }: Order | MerchantOrder): string {
  return `${fulfillment.events?.length ?? 0} events; ${adjustments.map(({ type, status }) => `${type} ${status}`)}`;
}

/** A webhook receiver that now and then answers 500, hangs up, or takes the event and loses its reply. */
export async function startFlakyReceiver(chance: Chance, journal: Journal): Promise<Receiver> {
  const heard: Heard = new Map();
  const faults = new Map<string, number>();
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => "");
    if (!body) return;
    const event: Order | OrderNotice = JSON.parse(body);
    const order = "data" in event ? event.data : event;
    const suffered = faults.get(order.id) ?? 0;
    const fault = suffered < MOST_FAULTS_AN_ORDER && chance.odds(FAULT_ODDS) && chance.pick(["500", "hang up", "lose"]);
    if (fault) {
      faults.set(order.id, suffered + 1);
      journal.count("receiver failures");
    }
    if (!fault || fault === "lose") {
      const events = heard.get(order.id) ?? new Map<string, string>();
      const id = String(request.headers["webhook-id"]);
      journal.count(events.has(id) ? "webhooks delivered again" : "webhooks delivered");
      heard.set(order.id, events.set(id, stateOf(order)));
    }
    if (fault === "hang up" || fault === "lose") response.destroy();
    else response.writeHead(fault ? 500 : 204).end();
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = server.address();
  if (!address || typeof address === "string") throw new Error("The receiver has no port.");
  return { url: `http://127.0.0.1:${address.port}`, heard, stop: () => server.close().closeAllConnections() };
}
