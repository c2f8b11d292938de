/** What a page tells its script about the Embedded Protocol session. */
export interface EmbeddedSession {
  kind: "cart" | "checkout";
  version: string;
  /** The origins that may be the host. */
  origins: string[];
  /** The delegations that the host asked for and the store allows. */
  delegate: string[];
  /** Notifications that the session's release does not have. */
  unknown: string[];
  /** The cart or checkout, in the session's release. */
  resource?: object | undefined;
  /** An error response, when the session cannot go on. */
  error?: object | undefined;
  /** The checkout's status can change with no action on this page. */
  waiting?: boolean | undefined;
}
