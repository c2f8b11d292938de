import * as v from "valibot";
import { refusalForIssue } from "../../../contracts/issues.ts";
import {
  AP2,
  CHECKOUT,
  CONSENT,
  DISCOUNT,
  FULFILLMENT,
  IDENTITY,
  ORDER,
} from "../../../contracts/shopping/capabilities.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import type { OperationName } from "../../../contracts/shopping/contract.ts";
import type { Capabilities, Envelope, PaymentHandlers, Service } from "../../../contracts/shopping/envelope.ts";
import type { PaymentInstrument, PaymentInstrumentInput } from "../../../contracts/shopping/payment.ts";
import { type FlatCardInput, flatPayments } from "../../../contracts/versions/flat-cards.ts";
import { addressesIn, objectsAt } from "../request-addresses.ts";
import { january2026 } from "./2026-01-23.ts";
import { capabilitiesOf, envelopeIn, publishedAt } from "./publication.ts";
import type { Publication, Release } from "./release.ts";

const version = "2026-01-11";

const publication: Publication = {
  version,
  capabilities: capabilitiesOf(version, {
    [CHECKOUT]: { page: "checkout", schema: "shopping/checkout" },
    [ORDER]: { page: "order", schema: "shopping/order" },
    [FULFILLMENT]: { page: "fulfillment", schema: "shopping/fulfillment", parents: [CHECKOUT] },
    [DISCOUNT]: { page: "discount", schema: "shopping/discount", parents: [CHECKOUT] },
    [CONSENT]: { page: "buyer-consent", schema: "shopping/buyer_consent", parents: [CHECKOUT] },
    [IDENTITY]: { page: "identity-linking", schema: "common/identity_linking", schemaFrom: "2026-04-08" },
    [AP2]: { page: "ap2-mandates", schema: "shopping/ap2_mandate", name: "dev.ucp.shopping.ap2_mandate" },
  }),
  overview: publishedAt(version, "specification/overview"),
  bindings: {
    rest: publishedAt(version, "services/shopping/openapi.json"),
    mcp: publishedAt(version, "services/shopping/openrpc.json"),
    embedded: publishedAt(version, "services/shopping/embedded.json"),
  },
  keysMember: "signing_keys",
};

const Payments = v.looseObject(flatPayments);

function cardUp(card: FlatCardInput, selected: boolean): PaymentInstrumentInput {
  const { brand, last_digits, expiry_month, expiry_year, rich_text_description: description, ...instrument } = card;
  const display = { brand, last_digits, expiry_month, expiry_year, description };
  return { display, ...instrument, ...(selected && { selected }) };
}

/** A completion has its card in `payment_data` over REST and A2A, and among all the buyer's cards over MCP. */
function paymentUp(operation: OperationName, input: object): object {
  const parsed = v.safeParse(Payments, input);
  if (!parsed.success) throw refusalForIssue(parsed.issues[0]);
  const { payment, payment_data, ...rest } = parsed.output;
  const completes = operation === "completeCheckout";
  if (completes && payment_data) return { ...rest, payment: { instruments: [cardUp(payment_data, true)] } };
  if (!payment?.instruments) return rest;
  const cards = payment.instruments.map((card) => cardUp(card, card.id === payment.selected_instrument_id));
  // A selection that names no card leaves none, so that another is never charged in its place.
  const picks = completes && payment.selected_instrument_id !== undefined;
  return {
    ...rest,
    payment: { instruments: picks ? cards.filter(({ id }) => id === payment.selected_instrument_id) : cards },
  };
}

/** The last word is taken as the last name. Wherever the two are shown, they read as they were sent. */
function splitFullName(person: Record<string, unknown>): void {
  if (typeof person.full_name !== "string" || person.first_name || person.last_name) return;
  const words = person.full_name.trim().split(/\s+/);
  if (words.length > 1) person.last_name = words.pop();
  person.first_name = words.join(" ");
}

function requestUp(operation: OperationName, input: unknown): unknown {
  if (typeof input !== "object" || input === null) return input;
  const request = paymentUp(operation, input);
  for (const person of [...objectsAt(request, "buyer"), ...addressesIn(request)]) splitFullName(person);
  return january2026.requestUp(operation, request);
}

function listed(capabilities: Capabilities = {}): object[] {
  return Object.entries(capabilities).flatMap(([name, entries]) => entries.map((entry) => ({ name, ...entry })));
}

function envelopeDown(ucp: Envelope): object {
  return { version, capabilities: listed(envelopeIn(publication, ucp).capabilities) };
}

/** Every link is required here. A handler that publishes none is given the release's general ones. */
function handlersDown(handlers: PaymentHandlers = {}): object[] {
  const types = publishedAt(version, "schemas/shopping/types");
  return Object.entries(handlers).flatMap(([name, entries]) =>
    entries.map((handler) => ({
      id: handler.id,
      name,
      version: handler.version,
      spec: handler.spec ?? publishedAt(version, "specification/payment-handler-guide"),
      config_schema: handler.schema ?? `${types}/payment_handler.json#/properties/config`,
      instrument_schemas: [`${types}/card_payment_instrument.json`],
      config: handler.config ?? {},
    })),
  );
}

function cardDown({
  display: { description, ...card } = {},
  selected: _byId,
  ...instrument
}: PaymentInstrument): object {
  const { brand = "", last_digits = "" } = card;
  return { ...instrument, ...card, brand, last_digits, rich_text_description: description };
}

/** The release knows no instrument but a card. */
function paymentDown({ ucp, payment }: Checkout): object {
  const cards = payment?.instruments?.filter(({ type }) => type === "card") ?? [];
  return {
    handlers: handlersDown(ucp.payment_handlers),
    selected_instrument_id: cards.find(({ selected }) => selected)?.id,
    instruments: cards.map(cardDown),
  };
}

function serviceDown(entries: Service[]): object {
  const bindings = entries.map(({ transport, schema, endpoint }) => [transport, { schema, endpoint }]);
  return { version, spec: publication.overview, ...Object.fromEntries(bindings) };
}

/** The first release. It is 2026-01-23 with other shapes for the profile, the envelope and the payment. */
export const firstRelease: Release = {
  ...january2026,
  ...publication,
  a2aExtension: `https://ucp.dev/specification/reference?v=${version}`,
  requestUp,
  responseDown: (operation, reply) => ({
    ...january2026.responseDown(operation, reply),
    ucp: envelopeDown(reply.ucp),
    ...("status" in reply && { payment: paymentDown(reply) }),
  }),
  webhookDown: (order, event) => ({ ...january2026.webhookDown(order, event), ucp: envelopeDown(order.ucp) }),
  profileDown: ({ ucp: { services, capabilities, payment_handlers }, ...keys }) => ({
    ucp: {
      version,
      services: Object.fromEntries(Object.entries(services).map(([name, entries]) => [name, serviceDown(entries)])),
      capabilities: listed(capabilities),
    },
    payment: { handlers: handlersDown(payment_handlers) },
    ...keys,
  }),
};
