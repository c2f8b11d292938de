import { mapEventIterator } from "@orpc/client";
import type { InferContractRouterInputs, InferContractRouterOutputs } from "@orpc/contract";
import { call } from "@orpc/server";
import type { StandardHandlerOptions } from "@orpc/server/standard";
import { isRefusal, refusal } from "../../contracts/errors.ts";
import { AP2 } from "../../contracts/shopping/capabilities.ts";
import {
  isOperationName,
  type OperationName,
  type ShoppingContract,
  shoppingContract,
} from "../../contracts/shopping/contract.ts";
import type { ErrorResponse } from "../../contracts/shopping/envelope.ts";
import type { StreamEnd } from "../../contracts/shopping/operation.ts";
import type { EdgeNote, Noted } from "../commerce/baskets/edge-note.ts";
import { unrecoverable } from "../commerce/messages.ts";
import { errorResponse, isOffered, needsAuthentication } from "../commerce/store-info.ts";
import { askLedger, isStale } from "../ledger/connection.ts";
import { sha256 } from "../protocol/digest.ts";
import { authorizeCheckout } from "../protocol/mandates.ts";
import { withOrderLevelDiscounts } from "../protocol/reference-dialect.ts";
import type { Release, Reply } from "../protocol/releases/release.ts";
import { withStandardAddresses } from "../protocol/request-addresses.ts";
import { isSigned } from "../protocol/signatures.ts";
import { type Admission, admit } from "./admission.ts";
import { reloadConfig } from "./config.ts";
import type { CallContext } from "./context.ts";
import { checkScopes } from "./identity/access.ts";
import { listed } from "./insights/recent-calls.ts";
import { shoppingRouter } from "./shopping.ts";

type Inputs = InferContractRouterInputs<ShoppingContract>;
type Outputs = InferContractRouterOutputs<ShoppingContract>;
/** An operation that an agent calls for one reply. */
export type PlainOperation = Exclude<OperationName, "getProfile" | "watchCheckout" | "watchOrder">;
type Answer = Reply | AsyncIterator<Reply, StreamEnd>;

const admissions = new WeakMap<CallContext, Admission>();

async function admitOnce(context: CallContext): Promise<Admission> {
  const admission = admissions.get(context) ?? (await admit(context));
  admissions.set(context, admission);
  Object.assign(context, { caller: admission.caller, profile: admission.profile, revision: context.config.revision });
  context.onRelease?.(admission.release);
  return admission;
}

/** Does some work for an admitted agent. If the store's settings changed meanwhile, the agent is judged again. */
export async function asAgent<T>(context: CallContext, work: (admission: Admission) => Promise<T>): Promise<T> {
  try {
    return await work(await admitOnce(context));
  } catch (error) {
    if (!isRefusal(error) || !isStale(error)) throw error;
    context.config = await reloadConfig(context.env, context.requestId);
    admissions.delete(context);
    return work(await admitOnce(context));
  }
}

/** Refuses what this agent may not call, and answers for what it has not negotiated. */
function checkAccess(name: OperationName, { caller }: Admission, context: CallContext): ErrorResponse | undefined {
  const { meta } = shoppingContract[name]["~orpc"];
  const { capability = "", area, effect, stream } = meta;
  checkScopes(meta, caller, context);
  // A buyer's token opens that buyer's orders, even to an app on their device that can prove no platform.
  const isProven = caller.authenticated || (area === "order" && caller.link !== undefined);
  // Completion is not refused here: the checkout answers that the buyer must finish it.
  if (area && area !== "completion" && !isProven && needsAuthentication(area, context.config)) {
    throw refusal("signature_missing", "This operation needs an RFC 9421 signature, or an API key in X-API-Key.");
  }
  if (effect === "final" && context.idempotencyKey === undefined && isSigned(context.incoming.headers)) {
    throw refusal(
      "invalid_request",
      "A signed call of this kind needs an Idempotency-Key, or anyone who saw it could repeat it.",
    );
  }
  if (caller.capabilities.includes(capability)) return undefined;
  const lack = isOffered(capability, context.config.settings)
    ? `your profile does not list for UCP ${caller.release}`
    : "this store does not offer";
  const content = `This operation needs ${capability}, which ${lack}.`;
  if (stream) throw refusal("invalid_request", content, { reason: "capabilities_incompatible" });
  return errorResponse(capability, [], context.origin, [unrecoverable("capabilities_incompatible", content)]);
}

function inDialect(reply: Reply, note: EdgeNote | undefined, { config }: CallContext): Reply {
  if (config.settings.dialect !== "reference" || !note?.whole_order) return reply;
  return "line_items" in reply && !("checkout_id" in reply) ? withOrderLevelDiscounts(reply, note.whole_order) : reply;
}

/** The store signs what the agent sees, so AP2's signature comes after translation. */
async function translated(
  name: OperationName,
  { note, ...reply }: Noted<Reply>,
  release: Release,
  context: CallContext,
): Promise<object> {
  context.onReply?.(name, reply, note);
  const body = release.responseDown(name, inDialect(reply, note, context));
  if (!("status" in reply) || !reply.ucp.capabilities?.[AP2]) return body;
  const { config, env, requestId, idempotencyKey } = context;
  let signature = await authorizeCheckout(body, config.signingKey);
  if (idempotencyKey !== undefined && shoppingContract[name]["~orpc"].meta.effect) {
    signature = await askLedger(
      { env, requestId },
      "firstSignature",
      await sha256(idempotencyKey + JSON.stringify(body)),
      signature,
    );
  }
  return { ...body, ap2: { merchant_authorization: signature } };
}

function atEdge(
  name: OperationName,
  input: unknown,
  context: CallContext,
  next: (input: unknown) => Promise<Answer>,
): Promise<object> {
  const reply = asAgent<object>(context, async (admission) => {
    const { release } = admission;
    const answer =
      checkAccess(name, admission, context) ?? (await next(withStandardAddresses(release.requestUp(name, input))));
    if ("ucp" in answer) return translated(name, answer, release, context);
    return mapEventIterator(answer, {
      value: async (value) => ("ucp" in value ? translated(name, value, release, context) : value),
      error: async (error) => error,
    });
  });
  return listed(context, name, reply);
}

type Interceptor = NonNullable<StandardHandlerOptions<CallContext>["clientInterceptors"]>[number];

/** oRPC gives an interceptor no type for a procedure's output. */
function asAnswer(output: unknown): Answer {
  return output as Answer;
}

/** The oRPC client interceptor for agents: admits the caller, and translates its request up and the reply down. */
export const edge: Interceptor = ({ next, ...options }) => {
  const name = options.path.at(-1);
  if (name === undefined || !isOperationName(name) || name === "getProfile") return next();
  return atEdge(name, options.input, options.context, (input) => next({ ...options, input }).then(asAnswer));
};

function invoke<N extends OperationName>(name: N, input: unknown, context: CallContext): Promise<Outputs[N]> {
  // The input is untyped here, since it is the procedure that validates it.
  return Reflect.apply(call, undefined, [shoppingRouter[name], input, { context, path: [name] }]);
}

/** One call by an agent, for a transport that is not an oRPC handler. Both ends are in the agent's release. */
export function callAsAgent(name: OperationName, input: unknown, context: CallContext): Promise<object> {
  if (name === "getProfile") return invoke(name, input, context);
  return atEdge(name, input, context, (present) => invoke(name, present, context));
}

/** The same call in the contract's own shapes, for a transport that reads the reply. `replyFor` finishes it. */
export function callAsAgentNow<N extends PlainOperation>(
  name: N,
  input: Inputs[N],
  context: CallContext,
): Promise<Outputs[N] | ErrorResponse> {
  const reply = asAgent(
    context,
    async (admission) => checkAccess(name, admission, context) ?? invoke(name, input, context),
  );
  return listed(context, name, reply);
}

export function replyFor(name: OperationName, reply: Reply, context: CallContext): Promise<object> {
  return asAgent(context, ({ release }) => translated(name, reply, release, context));
}
