/**
 * Copies of public feeds in Cloudflare's cache, which spare the index. A key names one version of a feed, so a copy
 * is never out of date. Under the key lies only a copy's address, put there once the copy is whole.
 */
const KEPT = { headers: { "Cache-Control": "public, max-age=86400" } };

async function attempt<T>(work: Promise<T>): Promise<T | undefined> {
  // A cache that fails costs time and nothing else.
  const [outcome] = await Promise.allSettled([work]);
  return outcome.status === "fulfilled" ? outcome.value : undefined;
}

export async function cachedCopy(key: string): Promise<ReadableStream | undefined> {
  const address = await (await attempt(caches.default.match(key)))?.text();
  return (address && (await attempt(caches.default.match(address)))?.body) || undefined;
}

/** Passes chunks on, and keeps a copy. `tee` would gather in memory all that the slower side has yet to take. */
export async function* copiedToCache(key: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const address = `${key}/${crypto.randomUUID()}`;
  const { readable, writable } = new IdentityTransformStream();
  const copy = writable.getWriter();
  let taking = true;
  let stopWaiting = (): void => {};
  // Where there is no cache, as on workers.dev, `put` may return without reading.
  const stored = attempt(caches.default.put(address, new Response(readable, KEPT))).then(() => {
    taking = false;
    stopWaiting();
  });
  const write = (chunk: Uint8Array): Promise<void> =>
    new Promise((resolve) => {
      stopWaiting = resolve;
      copy.write(chunk).then(resolve, () => {
        taking = false;
        resolve();
      });
    });
  try {
    for await (const chunk of chunks) {
      if (taking) await write(chunk);
      yield chunk;
    }
    if (!taking) return;
    void attempt(copy.close());
    await stored;
    await attempt(caches.default.put(key, new Response(address, KEPT)));
  } finally {
    if (taking) void attempt(copy.abort());
  }
}
