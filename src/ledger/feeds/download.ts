import { bytesToHex } from "@noble/hashes/utils.js";
import { Gunzip } from "fflate/browser";
import { MAX_FEED_BYTES } from "../../../contracts/limits.ts";
import { MINUTE } from "../../commerce/time.ts";
import { type Fetched, safeFetch } from "../../protocol/safe-fetch.ts";
import { withConnection } from "../outbox/connections.ts";
import { feedAddress } from "./address.ts";
import { CHUNK_BYTES, newScratchFile } from "./scratch-files.ts";
import { type Download, FeedError, type FeedJob, type Validators } from "./state.ts";

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
const WHOLE_TIMEOUT = 15 * MINUTE;
const SILENCE_TIMEOUT = 2 * MINUTE;
/** Deflate can grow a thousandfold, so this much unpacks to 4 MB at most. */
const PACKED_BYTES = 4096;

interface Receiver {
  write(bytes: Uint8Array): Promise<void>;
  end(): Promise<Pick<Download, "size" | "digest">>;
}

/** Stores a body as it arrives, unpacked if it is a gzip file. */
function receiver({ ledger, pause }: FeedJob): Receiver {
  const file = newScratchFile(ledger, "download");
  const hash = new crypto.DigestStream("SHA-256");
  const hashing = hash.getWriter();
  const unpacked: Uint8Array[] = [];
  let gunzip: Gunzip | undefined;
  let head: Uint8Array | undefined = new Uint8Array();
  let pausedAt = 0;

  async function keep(bytes: Uint8Array): Promise<void> {
    if (file.size() + bytes.length > MAX_FEED_BYTES)
      throw new FeedError("refused", "It is larger than the limit of 1 GiB. Leave out columns that are not needed.");
    file.append(bytes);
    await hashing.write(bytes);
    if (file.size() - pausedAt < CHUNK_BYTES) return;
    pausedAt = file.size();
    await pause();
  }

  async function unpack(bytes: Uint8Array, isLast: boolean): Promise<void> {
    try {
      gunzip?.push(bytes, isLast);
    } catch {
      throw new FeedError("refused", "It is a gzip file that is damaged or cut short.");
    }
    for (const piece of unpacked.splice(0)) await keep(piece);
  }

  return {
    async write(received) {
      const bytes = head?.length ? Uint8Array.from([...head, ...received]) : received;
      if (head) {
        head = bytes.length < 2 ? bytes : undefined;
        if (head) return;
        if (bytes[0] === 0x1f && bytes[1] === 0x8b) gunzip = new Gunzip((piece) => void unpacked.push(piece));
      }
      if (!gunzip) return keep(bytes);
      for (let at = 0; at < bytes.length; at += PACKED_BYTES) await unpack(bytes.slice(at, at + PACKED_BYTES), false);
    },
    async end() {
      await unpack(new Uint8Array(), true);
      file.flush();
      await hashing.close();
      return { size: file.size(), digest: bytesToHex(new Uint8Array(await hash.digest)) };
    },
  };
}

/** One request. The guarded fetch reports any exception as a failed connection, so the receiver's own is kept aside. */
async function request(job: FeedJob, url: URL, storeOrigin: string, headers: Headers, to: Receiver): Promise<Fetched> {
  const stop = new AbortController();
  const wait = (): ReturnType<typeof setTimeout> => setTimeout(() => stop.abort(), SILENCE_TIMEOUT);
  let timer = wait();
  let failure: unknown;
  const fetched = await safeFetch({
    url: url.href,
    storeOrigin,
    headers,
    maxBytes: MAX_FEED_BYTES,
    timeoutMs: WHOLE_TIMEOUT,
    signal: AbortSignal.any([job.signal, stop.signal]),
    async receive(bytes) {
      clearTimeout(timer);
      timer = wait();
      await to.write(bytes).catch((error: unknown) => {
        failure = error;
        stop.abort();
        throw error;
      });
    },
  });
  clearTimeout(timer);
  if (failure) throw failure;
  if (stop.signal.aborted)
    return { failure: "unreachable", reason: `it sent nothing for ${SILENCE_TIMEOUT / MINUTE} minutes` };
  return fetched;
}

function adviceFor(status: number, headers: Headers): string {
  if (headers.has("cf-mitigated")) return "Let the store past its challenge page.";
  return status >= 500 || status === 429
    ? "Its server may be busy or down."
    : "Check `feed.url`, and any secret in it.";
}

/** Fetches the feed into scratch storage. Returns nothing if its server says that it is as `known`. */
export async function downloadFeed(
  job: FeedJob,
  storeOrigin: string,
  known: Validators | undefined,
): Promise<Download | undefined> {
  const { url: first, authorization } = feedAddress(job.feed.url);
  const body = receiver(job);
  let url = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const asked = new Headers({ "Accept-Encoding": "gzip", "Cache-Control": "no-cache" });
    if (known?.etag) asked.set("If-None-Match", known.etag);
    else if (known?.last_modified) asked.set("If-Modified-Since", known.last_modified);
    if (authorization && url.origin === first.origin) asked.set("Authorization", authorization);
    const fetched = await withConnection(job.ledger, "merchant", () => request(job, url, storeOrigin, asked, body));
    if ("failure" in fetched) {
      const subject = redirects > 0 ? "The address that it redirects to" : "It";
      throw new FeedError("unreachable", `${subject} could not be fetched whole: ${fetched.reason}.`);
    }
    const { status, headers } = fetched;
    if (status === 304 && known) return undefined;
    if (status === 200) {
      const [etag, modified] = ["etag", "last-modified"].map((name) => headers.get(name) ?? undefined);
      return { ...(await body.end()), etag, last_modified: modified };
    }
    const location = REDIRECTS.includes(status) ? headers.get("location") : null;
    const next = location === null ? null : URL.parse(location, url.href);
    if (!next) throw new FeedError("unreachable", `It answered with HTTP ${status}. ${adviceFor(status, headers)}`);
    url = next;
  }
  throw new FeedError("unreachable", `It redirects over ${MAX_REDIRECTS} times. Check \`feed.url\`.`);
}
