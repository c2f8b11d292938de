const EXAMPLE_PATH = /^\/(carts|checkout-sessions|orders)\/[a-z]+_example(?=\/|$)/;
const CREATED = /^\/(carts|checkout-sessions)$/;

interface Reply {
  id?: string;
  order?: { id: string };
}

/**
 * A `fetch` for a sandbox's reference page. An example id in a path becomes the id of the record last made on the
 * page, or of a new one, so that every request succeeds as it is filled in.
 */
export function withExampleIds(): typeof fetch {
  /** Ids by agent and collection, since a record answers only to the platform that made it. */
  const latest = new Map<string, string>();
  /** Paid or canceled: still worth reading, but not worth changing. */
  const closed = new Set<string>();

  async function send(request: Request): Promise<Response> {
    const response = await fetch(request);
    if (!response.ok || request.method !== "POST") return response;
    const { pathname } = new URL(request.url);
    const { id, order }: Reply = await response.clone().json();
    const created = CREATED.exec(pathname)?.[1];
    if (id && created) latest.set(keyOf(request, created), id);
    if (order) latest.set(keyOf(request, "orders"), order.id);
    if (id && (order || pathname.endsWith("/cancel"))) closed.add(id);
    return response;
  }

  /** Sends the document's own example of `schema` as the agent of `like`. */
  async function sendExample(like: Request, path: string, schema: string): Promise<Reply> {
    const { components } = await (await fetch("/openapi.json")).json();
    const headers = { "UCP-Agent": like.headers.get("UCP-Agent") ?? "", "Content-Type": "application/json" };
    const body = JSON.stringify(components.schemas[schema].examples[0]);
    return (await send(new Request(new URL(path, like.url), { method: "POST", headers, body }))).json();
  }

  async function make(like: Request, collection: string): Promise<string | undefined> {
    if (collection === "carts") return (await sendExample(like, "/carts", "CartCreateRequest")).id;
    const { id } = await sendExample(like, "/checkout-sessions", "CheckoutCreateRequest");
    if (collection === "checkout-sessions" || !id) return id;
    return (await sendExample(like, `/checkout-sessions/${id}/complete`, "CheckoutCompleteRequest")).order?.id;
  }

  return async (input, init) => {
    const request = new Request(input, init);
    const url = new URL(request.url);
    const collection = EXAMPLE_PATH.exec(url.pathname)?.[1];
    if (!collection) return send(request);

    const { method, headers, signal } = request;
    const known = latest.get(keyOf(request, collection));
    // A canceled cart is deleted, so it cannot even be read.
    const usable = known && (!closed.has(known) || (method === "GET" && collection !== "carts"));
    const id = usable ? known : await make(request, collection);
    if (!id) return send(request);
    url.pathname = url.pathname.replace(EXAMPLE_PATH, `/${collection}/${id}`);
    return send(new Request(url, { method, headers, signal, body: (await request.text()) || null }));
  };
}

function keyOf(request: Request, collection: string): string {
  return `${collection} ${request.headers.get("UCP-Agent")}`;
}
