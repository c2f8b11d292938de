import { DurableObject } from "cloudflare:workers";

/** The least that any durable checkout could cost: parse the body, insert one row, answer. */
export class Ledger extends DurableObject {
  constructor(state, env) {
    super(state, env);
    state.storage.sql.exec("CREATE TABLE IF NOT EXISTS records (id TEXT PRIMARY KEY, data TEXT NOT NULL)");
  }

  insert(id, data) {
    this.ctx.storage.sql.exec("INSERT INTO records VALUES (?, ?)", id, data);
  }
}

export default {
  async fetch(request, env) {
    const id = crypto.randomUUID();
    await env.LEDGER.getByName("store").insert(id, JSON.stringify(await request.json()));
    const reply = `{"id":"${id}","status":"ready_for_complete","padding":"`.padEnd(Number(env.REPLY_BYTES) - 2, "x");
    return new Response(`${reply}"}`, { status: 201, headers: { "Content-Type": "application/json" } });
  },
};
