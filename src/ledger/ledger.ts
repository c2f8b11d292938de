import { DurableObject } from "cloudflare:workers";
import { errorBody, internalError, isRefusal, type Refusal } from "../../contracts/errors.ts";
import type { Env, LedgerObject } from "../env.ts";
import { logFault } from "../log.ts";
import { runAlarm } from "./alarm.ts";
import { type LedgerRequest, ledgerUnavailable, STALE } from "./connection.ts";
import type { LedgerContext } from "./context.ts";
import { JSON_TEXT } from "./idempotency.ts";
import { operations } from "./operations.ts";
import { dispatch } from "./outbox/dispatch.ts";
import { startLedger } from "./startup.ts";
import { storeOf } from "./store/settings.ts";

const GATHERING_MS = 1;
const STORAGE_FAILURE = /SQLITE_(FULL|IOERR|BUSY|LOCKED|NOMEM|CANTOPEN|READONLY|CORRUPT)|disk is full/;

function refusalFor(error: unknown, { name, requestId }: LedgerRequest): Refusal {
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
export class Ledger extends DurableObject<Env> implements LedgerObject {
  readonly #context: LedgerContext;
  #alarmAt = Number.POSITIVE_INFINITY;
  #gathering: Promise<void> | undefined;

  constructor(state: DurableObjectState, env: Env) {
    super(state, env);
    this.#context = {
      env,
      storage: state.storage,
      wakeBy: (time) => this.#wakeBy(time),
      dispatchSoon: (receiver) => this.#afterTransaction(() => dispatch(this.#context, receiver)),
      nextCommit: () => this.#nextCommit(),
      payments: new Map(),
      watchers: new Map(),
      lanes: new Map(),
      withinBudgetUntil: 0,
      configCopy: {},
      index: { checked: false, retryAt: 0 },
    };
    void state.blockConcurrencyWhile(() => startLedger(this.#context));
  }

  /** One JSON string each way is the cheapest thing to carry. A refusal is returned, since a thrown one loses its code. */
  async call(request: string): Promise<string> {
    const call: LedgerRequest = JSON.parse(request);
    await this.#nextCommit();
    try {
      if (call.revision !== undefined && call.revision !== storeOf(this.#context).revision) return STALE;
      const result: unknown = await Reflect.apply(operations[call.name], undefined, [this.#context, ...call.args]);
      return `{"result":${encode(result)}}`;
    } catch (error) {
      return JSON.stringify({ refused: errorBody(refusalFor(error, call)) });
    }
  }

  override alarm(): void {
    this.#alarmAt = Number.POSITIVE_INFINITY;
    runAlarm(this.#context);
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
