// The built Worker, under a clock that a test sets. With LOG_SQL, its ledger logs each statement.
import "./clock.js";
import { env } from "cloudflare:workers";
import { Ledger as BuiltLedger } from "../../dist/worker.js";

export * from "../../dist/worker.js";
export { default } from "../../dist/worker.js";

export class Ledger extends BuiltLedger {
  constructor(state, bindings) {
    const { storage } = state;
    const setAlarm = storage.setAlarm.bind(storage);
    // The runtime rings alarms by the real clock.
    storage.setAlarm = (time) => setAlarm(time - Number(env.CLOCK_OFFSET_MS));
    const exec = storage.sql.exec.bind(storage.sql);
    storage.sql.exec = (sql, ...values) => {
      if (env.LOG_SQL) console.log(`SQL ${JSON.stringify(sql)}`);
      return exec(sql, ...values);
    };
    super(state, bindings);
  }
}
