import { protocolErrors } from "../../../contracts/errors.ts";
import { toRefusal } from "../../procedures/faults.ts";
import { contextOf } from "../../transports/http.ts";
import type { Html } from "../layout.tsx";
import { type Embedding, endedSession } from "./embedding.ts";
import type { PageContext } from "./navigation.ts";
import { showPage } from "./shop-page.tsx";

export function Problem({ title, advice, framed }: { title: string; advice: string; framed?: boolean }): Html {
  return (
    <section class="card stack">
      <h1>{title}</h1>
      <p>{advice}</p>
      {!framed && <a href="/">Go to the store</a>}
    </section>
  );
}

const GONE = {
  product: "It may no longer be for sale.",
  cart: "It has expired or was bought, or the link is incomplete.",
  checkout: "It has expired, or the link is incomplete.",
  order: "Check that the link is complete, or ask the store.",
};

/** A wrong secret and a record that never existed look alike. */
export function showNotFound(c: PageContext, what: keyof typeof GONE, embedding?: Embedding): Promise<Response> {
  const title = `We cannot find this ${what}`;
  const embedded = embedding && {
    embedding,
    session: endedSession(embedding, contextOf(c).origin, "not_found", `${title}. ${GONE[what]}`),
  };
  return showPage(
    c,
    { title, status: 404, width: "narrow", embedded },
    <Problem title={title} advice={GONE[what]} framed={embedded !== undefined} />,
  );
}

export function showFault(error: unknown, c: PageContext): Promise<Response> {
  const { requestId } = contextOf(c);
  const refused = toRefusal(error, requestId);
  const { status } = protocolErrors[refused.code];
  if (refused.data?.retry_after !== undefined) c.header("Retry-After", String(refused.data.retry_after));
  const title = status < 500 ? "That did not work" : "The store hit a problem";
  const advice =
    status < 500
      ? `${refused.message} Go back to carry on.`
      : `Open your link again in a moment: it shows whether a payment went through. Reference: ${requestId}`;
  return showPage(c, { title, status, width: "narrow" }, <Problem title={title} advice={advice} />);
}
