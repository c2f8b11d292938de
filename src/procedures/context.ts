import type { OperationName } from "../../contracts/shopping/contract.ts";
import type { EdgeNote } from "../commerce/baskets/edge-note.ts";
import type { Caller } from "../commerce/callers.ts";
import type { Env } from "../env.ts";
import type { AgentProfile } from "../protocol/agent-profile.ts";
import type { Incoming } from "../protocol/incoming.ts";
import type { Release, Reply } from "../protocol/releases/release.ts";
import type { StoreConfig } from "../protocol/store-config.ts";

/** What a transport knows about one call. */
export interface CallContext {
  env: Env;
  config: StoreConfig;
  /** The store's public origin. */
  origin: string;
  requestId: string;
  incoming: Incoming;
  /** Lets work go on after the reply has left. */
  keepAlive?: ((work: Promise<unknown>) => void) | undefined;
  /** The agent's profile URL, where the transport carries it outside `UCP-Agent`. */
  profileUrl?: string | undefined;
  /** The profile that a transport gives a caller who names none. `profileUrl` is then only a name, and is not fetched. */
  standIn?: AgentProfile | undefined;
  /** The revision of `config` that the agent was admitted under, set by the edge. */
  revision?: string | undefined;
  idempotencyKey?: string | undefined;
  /** The revisions that `If-Match` allows, on a transport where the header is about one record. */
  ifMatch?: number[] | undefined;
  /** What the idempotency fingerprint covers. Left out, the request's body. */
  payload?: string | undefined;
  /** Set by the edge for an agent, and by a page for a buyer. */
  caller?: Caller | undefined;
  /** The agent's profile, set by the edge. */
  profile?: AgentProfile | undefined;
  /** Told the caller's release as soon as it is known, so that a transport can shape an error for it. */
  onRelease?: ((release: Release) => void) | undefined;
  /** Set by a conversation, which searches several times for one sentence and so counts for itself. */
  countsOwnSearches?: boolean | undefined;
  /** Shown the reply before it is translated, so that a transport can choose its status and headers, or refuse. */
  onReply?: ((operation: OperationName, reply: Reply, note: EdgeNote | undefined) => void) | undefined;
  /** Set by the merchant API and the console once they have checked the merchant's token. */
  merchant?: boolean | undefined;
}
