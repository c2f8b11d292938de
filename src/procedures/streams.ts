import { withEventMeta } from "@orpc/server";
import * as v from "valibot";
import { isRefusal, refusal } from "../../contracts/errors.ts";
import { LAST_EVENT_ID } from "../../contracts/headers.ts";
import type { StreamEnd } from "../../contracts/shopping/operation.ts";
import type { EventBatch } from "../ledger/events.ts";

export const STREAM_LIFETIME_MS = 5 * 60_000;
const WAIT_MS = 25_000;
/** Each wait is a subrequest, and the free plan allows 50. */
const MAX_WAITS = 45;

type Listen<T> = (after: number | undefined, wait: number) => Promise<EventBatch<T>>;

async function* relay<T extends object>(first: EventBatch<T>, listen: Listen<T>): AsyncGenerator<T, StreamEnd> {
  const closesAt = Date.now() + STREAM_LIFETIME_MS;
  let batch = first;
  for (let waits = 0; ; waits++) {
    for (const { id, state } of batch.events) yield withEventMeta(state, { id: String(id) });
    const end = { final: batch.final, last_event_id: batch.last };
    if (batch.final || waits === MAX_WAITS || Date.now() >= closesAt) return end;
    try {
      batch = await listen(batch.last, Math.min(WAIT_MS, closesAt - Date.now()));
    } catch (error) {
      // The ledger restarted or the rules changed. A reconnection is judged afresh, and loses nothing.
      if (isRefusal(error)) return end;
      throw error;
    }
  }
}

/** The ledger holds each call until something changes. The first does not wait, so a refusal is an HTTP status. */
export async function openStream<T extends object>(
  lastEventId: string | undefined,
  listen: Listen<T>,
): Promise<AsyncGenerator<T, StreamEnd>> {
  if (lastEventId && !v.is(LAST_EVENT_ID.schema, lastEventId)) {
    throw refusal("invalid_request", "Last-Event-ID must be the id of an event from this stream.");
  }
  return relay(await listen(lastEventId ? Number(lastEventId) : undefined, 0), listen);
}
