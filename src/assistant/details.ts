import type { Location } from "../../contracts/common/locations.ts";
import type { Checkout } from "../../contracts/shopping/checkout.ts";
import { homeCountries } from "../answers/places.ts";
import { inWords, keysIn } from "../answers/words.ts";
import { pickupLocations } from "../commerce/locations/pickup.ts";
import { bestFor, locationView } from "../commerce/locations/search.ts";
import { totalOf } from "../commerce/money.ts";
import { EMPTY } from "./changes.ts";
import {
  applyEdit,
  beside,
  destinationIn,
  type Edit,
  openCheckout,
  pickupAt,
  withBuyer,
  withShipping,
} from "./edits.ts";
import { nameOf, readAddress } from "./reading/addresses.ts";
import type { Detail } from "./reading/details.ts";
import type { Answer, Turn } from "./turn.ts";

type Rate = NonNullable<
  NonNullable<NonNullable<NonNullable<Checkout["fulfillment"]>["methods"]>[number]["groups"]>[number]["options"]
>[number];

/** The rate that arrives first, by its dates or else by the days in its description. Nothing if any does not say. */
function fastest(rates: readonly Rate[]): Rate | undefined {
  const byDate = rates.map(({ latest_fulfillment_time }) => Date.parse(latest_fulfillment_time ?? ""));
  const byDays = rates.map(({ description }) => Number(/(\d+) (?:\w+ )?days?/.exec(description?.plain ?? "")?.[1]));
  const waits = [byDate, byDays].find((each) => each.every(Number.isFinite));
  return rates.length === 1 ? rates[0] : waits && rates[waits.indexOf(Math.min(...waits))];
}

function rateChoice({ fulfillment }: Checkout, name: string): Edit | Answer {
  if (fulfillment?.methods?.[0]?.type === "pickup")
    return { text: "This order is for pickup. To have it shipped, tell me the address." };
  const rates = fulfillment?.methods?.[0]?.groups?.[0]?.options ?? [];
  const byPrice = rates.toSorted((a, b) => totalOf(a.totals) - totalOf(b.totals));
  const rate =
    rates.find(({ id, title }) => id === name || keysIn(name).every((key) => keysIn(title).includes(key))) ??
    (/^(?:fast|quick)(?:er|est)?$/.test(name) ? fastest(rates) : undefined) ??
    (/^cheap(?:er|est)?$/.test(name) ? byPrice[0] : undefined) ??
    (name === "free" ? rates.find(({ totals }) => totalOf(totals) === 0) : undefined);
  if (rate) return withShipping(undefined, rate.id);
  const titles = rates.map(({ title }) => title).join(", ");
  return { text: titles ? `The shipping choices are: ${titles}.` : "The rates are known once there is an address." };
}

function locationsMeant({ context }: Turn, words: string): Location[] {
  return bestFor(
    words,
    pickupLocations(context.config).map((location) => locationView(location, true, Date.now())),
  );
}

function pickupChoice(turn: Turn, words: string): Edit | Answer {
  const [meant, another] = locationsMeant(turn, words);
  if (meant && !another) return () => ({ fulfillment: pickupAt(meant.id) });
  const names = locationsMeant(turn, meant ? words : "").map(({ name }) => name);
  if (names.length === 0) return { text: "The store does not offer pickup." };
  return { text: `Pickup is at ${inWords(names)}. Say which, as in "pick up at ${names[0]}".` };
}

function codesWith({ discounts }: Checkout, code: string): Edit {
  // Codes that were turned down are dropped, so that mistyping never fills the list.
  const applied = (discounts?.applied ?? []).flatMap((own) => own.code?.toUpperCase() ?? []);
  return () => ({ discounts: { codes: code === "" ? [] : [...new Set([...applied, code])] } });
}

function editFor(turn: Turn, checkout: Checkout | undefined, detail: Detail): Edit | Answer {
  const { context } = turn;
  const destination = destinationIn(checkout);
  const rate = checkout?.fulfillment?.methods?.[0]?.groups?.[0]?.selected_option_id ?? undefined;
  switch (detail.kind) {
    case "email":
      return withBuyer({ email: detail.value });
    case "phone":
      return withBuyer({ phone_number: detail.value });
    case "name": {
      const name = nameOf(detail.value);
      // A parcel for somebody else keeps its recipient.
      const parcel =
        destination && !destination.first_name ? withShipping({ ...destination, ...name }, rate) : undefined;
      return (own) => ({ ...withBuyer(name)(own), ...parcel?.(own) });
    }
    case "address": {
      const address = readAddress(detail.value, homeCountries(context.config.settings));
      const { first_name, last_name } = address.first_name ? address : (destination ?? checkout?.buyer ?? {});
      return checkout
        ? withShipping({ ...address, first_name, last_name }, undefined)
        : { text: `Add something first, and then tell me where to send it.` };
    }
    case "address_part":
      return destination
        ? withShipping({ ...destination, ...detail.part }, undefined)
        : { text: "Tell me the whole address first, starting with the street." };
    case "code":
      return checkout ? codesWith(checkout, detail.value) : EMPTY;
    case "pickup":
      return checkout ? pickupChoice(turn, detail.value) : EMPTY;
    case "rate":
      return checkout ? rateChoice(checkout, detail.value) : EMPTY;
  }
}

/** Puts a detail into the checkout. An address is read back, so that a misreading is seen. */
export async function takeDetail(turn: Turn, detail: Detail): Promise<Answer> {
  const checkout = await openCheckout(turn);
  const edit = editFor(turn, checkout, detail);
  if (typeof edit !== "function") return beside(turn, checkout, edit);
  const answer = await applyEdit(turn, checkout, edit);
  if (detail.kind === "pickup")
    return { ...answer, text: `I chose pickup at ${locationsMeant(turn, detail.value)[0]?.name}. ${answer.text}` };
  if (detail.kind !== "address") return answer;
  const { first_name, last_name, ...lines } = readAddress(detail.value, homeCountries(turn.context.config.settings));
  const read = [[first_name, last_name].join(" ").trim(), ...Object.values(lines)].filter(Boolean);
  return { ...answer, text: `I read the address as: ${read.join(", ")}. ${answer.text}` };
}
