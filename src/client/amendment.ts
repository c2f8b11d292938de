import type { BuyerInput, Context, PostalAddress } from "../../contracts/shopping/buyer.ts";
import type { Cart, CartUpdateRequest } from "../../contracts/shopping/cart.ts";
import type { Checkout, CheckoutUpdateRequest } from "../../contracts/shopping/checkout.ts";
import type { FulfillmentInput } from "../../contracts/shopping/fulfillment.ts";
import type { LineItem, LineItemInput } from "../../contracts/shopping/line-items.ts";

type Clearable<T> = { [Member in keyof T]?: T[Member] | null };

/** What to change in a cart. `buyer` and `context` change member by member, and `null` clears a member. */
export interface CartChanges extends Partial<Omit<CartUpdateRequest, "id" | "buyer" | "context">> {
  id: string;
  buyer?: Clearable<BuyerInput>;
  context?: Clearable<Context>;
}

export interface CheckoutChanges extends CartChanges, Pick<CheckoutUpdateRequest, "fulfillment" | "payment"> {
  /** Becomes the one destination. Rates belong to an address, so the rate is chosen afresh. */
  shipping_address?: PostalAddress;
  /** The id of one of the checkout's shipping options. */
  shipping_option_id?: string;
}

type Method = NonNullable<FulfillmentInput["methods"]>[number];

function merged<T extends object>(present: T | undefined, changes: Clearable<T> | undefined): Partial<T> | undefined {
  if (!changes) return present;
  const result: Partial<T> = { ...present };
  for (const member in changes) {
    const value = changes[member];
    if (value === null) delete result[member];
    else if (value !== undefined) result[member] = value;
  }
  return result;
}

/** Only what the store adds is taken out. Another store's `quantity_unit` decides what the quantity means. */
function asRequested({ totals: _totals, item, ...line }: LineItem): LineItemInput {
  const { title: _title, price: _price, image_url: _image, ...named } = item;
  return { ...line, item: named };
}

/** The update that leaves a cart as it is, but for the changes. */
export function amendedCart(cart: Omit<Cart, "links">, changes: CartChanges): CartUpdateRequest {
  return {
    ...changes,
    line_items: changes.line_items ?? cart.line_items.map(asRequested),
    buyer: merged<BuyerInput>(cart.buyer, changes.buyer),
    context: merged(cart.context, changes.context),
    discounts: changes.discounts ?? (cart.discounts && { codes: cart.discounts.codes }),
  };
}

export function amendedCheckout(checkout: Checkout, changes: CheckoutChanges): CheckoutUpdateRequest {
  const { shipping_address: address, shipping_option_id: optionId, fulfillment, payment, ...rest } = changes;
  const update = amendedCart(checkout, rest);
  const lineIds = update.line_items.flatMap(({ id }) => id ?? []);
  let methods = fulfillment ? (fulfillment.methods ?? []) : methodsOf(checkout, lineIds);
  if (address || optionId) {
    const shipping = methods.find(({ type = "shipping" }) => type === "shipping");
    const changed = withShipping(shipping ?? { type: "shipping", line_item_ids: lineIds }, address, optionId);
    methods = shipping ? methods.map((method) => (method === shipping ? changed : method)) : [...methods, changed];
  }
  return {
    ...update,
    fulfillment: methods.length > 0 ? { ...fulfillment, methods } : fulfillment,
    payment: payment ?? (checkout.payment?.instruments?.length ? checkout.payment : undefined),
  };
}

/** A new line has no id yet, so the store is left to say which method carries it. */
function methodsOf({ fulfillment }: Checkout, lineIds: string[]): Method[] {
  return (fulfillment?.methods ?? []).map((method) => ({
    id: method.id,
    type: method.type,
    line_item_ids: method.line_item_ids.filter((id) => lineIds.includes(id)),
    destinations: method.destinations,
    selected_destination_id: method.selected_destination_id,
    groups: method.groups?.map(({ id, selected_option_id }) => ({ id, selected_option_id })),
  }));
}

function withShipping(method: Method, address: PostalAddress | undefined, optionId: string | undefined): Method {
  const groups = method.groups?.length ? method.groups : [{}];
  return {
    ...method,
    ...(address && { destinations: [address], selected_destination_id: undefined }),
    groups: optionId ? groups.map((group) => ({ ...group, selected_option_id: optionId })) : undefined,
  };
}
