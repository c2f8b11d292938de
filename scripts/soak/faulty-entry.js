// The built Worker, unchanged, with two switches on the outside: POST /faults/index?rate=0.5 and POST /faults/abort.
import { env } from "cloudflare:workers";
import store, { Ledger as SoundLedger } from "../../dist/worker.js";

const ABORTED = "Aborted by the fault run.";

let ledgerId;
let indexFailureRate = 0;
let wrapped = false;

// Miniflare sends each `fetch` through a Worker of its own, and the tests' gate is another. This goes through neither.
globalThis.fetch = async (input, init) => {
  const { hostname } = new URL(input.url ?? input);
  if (hostname !== "127.0.0.1") throw new Error(`This store connects to loopback only, not to ${hostname}`);
  return env.LOOPBACK.fetch(input, init);
};

export class Ledger extends SoundLedger {
  constructor(ctx, env) {
    super(ctx, env);
    ledgerId = ctx.id.toString();
  }

  abortNow() {
    this.ctx.abort(ABORTED);
  }
}

/** Half of the failures lose the reply of a query that ran. */
function breakable(prototype, method) {
  const query = prototype[method];
  prototype[method] = async function (...input) {
    const roll = Math.random();
    if (roll >= indexFailureRate) return query.apply(this, input);
    if (roll < indexFailureRate / 2) await query.apply(this, input);
    console.log(JSON.stringify({ event: "injected_index_failure" }));
    throw new Error("D1_ERROR: Network connection lost.");
  };
}

/** The Worker and the ledger share one isolate here, so the binding's prototypes reach both. */
function wrapIndex(database) {
  const statement = Object.getPrototypeOf(database.prepare("SELECT 1"));
  for (const method of ["first", "run", "all", "raw"]) breakable(statement, method);
  breakable(Object.getPrototypeOf(database.withSession()), "batch");
  wrapped = true;
}

export default {
  async fetch(request, env, ctx) {
    const { pathname, searchParams } = new URL(request.url);
    if (pathname === "/faults/index") {
      if (!wrapped) wrapIndex(env.SEARCH);
      indexFailureRate = Number(searchParams.get("rate"));
      return new Response(null, { status: 204 });
    }
    if (pathname === "/faults/abort") {
      const aborted = await env.LEDGER.get(env.LEDGER.idFromString(ledgerId))
        .abortNow()
        .catch((error) => error.message.includes(ABORTED));
      return new Response(null, { status: aborted ? 204 : 500 });
    }
    return store.fetch(request, env, ctx);
  },
};
