import { afterAll, afterEach, expect } from "vitest";
import { startLiveStore } from "../support/live-store.ts";
import { startHooksSystem } from "./hooks-system.ts";

/** A live store on the fake Stripe, connected to a system of its own, for one test file. */
export async function openConnectedStore(options = {}) {
  const system = await startHooksSystem();
  const live = await startLiveStore(options);
  const { merchant } = live.store;
  afterAll(() => Promise.all([live.stop(), system.stop()]));
  afterEach(() => {
    system.intercept = undefined;
    live.stripe.intercept = undefined;
  });
  await merchant.connectShop(system.connection);
  await merchant.syncShop({});

  /** Retries all that waits, and returns once nothing does. */
  async function drained() {
    await expect.poll(async () => (await merchant.syncShop({})).waiting).toMatchObject({ orders: 0, updates: 0 });
  }
  return {
    ...live,
    system,
    merchant,
    drained,
    /** An order that the system has taken. */
    async takenOrder(options = undefined) {
      const order = await live.newOrder(options);
      await expect.poll(async () => (await merchant.getMerchantOrder({ id: order.id })).shop_order).toBeDefined();
      return { ...order, lines: system.orders.get(order.id).order.line_items.map(({ id }) => id) };
    },
    tellOf: (order_id, news) => system.tell(live.store, { orders: [{ order_id, ...news }] }),
    alertsOf: async (kind, orderId = undefined) =>
      (await merchant.listAlerts({ kind })).items.filter(({ order_id }) => order_id === orderId),
  };
}
