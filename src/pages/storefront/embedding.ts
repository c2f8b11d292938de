import { refusal } from "../../../contracts/errors.ts";
import { CART, CHECKOUT, SHOPPING_SERVICE } from "../../../contracts/shopping/capabilities.ts";
import type { Cart } from "../../../contracts/shopping/cart.ts";
import type { Checkout } from "../../../contracts/shopping/checkout.ts";
import { unrecoverable } from "../../commerce/messages.ts";
import { embeddedService } from "../../commerce/store-info.ts";
import { enabledReleases } from "../../protocol/releases/registry.ts";
import type { Release } from "../../protocol/releases/release.ts";
import { contextOf } from "../../transports/http.ts";
import type { EmbeddedSession } from "./embedded-session.ts";
import type { PageContext } from "./navigation.ts";

const BINDINGS = {
  cart: { capability: CART, read: "getCart", prefix: "ep", delegate: "ep_cart_delegate" },
  checkout: { capability: CHECKOUT, read: "getCheckout", prefix: "ec", delegate: "ec_delegate" },
} as const;

/** A host's request to run a cart or checkout inside its own interface. */
export interface Embedding {
  kind: EmbeddedSession["kind"];
  release: Release;
  origins: string[];
  requested: string[];
  scheme: "light" | "dark" | undefined;
}

function kindAskedFor(c: PageContext): Embedding["kind"] | undefined {
  const [, kind] = c.req.path.split("/");
  if (kind !== "cart" && kind !== "checkout") return undefined;
  return c.req.query(`${BINDINGS[kind].prefix}_version`) === undefined ? undefined : kind;
}

/** Who may frame this page: nobody, unless its address asks for an embedded session. */
export function hostsOf(c: PageContext): string[] {
  if (!kindAskedFor(c)) return [];
  const { config, origin } = contextOf(c);
  const own = config.sandbox ? [origin, new URL(c.req.url).origin] : [];
  return [...new Set([...config.settings.embedded.origins, ...own].map((host) => new URL(host).origin))];
}

export function embeddingOf(c: PageContext): Embedding | undefined {
  const kind = kindAskedFor(c);
  const { config, origin } = contextOf(c);
  if (!kind || !embeddedService({ ...config, origin }, [])) return undefined;
  const { capability, prefix, delegate } = BINDINGS[kind];
  const served = enabledReleases(config.settings).filter(({ capabilities }) => capability in capabilities);
  const release = served.find(({ version }) => version === c.req.query(`${prefix}_version`));
  if (!release) {
    const versions = served.map(({ version }) => version).join(", ");
    throw refusal("version_unsupported", `${prefix}_version must be one of: ${versions}.`);
  }
  const scheme = c.req.query(`${prefix}_color_scheme`);
  return {
    kind,
    release,
    origins: hostsOf(c),
    requested: (c.req.query(delegate) ?? "").split(",").map((name) => name.trim()),
    scheme: scheme === "light" || scheme === "dark" ? scheme : undefined,
  };
}

/** The steps that the host takes over for this cart or checkout. */
export function delegationsOf(embedding: Embedding | undefined, { ucp }: Cart | Checkout): string[] {
  const allowed = ucp.services?.[SHOPPING_SERVICE]?.[0]?.config?.delegate;
  if (!embedding || !Array.isArray(allowed)) return [];
  const unknown = embedding.release.embeddedLacks ?? [];
  const accepted = [...new Set(embedding.requested)].filter(
    (name) => allowed.includes(name) && !unknown.includes(name),
  );
  // The store cannot charge an instrument that the host chose unless the host also supplies its credential.
  const hostPays = accepted.includes("payment.credential") && Object.keys(ucp.payment_handlers ?? {}).length > 0;
  return accepted.filter((name) => hostPays || !name.startsWith("payment."));
}

function sessionBasis({ kind, release, origins }: Embedding): Omit<EmbeddedSession, "delegate"> {
  return { kind, version: release.version, origins, unknown: release.embeddedLacks ?? [] };
}

export function sessionOf(embedding: Embedding, basket: Cart | Checkout): EmbeddedSession {
  return {
    ...sessionBasis(embedding),
    delegate: delegationsOf(embedding, basket),
    resource: embedding.release.responseDown(BINDINGS[embedding.kind].read, basket),
  };
}

export function endedSession(embedding: Embedding, origin: string, code: string, content: string): EmbeddedSession {
  const ucp = { version: embedding.release.version, status: "error" };
  const error = { ucp, messages: [unrecoverable(code, content)], continue_url: `${origin}/` };
  return { ...sessionBasis(embedding), delegate: [], error };
}
