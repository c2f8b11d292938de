import type { Message } from "../../../contracts/shopping/envelope.ts";
import { METHOD_PATH } from "../../commerce/shipping.ts";
import type { Tone } from "../layout.tsx";

/** What a redirect can ask the next page to say. The address carries only the name, so no link can put words on a page. */
const FLASH_TEXTS = {
  bad_link: "That link could not be read. You can still find what you are after here.",
  unavailable: "What you asked for is out of stock or no longer sold.",
  choose: "Choose your options, then add this product to your cart.",
};
export type Flash = keyof typeof FLASH_TEXTS;
export const FLASHES: ReadonlyMap<string, string> = new Map(Object.entries(FLASH_TEXTS));

/** The store's messages speak to agents. These say the same to a person, by the last step of the message's path. */
const FIELD_PROBLEMS = new Map([
  ["email", "Enter an email address, such as name@example.com."],
  ["phone_number", "Enter a phone number, or turn off text messages below."],
  ["first_name", "Enter the recipient's name."],
  ["street_address", "Enter a street address."],
  ["address_locality", "Enter a city or town."],
  ["address_country", "Choose a country."],
  ["selected_option_id", "Choose a shipping method."],
  ["selected_destination_id", "Confirm the shipping address."],
  ["destinations", "Add a shipping address."],
]);

/** What is wrong with these depends on the country, and the message says how to mend it. */
const SPOKEN_AS_IS = new Set(["address_region", "postal_code"]);

const REWORDED = new Map([
  ["item_unavailable", "An item is no longer for sale. It is left out when you go on."],
  ["quantity_unit_mismatch", "This store sells whole items only. Check the quantities before you go on."],
]);

/** Shown by other means, or of no use to a buyer. */
const UNSPOKEN = new Set(["payment_challenge", "eligibility_not_accepted"]);

export interface Remarks {
  notices: { tone: Tone; text: string }[];
  /** What is wrong with a form field, by its name. */
  fields: ReadonlyMap<string, string>;
}

/** Sorts messages into notices and field problems. An empty field is no fault until the buyer has tried to go on. */
export function remarksOn(messages: readonly Message[] = [], attempted = false): Remarks {
  const notices = new Map<string, Tone>();
  const fields = new Map<string, string>();
  for (const { type, code = "", path = "", content } of messages) {
    const field = path.split(".").at(-1) ?? "";
    if (path === `${METHOD_PATH}.type`) {
      notices.set("Pickup is not available. Please have the order shipped.", type);
      continue;
    }
    const problem = SPOKEN_AS_IS.has(field) ? content : FIELD_PROBLEMS.get(field);
    if (UNSPOKEN.has(code) || (code === "missing" && !attempted)) continue;
    if (problem) fields.set(field, problem);
    else notices.set(REWORDED.get(code) ?? content, type);
  }
  if (attempted && fields.size > 0) notices.set("Some details need your attention. They are marked below.", "error");
  return { notices: [...notices].map(([text, tone]) => ({ tone, text })), fields };
}
