import { connect, StoreError, unwrap } from "../../src/client/index.ts";

/** One signed purchase that touches all that differs between runtimes. It is bundled for Workers and browsers. */
export async function purchase({ url, profile, signingKey, transport, request, payment }) {
  const store = await connect(url, { profile, signingKey, transport, requireSignedCompletion: true });
  const [found, refusal, checkout] = await Promise.all([
    store.searchCatalog({ query: "running shoes" }).then(unwrap),
    store.createCart({ line_items: [{ item: { id: "x" }, quantity: 0 }] }).catch((error) => error),
    store.createCheckout(request).then(unwrap),
  ]);
  const ap2 = { checkout_mandate: await store.createMandate(checkout) };
  const statuses = [];
  for await (const { id, status } of store.watchCheckout({ id: checkout.id })) {
    if (statuses.push(status) === 1) await store.completeCheckout({ id, ...payment, ap2 });
  }
  return {
    found: found.products.length > 0,
    refusal: refusal instanceof StoreError && [refusal.code, refusal.body.path],
    statuses: [statuses[0], statuses.at(-1)],
  };
}
