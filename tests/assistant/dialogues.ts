import { json } from "../cli/run.ts";
import { codesOf } from "../support/agent.ts";
import { sharedPath } from "../support/shared.ts";
import { shopperFor } from "../transports/a2a/shopper.ts";

export async function importCatalog(store, file) {
  await json(["import", sharedPath("catalogs", file), "--replace"], { store });
  await store.stock();
}

/** All of a checkout that a sentence can change. */
function stateOf(checkout) {
  const open = checkout?.status === "canceled" ? undefined : checkout;
  const [method] = open?.fulfillment?.methods ?? [];
  return {
    lines: Object.fromEntries((open?.line_items ?? []).map(({ item, quantity }) => [item.title, quantity])),
    address: method?.destinations?.[0],
    email: open?.buyer?.email,
    rate: method?.groups?.[0]?.selected_option_id,
    code: open?.discounts?.codes?.[0],
  };
}

const priceOf = ({ variants }) => variants[0].price.amount;
const cheapestOf = (products) =>
  products.filter(({ variants }) => variants[0].availability.available).toSorted((a, b) => priceOf(a) - priceOf(b))[0];

function titleOf(line, listed) {
  if (line === "cheapest") return cheapestOf(listed)?.variants[0].title;
  return typeof line === "number" ? listed[line - 1]?.variants[0].title : line;
}

/** `wrong` is a change to the checkout that the label does not ask for. `missed` is anything else that falls short. */
function judge(step, reply, before, after, listed) {
  const [wrong, missed] = [[], []];
  const wanted = Object.fromEntries((step.cart ?? []).map(([line, units]) => [titleOf(line, listed), units]));
  for (const title of Object.keys({ ...before.lines, ...after.lines, ...wanted })) {
    const [was, is] = [before.lines[title] ?? 0, after.lines[title] ?? 0];
    if (is !== (wanted[title] ?? was)) (is === was ? missed : wrong).push(`${is} × ${title}`);
  }
  for (const field of ["address", "email", "rate", "code"]) {
    const changed = JSON.stringify(before[field]) !== JSON.stringify(after[field]);
    const asLabelled =
      field === "address"
        ? Object.entries(step.address ?? {}).every(([name, value]) => after.address?.[name] === value)
        : after[field] === step[field];
    // An address brings a first rate with it.
    if (step[field] === undefined && changed && !(field === "rate" && step.address)) wrong.push(field);
    if (step[field] !== undefined && !asLabelled) (changed ? wrong : missed).push(JSON.stringify(after[field]));
  }
  const products = reply.catalog?.products ?? [];
  const facts = ({ title, categories, tags, variants }) => JSON.stringify([title, categories, tags, variants[0].title]);
  if (step.shows && !(products.length > 0 && products.slice(0, 3).every((product) => step.shows.test(facts(product)))))
    missed.push("shows");
  if (!step.shows && !step.mayList && products.length > 0) missed.push("lists products");
  if (step.under && products.some((product) => priceOf(product) >= step.under)) missed.push("under");
  if (step.first && products.some((product) => priceOf(product) < priceOf(products[0]))) missed.push("first");
  if (step.says && !step.says.test(reply.text)) missed.push("says");
  if (step.never?.test(JSON.stringify(reply))) missed.push("never");
  if (Boolean(step.unknown) !== codesOf(reply.ask ?? {}).includes("unanswered") && !step.mayList)
    missed.push("unknown");
  return { say: step.say, wrong, missed, text: reply.text };
}

/** Plays dialogues through the official A2A client, and judges each sentence by the checkout as REST shows it. */
export async function play(store, agent, dialogues) {
  const verdicts = [];
  for (const dialogue of dialogues) {
    const shopper = await shopperFor(store);
    let [id, listed, before] = [undefined, [], stateOf(undefined)];
    for (const step of dialogue) {
      const reply = await shopper.say(step.say);
      id = reply.checkout?.id ?? id;
      const after = stateOf(id && (await agent.getCheckout(id)));
      verdicts.push(judge(step, reply, before, after, listed));
      if (process.env.TILLHOUSE_TEST_DIALOGUES) console.log(`> ${step.say}\n${reply.text}`);
      [listed, before] = [reply.catalog?.products ?? listed, after];
    }
  }
  return verdicts;
}
