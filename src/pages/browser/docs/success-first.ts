const DOCUMENT = /^\/openapi[-.\w]*\.json$/;

type Replies = Record<string, { description?: string } | undefined>;

/**
 * A `fetch` for the reference page. Scalar shows replies in the order of their statuses, and a create that made
 * nothing answers 200. In the page's copy of a document that reply is `2XX`, which comes after the 201.
 */
export function withSuccessFirst(send: typeof fetch): typeof fetch {
  return async (input, init) => {
    const response = await send(input, init);
    if (!response.ok || !DOCUMENT.test(URL.parse(response.url)?.pathname ?? "")) return response;
    const document: { paths?: Record<string, Record<string, { responses?: Replies }>> } = await response.json();
    for (const operation of Object.values(document.paths ?? {}).flatMap((item) => Object.values(item))) {
      const { 200: nothing, ...others } = operation.responses ?? {};
      if (!nothing || !others[201]) continue;
      operation.responses = { ...others, "2XX": { ...nothing, description: `200: ${nothing.description}` } };
    }
    return Response.json(document);
  };
}
