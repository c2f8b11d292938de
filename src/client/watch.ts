import { getEventMeta, ORPCError } from "@orpc/client";
import * as v from "valibot";
import { StreamEnd } from "../../contracts/shopping/operation.ts";
import { refusalFrom, StoreError } from "./errors.ts";
import type { WatchOptions } from "./options.ts";
import { deadline, delayAfter, isTransient, pause, until } from "./retries.ts";

const DEFAULT_SILENCE_MS = 45_000;
/** A connection that lasted this long was sound. One that ends sooner with no event adds to the next wait. */
const STEADY_MS = 20_000;

/** Each state of a checkout or an order, in order and once. It ends after a final state. */
export interface Updates<T> extends AsyncGenerator<T, void, undefined> {
  /** The id of the last event given out. Keep it to resume in another process. */
  lastEventId: string | undefined;
}

export interface Source {
  open(options: { signal: AbortSignal; lastEventId: string | undefined; onActivity(): void }): Promise<unknown>;
  /** Throws unless the event may be given out. */
  check(event: unknown): Promise<object>;
}

export function watch(source: Source, options: WatchOptions): Updates<object> {
  const updates: Updates<object> = Object.assign(follow(), { lastEventId: options.lastEventId });

  async function* follow(): AsyncGenerator<object, void, undefined> {
    const { signal, release } = deadline(options.timeout ?? Number.POSITIVE_INFINITY, options.signal);
    let failures = 0;
    try {
      while (true) {
        signal.throwIfAborted();
        const line = openLine(options.silence ?? DEFAULT_SILENCE_MS, signal);
        const openedAt = Date.now();
        let retryAfter: number | undefined;
        try {
          const opened = source.open({ signal: line.signal, lastEventId: updates.lastEventId, onActivity: line.heard });
          const events = v.parse(Events, await line.wait(opened));
          let step = await line.wait(nextOf(events));
          for (; !step.done; step = await line.wait(nextOf(events))) {
            const event = await source.check(step.value);
            updates.lastEventId = getEventMeta(step.value)?.id ?? updates.lastEventId;
            failures = 0;
            // The copy sheds oRPC's proxy, which structuredClone would refuse.
            yield { ...event };
          }
          if (v.is(StreamEnd, step.value)) {
            if (step.value.final) return;
            updates.lastEventId = String(step.value.last_event_id);
          }
        } catch (error) {
          signal.throwIfAborted();
          if (!isTransient(error)) throw error;
          retryAfter = error.retryAfter;
        } finally {
          line.close();
        }
        if (Date.now() - openedAt > STEADY_MS) failures = 0;
        await pause(delayAfter(failures++, retryAfter), signal);
      }
    } finally {
      release();
    }
  }

  return updates;
}

const Events = v.custom<AsyncIterator<unknown, unknown>>((value) => v.is(v.object({ next: v.function() }), value));

async function nextOf(events: AsyncIterator<unknown, unknown>): Promise<IteratorResult<unknown, unknown>> {
  try {
    return await events.next();
  } catch (cause) {
    if (cause instanceof ORPCError) throw refusalFrom(cause.status, cause.toJSON());
    if (cause instanceof SyntaxError) throw new StoreError("unexpected_reply", "An event is not JSON.", { cause });
    throw new StoreError("connection_failed", "The event stream was cut.", { cause });
  }
}

interface Line {
  signal: AbortSignal;
  heard(): void;
  wait<T>(work: Promise<T>): Promise<T>;
  close(): void;
}

/** One connection. Silence counts only while we wait on it, so a slow consumer is not taken for a dead line. */
function openLine(silence: number, outer: AbortSignal): Line {
  const controller = new AbortController();
  const signal = AbortSignal.any([outer, controller.signal]);
  let timer: ReturnType<typeof setTimeout> | undefined;

  function restart(): void {
    clearTimeout(timer);
    timer = setTimeout(() => controller.abort(new StoreError("connection_failed", "The stream fell silent.")), silence);
  }

  return {
    signal,
    heard: () => timer !== undefined && restart(),
    async wait(work) {
      restart();
      try {
        return await until(signal, work);
      } finally {
        clearTimeout(timer);
        timer = undefined;
      }
    },
    close: () => controller.abort(),
  };
}
