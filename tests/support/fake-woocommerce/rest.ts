import { Refusal } from "./catalog.ts";
import * as orders from "./orders.ts";

function page(list, query) {
  const { include, code, status, created_via, after = "", modified_after = "", per_page = 10, page = 1 } = query;
  if (per_page > 100) throw new Refusal(400, "rest_invalid_param");
  const fits = (each) =>
    (!include || include.split(",").includes(String(each.id))) &&
    (!code || each.code === code.toLowerCase()) &&
    (!created_via || each.created_via === created_via) &&
    (status ? each.status === status : each.status !== "trash") &&
    (!after || each.date_created_gmt > after) &&
    (!modified_after || each.date_modified_gmt > modified_after);
  const start = Number(query.offset ?? (page - 1) * per_page);
  const found = [];
  for (let step = 0; step < list.length && found.length < start + Number(per_page); step++) {
    const each = list[query.order === "asc" ? step : list.length - 1 - step];
    if (fits(each)) found.push(each);
  }
  return found.slice(start);
}

/** The REST API's routes, each taking the ids in its path, then the body, then the query. */
export function routesOf(shop) {
  const remove = (list, id) => list.splice(list.indexOf(shop.find(list, id)), 1)[0];
  const order = (id) => shop.find(shop.orders, id);
  const product = (id) => shop.find(shop.products, id);
  const children = (id, query) =>
    page(
      shop.products.filter(({ parent_id }) => parent_id === Number(id)),
      query,
    ).map((each) => shop.shown(each));
  const save = (id, body) => shop.shown(shop.touch(Object.assign(product(id), body)));
  const withoutSecret = ({ secret: _secret, ...webhook }) => webhook;
  const listed = (path, list, blank) => ({
    [`GET ${path}`]: (_, __, query) => page(list, query),
    [`POST ${path}`]: (_, body) => shop.add(list, { ...structuredClone(blank), ...body }),
    [`PUT ${path}/#`]: ([id], body) => Object.assign(shop.find(list, id), body),
    [`DELETE ${path}/#`]: ([id]) => remove(list, id),
  });
  const settings = Object.entries(shop.options).flatMap(([group, options]) => [
    [`GET settings/${group}`, () => Object.entries(options).map(([id, value]) => ({ id: `woocommerce_${id}`, value }))],
    ...Object.keys(options).map((id) => [
      `PUT settings/${group}/woocommerce_${id}`,
      (_, { value }) => Object.assign(options, { [id]: value }),
    ]),
  ]);
  return {
    ...Object.fromEntries(settings),
    ...listed("taxes", shop.taxes, { shipping: true }),
    ...listed("coupons", shop.coupons, { used_by: [], usage_limit_per_user: null }),
    ...listed("products/categories", shop.categories, { parent: 0 }),
    ...listed("shipping/zones", shop.zones, { locations: [], methods: [] }),
    "PUT shipping/zones/#/locations": ([id], locations) => Object.assign(shop.find(shop.zones, id), { locations }),
    "POST shipping/zones/#/methods": ([id], body) => shop.add(shop.find(shop.zones, id).methods, body),
    "GET data/countries/DE": () => ({ states: [{ code: "DE-BY", name: "Bavaria" }] }),
    "GET customers": () => [],

    "GET products": (_, __, query) => children(0, query),
    "GET products/#": ([id]) => shop.shown(product(id)),
    "GET products/#/variations": ([id], _, query) => children(id, query),
    "POST products": (_, body) => shop.shown(shop.addProduct(body)),
    "POST products/#/variations": ([id], body) => shop.shown(shop.addProduct(body, Number(id))),
    "PUT products/#": ([id], body) => save(id, body),
    "PUT products/#/variations/#": ([, id], body) => save(id, body),
    // Only moving to the trash sends a webhook.
    "DELETE products/#": ([id], _, { force }) =>
      force ? remove(shop.products, id) : shop.touch(Object.assign(product(id), { status: "trash" }), "deleted"),

    "GET webhooks": (_, __, query) => page(shop.webhooks, query).map(withoutSecret),
    "PUT webhooks/#": ([id], body) => withoutSecret(Object.assign(shop.find(shop.webhooks, id), body)),
    "POST webhooks/batch": (_, { create = [], update = [], delete: gone = [] }) => ({
      create: create.map((body) => withoutSecret(shop.add(shop.webhooks, { ...body, failures: 0 }))),
      update: update.map((body) => withoutSecret(Object.assign(shop.find(shop.webhooks, body.id), body))),
      delete: gone.map((id) => withoutSecret(remove(shop.webhooks, id))),
    }),

    "GET orders": (_, __, query) => page(shop.orders, query).map(orders.shownOrder),
    "GET orders/#": ([id]) => orders.shownOrder(order(id)),
    "POST orders": (_, body) => orders.shownOrder(orders.create(shop, body)),
    "PUT orders/#": ([id], body) => orders.shownOrder(orders.change(shop, order(id), body)),
    "DELETE orders/#": ([id]) => orders.shownOrder(remove(shop.orders, id)),
    "GET orders/#/refunds": ([id], _, query) => page(order(id).refunds, query),
    "POST orders/#/refunds": ([id], body) => orders.refund(shop, order(id), body),
    "GET orders/#/notes": ([id]) => order(id).notes.toReversed(),
    "POST orders/#/notes": ([id], body) => orders.note(shop, order(id), body),
    "GET orders/#/fulfillments": ([id]) => order(id).fulfillments,
    "POST orders/#/fulfillments": ([id], body) => orders.fulfill(shop, order(id), body),
  };
}
