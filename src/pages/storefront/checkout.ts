import * as v from "valibot";
import { refusal } from "../../../contracts/errors.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import { isErrorResponse } from "../../../contracts/shopping/envelope.ts";
import { FulfillmentInput } from "../../../contracts/shopping/fulfillment.ts";
import { PaymentInput } from "../../../contracts/shopping/payment.ts";
import { asBuyer } from "../../procedures/clients.ts";
import { contextOf, formOf, parseJson } from "../../transports/http.ts";
import { checkoutUpdate, dropIfStale, switchesMethod } from "./basket-form.ts";
import { CHANGED_MEANWHILE } from "./basket-summary.tsx";
import { presentCheckout } from "./checkout-page.tsx";
import { challengeOf, testPayment } from "./checkout-payment.tsx";
import { delegationsOf, embeddingOf } from "./embedding.ts";
import { keyOf, type PageContext, reload } from "./navigation.ts";
import { showNotFound } from "./problem.tsx";

const HostAnswer = v.object({ payment: v.optional(PaymentInput), fulfillment: v.optional(FulfillmentInput) });
type HostAnswer = v.InferOutput<typeof HostAnswer>;

/** The part of a checkout that a host supplied. Only a step that it was allowed to take over is read. */
function hostAnswerIn(c: PageContext, checkout: Checkout, form: URLSearchParams): HostAnswer {
  const step = form.get("delegation");
  if (step === null) return {};
  const embedding = embeddingOf(c);
  if (!embedding || !delegationsOf(embedding, checkout).includes(step))
    throw refusal("invalid_request", "The store does not let the host handle this step.");
  const sent = parseJson(new TextEncoder().encode(form.get("answer") ?? ""));
  const answer = v.safeParse(HostAnswer, embedding.release.requestUp("updateCheckout", sent));
  const part = step.startsWith("payment.") ? "payment" : "fulfillment";
  if (!answer.success || !answer.output[part])
    throw refusal("invalid_request", `The host's answer has no valid checkout.${part}.`);
  return { [part]: answer.output[part] };
}

/** An agent may only be warned of this, but a buyer whose form has the field must fill it in. */
function lacksRecipient({ messages = [] }: Checkout, form: URLSearchParams): boolean {
  return form.has("address.first_name") && messages.some(({ path }) => path?.endsWith("].first_name"));
}

/** A host answers with all the buyer's instruments, and a completion takes only the one that was picked. */
function hostPayment(answer: PaymentInput | undefined): PaymentInput | undefined {
  const picked = answer?.instruments?.filter(({ selected, credential }) => selected && credential);
  return picked?.length === 1 ? { instruments: picked } : answer;
}

async function pay(c: PageContext, form: URLSearchParams, fromHost: PaymentInput | undefined): Promise<Response> {
  const { id, secret } = keyOf(c);
  const context = contextOf(c);
  const total = form.get("total");
  const buyer = asBuyer(context, {
    secret,
    shown: total ? { total: Number(total), currency: form.get("currency") ?? "" } : undefined,
    delegated: fromHost !== undefined,
  });
  const checkout = await buyer.completeCheckout({
    id,
    payment: hostPayment(fromHost) ?? testPayment(form, context.config),
  });
  if (isErrorResponse(checkout)) return showNotFound(c, "checkout", embeddingOf(c));
  return presentCheckout(c, checkout, { attempted: true, handOff: true });
}

export async function showCheckout(c: PageContext): Promise<Response> {
  const { id, secret } = keyOf(c);
  const checkout = await asBuyer(contextOf(c), { secret }).getCheckout({ id });
  return isErrorResponse(checkout) ? showNotFound(c, "checkout", embeddingOf(c)) : presentCheckout(c, checkout);
}

export async function changeCheckout(c: PageContext): Promise<Response> {
  const { id, secret } = keyOf(c);
  const embedding = embeddingOf(c);
  const form = formOf(c);
  const intent = form.get("intent");
  const buyer = asBuyer(contextOf(c), { secret });
  const before = await buyer.getCheckout({ id });
  if (isErrorResponse(before)) return showNotFound(c, "checkout", embedding);

  const challenge = challengeOf(before);
  const editing = form.has("shown");
  // A form from a state that has passed, as after a double click, changes nothing.
  if (challenge && editing) return presentCheckout(c, before, { handOff: intent === "pay" });
  if (challenge && intent !== "edit") return challenge.url ? reload(c) : pay(c, form, undefined);
  if (!challenge && !(editing && ["incomplete", "ready_for_complete"].includes(before.status))) return reload(c);

  const host = hostAnswerIn(c, before, form);
  const stale = dropIfStale(before, form);
  const checkout = await buyer.updateCheckout({ ...checkoutUpdate(before, form), ...host });
  if (isErrorResponse(checkout)) return presentCheckout(c, before, { extra: checkout.messages });
  if (stale) return presentCheckout(c, checkout, { extra: [CHANGED_MEANWHILE] });
  // The store keeps the earlier place when it refuses the selected one, and that must not be paid for.
  if (checkout.messages?.some(({ code, path }) => code === "invalid" && path?.endsWith(".selected_destination_id")))
    return presentCheckout(c, checkout, { attempted: true });
  if (switchesMethod(before, form)) return reload(c);
  // A code that was typed but not yet applied may be refused, and the buyer should see that before paying.
  if ((intent !== "pay" && intent !== "continue") || (intent === "pay" && form.get("code")?.trim())) return reload(c);
  if (checkout.status !== "ready_for_complete" || lacksRecipient(checkout, form))
    return presentCheckout(c, checkout, { attempted: true });
  return intent === "pay" ? pay(c, form, host.payment) : reload(c, { saved: true });
}
