import * as v from "valibot";
import { refusal } from "../../../contracts/errors.ts";
import { Id, integer, Quantity } from "../../../contracts/primitives.ts";
import { PostalAddress } from "../../../contracts/shopping/buyer.ts";
import { SearchRequest } from "../../../contracts/shopping/catalog.ts";
import { CheckoutCreateRequest } from "../../../contracts/shopping/checkout.ts";
import { remember, variantIdsOf } from "../../assistant/catalog.ts";
import { applyEdit, type Edit, openCheckout, withBuyer, withQuantity, withShipping } from "../../assistant/edits.ts";
import { OPERATIONS, perform } from "../../assistant/operations.ts";
import { type Answer, Fields, type Turn } from "../../assistant/turn.ts";
import { asAgent } from "../../procedures/edge.ts";
import { parseInput } from "./parts.ts";

const PAYMENT_KEY = "a2a.ucp.checkout.payment";
/** Where the first release has the card to charge. */
const PAYMENT_DATA_KEY = `${PAYMENT_KEY}_data`;

export function hasPayment(fields: Fields): boolean {
  return PAYMENT_KEY in fields || PAYMENT_DATA_KEY in fields;
}

type EditAction = (turn: Turn, fields: Fields) => Promise<Edit>;

function taking<S extends v.GenericSchema>(
  schema: S,
  editOf: (input: v.InferOutput<S>, turn: Turn) => Edit | Promise<Edit>,
): EditAction {
  return async (turn, fields) => editOf(parseInput(schema, fields), turn);
}

/** The actions that change one thing about the conversation's checkout, and start one if need be. */
const EDITS = new Map<string, EditAction>(
  Object.entries({
    add_to_checkout: taking(v.object({ product_id: Id, quantity: v.optional(Quantity, 1) }), async (line, turn) =>
      withQuantity(await variantIdsOf(turn, line.product_id), (before) => before + line.quantity),
    ),
    set_quantity: taking(v.object({ product_id: Id, quantity: integer(0) }), async (line, turn) =>
      withQuantity(await variantIdsOf(turn, line.product_id), () => line.quantity),
    ),
    remove_from_checkout: taking(v.object({ product_id: Id }), async (line, turn) =>
      withQuantity(await variantIdsOf(turn, line.product_id), () => 0),
    ),
    set_buyer: taking(v.object({ buyer: Fields }), ({ buyer }) => withBuyer(buyer)),
    set_shipping: taking(
      v.object({ address: v.optional(PostalAddress), option_id: v.optional(Id) }),
      ({ address, option_id }) => withShipping(address, option_id),
    ),
    set_discounts: taking(v.object({ discounts: Fields }), (change) => () => change),
  }),
);

/** The specification shows the payment both as `{instruments}` and as one bare instrument. */
function paymentOf({ [PAYMENT_KEY]: payment, [PAYMENT_DATA_KEY]: payment_data }: Fields): Fields {
  if (payment === undefined) return payment_data === undefined ? {} : { payment_data };
  return { payment: v.is(Fields, payment) && "handler_id" in payment ? { instruments: [payment] } : payment };
}

/** Carries out a message's data parts. */
export async function act(turn: Turn, action: string, fields: Fields): Promise<Answer> {
  // A question that the store asked in words is not answered by a data part.
  Object.assign(turn.memory, { pending: undefined, last: undefined });
  const editAction = EDITS.get(action);
  if (editAction) {
    const edit = await editAction(turn, fields);
    // A wrong field is refused before the checkout is read, since a refusal could not show it.
    await asAgent(turn.context, async ({ release }) =>
      parseInput(CheckoutCreateRequest, release.requestUp("createCheckout", edit(undefined))),
    );
    return applyEdit(turn, await openCheckout(turn), edit);
  }
  const operation = OPERATIONS.get(action);
  if (!operation) {
    const known = [...EDITS.keys(), ...OPERATIONS.keys()].join(", ");
    throw refusal("invalid_request", `$.action must be one of ${known}.`, { path: "$.action" });
  }
  const answer = await perform(turn, operation, { ...fields, ...paymentOf(fields) });
  const { product, products, pagination } = answer.summary;
  if (operation === "searchCatalog" && products) {
    remember(turn, v.parse(SearchRequest, fields), products, pagination?.cursor);
  }
  if (product) turn.memory.focus = { id: product.id, words: [] };
  return answer;
}
