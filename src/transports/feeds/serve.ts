import type { Context } from "hono";
import { refusal } from "../../../contracts/errors.ts";
import { FEED_REVISION, FEEDS } from "../../catalog-formats/feeds/registry.ts";
import { feedText } from "../../catalog-formats/feeds/writer.ts";
import { logFault } from "../../log.ts";
import { admitToFeed } from "../../procedures/feeds/access.ts";
import { wholeCatalog } from "../../procedures/feeds/catalog.ts";
import { sellerOf } from "../../procedures/feeds/published.ts";
import { sha256 } from "../../protocol/digest.ts";
import { type App, contextOf } from "../http.ts";
import { cachedCopy, copiedToCache } from "./cache.ts";

/** How long a cache beyond the store may serve a public feed without asking. */
const MAX_AGE_SECONDS = 300;

async function* encoded(pieces: AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  for await (const piece of pieces) yield encoder.encode(piece);
}

/** Makes a chunk only when the client is ready for it. A failure breaks the connection off. */
function streamOf(chunks: AsyncGenerator<Uint8Array>, requestId: string): ReadableStream<Uint8Array> {
  return new ReadableStream(
    {
      async pull(controller) {
        try {
          const { done, value } = await chunks.next();
          if (done) controller.close();
          else controller.enqueue(value);
        } catch (error) {
          logFault("feed_broken_off", error, { request_id: requestId });
          controller.error(new Error("The feed was broken off."));
        }
      },
      cancel: async () => void (await chunks.return(undefined)),
    },
    { highWaterMark: 0 },
  );
}

export async function serveFeed(c: Context<App>, file: string, secret: string | undefined): Promise<Response> {
  const writers = Object.values(FEEDS);
  const writer = writers.find((each) => each.file === file);
  if (!writer)
    throw refusal("not_found", `The store has no such feed. It has ${writers.map(({ file }) => file).join(" and ")}.`);
  const context = contextOf(c);
  const { isPublic } = await admitToFeed(context, secret);
  const catalog = await wholeCatalog(context);
  const tag = await sha256([FEED_REVISION, file, context.origin, context.config.revision, catalog.version].join(" "));
  const headers = new Headers({
    // Weak, since a product that changes while the feed is on its way is sent as it then is.
    ETag: `W/"${tag}"`,
    "Cache-Control": isPublic ? `public, max-age=${MAX_AGE_SECONDS}, must-revalidate` : "private, no-store",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex",
  });
  const known = c.req.header("if-none-match");
  if (known === "*" || known?.includes(`"${tag}"`)) return new Response(null, { status: 304, headers });
  headers.set("Content-Type", writer.mediaType);
  if (c.req.method === "HEAD") return new Response(null, { headers });

  const key = `${context.incoming.url.origin}/feeds/copies/${tag}`;
  const copy = isPublic ? await cachedCopy(key) : undefined;
  if (copy) return new Response(copy, { headers });
  const chunks = encoded(feedText(writer, sellerOf(context), catalog.pages()));
  return new Response(streamOf(isPublic ? copiedToCache(key, chunks) : chunks, context.requestId), { headers });
}
