import type { BuyerInput, PostalAddress } from "../../../contracts/shopping/buyer.ts";
import type { CheckoutCreateRequest } from "../../../contracts/shopping/checkout.ts";
import type { FulfillmentInput } from "../../../contracts/shopping/fulfillment.ts";
import type { Draft } from "../baskets/draft.ts";

export const MAX_SAVED_ADDRESSES = 10;

export type SavedAddress = PostalAddress & { id: string };
export type Contact = Pick<BuyerInput, "first_name" | "last_name" | "phone_number">;

/** What the store keeps of a buyer who has proved their email address. */
export interface Account {
  id: string;
  email: string;
  contact: Contact;
  /** The one used last comes first. */
  addresses: SavedAddress[];
}

type MethodInput = NonNullable<FulfillmentInput["methods"]>[number];

/** The account's name and phone go only with its own email address. */
function withContact(sent: BuyerInput | undefined, { email, contact }: Account): BuyerInput {
  const given = sent?.email?.trim().toLowerCase();
  if (sent && given && given !== email) return sent;
  const named = sent?.first_name !== undefined || sent?.last_name !== undefined;
  return { ...(named ? { phone_number: contact.phone_number } : contact), ...sent, email: sent?.email || email };
}

function withAddresses(method: MethodInput, saved: SavedAddress[], offers: boolean): MethodInput {
  if (method.type !== undefined && method.type !== "shipping") return method;
  const savedAs = (id: string | undefined): SavedAddress | undefined => saved.find((address) => address.id === id);
  const sent = (method.destinations ?? []).map((destination) => {
    const { id, type: _type, ...address } = destination;
    return (Object.keys(address).length === 0 && savedAs(id)) || destination;
  });
  const chosenId = method.selected_destination_id;
  const chosen = savedAs(chosenId);
  if (sent.length === 0)
    return chosen || (offers && chosenId === undefined) ? { ...method, destinations: saved } : method;
  return { ...method, destinations: chosen && !sent.some(({ id }) => id === chosenId) ? [...sent, chosen] : sent };
}

/**
 * Fills in what a request leaves out. A lone destination counts as chosen, so the saved ones never take the place of
 * one that an earlier request gave, or of a pickup: an update that forgot it would send the parcel elsewhere.
 */
export function withSavedDetails<R extends CheckoutCreateRequest>(request: R, account: Account, earlier: Draft): R {
  const { addresses } = account;
  const isSaved = ({ id }: { id: string }): boolean => addresses.some((address) => address.id === id);
  const sent = request.fulfillment?.methods ?? [];
  const given = (earlier.shipping ?? earlier.pickup?.set_aside)?.destinations ?? [];
  const collects = earlier.pickup !== undefined && sent[0]?.type !== "shipping";
  const offers = addresses.length > 0 && !collects && given.every(isSaved);
  const methods = sent.length === 0 && offers ? [{ type: "shipping" }] : sent;
  return {
    ...request,
    buyer: withContact(request.buyer, account),
    fulfillment: { ...request.fulfillment, methods: methods.map((method) => withAddresses(method, addresses, offers)) },
  };
}
