import { DurableObject } from "cloudflare:workers";
import { errorBody, internalError, isRefusal, type Refusal } from "../../contracts/errors.ts";
import type { Env } from "../env.ts";
import { logFault } from "../log.ts";
import { ringAlarm } from "./alarm.ts";
import type { Books } from "./books.ts";
import { type LedgerCall, ledgerUnavailable, STALE } from "./connection.ts";
import { dispatch } from "./dispatch.ts";
import { openBooks } from "./opening.ts";
import { operations } from "./operations.ts";
import { JSON_TEXT } from "./replies.ts";
import { storeOf } from "./store.ts";

const GATHERING_MS = 1;
const STORAGE_FAILURE = /SQLITE_(FULL|IOERR|BUSY|LOCKED|NOMEM|CANTOPEN|READONLY|CORRUPT)|disk is full/;

function refusalFor(error: unknown, { name, requestId }: LedgerCall): Refusal {
  if (isRefusal(error)) return error;
  logFault("ledger_fault", error, { operation: name, request_id: requestId });
  if (error instanceof Error && STORAGE_FAILURE.test(error.message)) return ledgerUnavailable();
  return internalError();
}

function encode(result: unknown): string {
  return typeof result === "object" && result !== null && JSON_TEXT in result
    ? String(result[JSON_TEXT])
    : JSON.stringify(result);
}

/** The store's one source of truth. This class only connects the runtime to the modules beside it. */
export class Ledger extends DurableObject<Env> {
  readonly #books: Books;
  #alarmAt = Number.POSITIVE_INFINITY;
  #gathering: Promise<void> | undefined;

  constructor(state: DurableObjectState, env: Env) {
    super(state, env);
    this.#books = {
      env,
      storage: state.storage,
      wakeBy: (time) => this.#wakeBy(time),
      nudge: (receiver) => this.#afterTransaction(() => dispatch(this.#books, receiver)),
      nextCommit: () => this.#nextCommit(),
      payments: new Map(),
      watchers: new Map(),
      lanes: new Map(),
      roomUntil: 0,
      index: { checked: false, retryAt: 0 },
    };
    void state.blockConcurrencyWhile(() => openBooks(this.#books));
  }

  /** One JSON string each way is the cheapest thing to carry. A refusal is returned, since a thrown one loses its code. */
  async call(request: string): Promise<string> {
    const call: LedgerCall = JSON.parse(request);
    await this.#nextCommit();
    try {
      if (call.revision !== undefined && call.revision !== storeOf(this.#books).revision) return STALE;
      const result: unknown = await Reflect.apply(operations[call.name], undefined, [this.#books, ...call.args]);
      return `{"result":${encode(result)}}`;
    } catch (error) {
      return JSON.stringify({ refused: errorBody(refusalFor(error, call)) });
    }
  }

  override alarm(): void {
    this.#alarmAt = Number.POSITIVE_INFINITY;
    ringAlarm(this.#books);
  }

  /**
   * Lets a burst of calls gather for a moment, then wakes them together. Each is still its own transaction,
   * but the runtime makes them durable in one commit, and holds every reply until it has.
   */
  #nextCommit(): Promise<void> {
    this.#gathering ??= scheduler.wait(GATHERING_MS).then(() => {
      this.#gathering = undefined;
    });
    return this.#gathering;
  }

  /** Setting the alarm is a write, so it is skipped when an earlier one is already set. */
  #wakeBy(time: number): void {
    if (time >= this.#alarmAt) return;
    this.#alarmAt = time;
    this.#afterTransaction(() => this.ctx.storage.setAlarm(Math.ceil(this.#alarmAt)));
  }

  /** A microtask runs after any rollback, yet before the runtime commits, so its writes are as durable as the rest. */
  #afterTransaction(task: () => void | Promise<void>): void {
    Promise.resolve()
      .then(task)
      .catch((error: unknown) => logFault("ledger_fault", error));
  }
}
