import { setTimeout as sleep } from "node:timers/promises";
import * as v from "valibot";
import { SHOPPING_SERVICE } from "../../contracts/shopping/capabilities.ts";
import { isLoopback } from "../../src/protocol/safe-fetch.ts";
import { type Figures, figuresOf, load } from "./load.ts";
import type { Rounds } from "./report.ts";
import { createElsewhere } from "./scenarios.ts";
import type { Plan } from "./suite.ts";

const Profile = v.object({
  ucp: v.object({
    version: v.string(),
    services: v.fallback(
      v.record(v.string(), v.array(v.object({ transport: v.string(), endpoint: v.optional(v.string()) }))),
      {},
    ),
  }),
});

/** Aims the create scenario at any UCP server on this machine, in the release that its profile names. */
export async function runElsewhere(plan: Plan, target: string, items: string[], code: string): Promise<Rounds> {
  const url = new URL(target);
  if (!isLoopback(url)) throw new Error("--url must be on loopback: localhost, 127.0.0.1 or [::1].");
  const { ucp } = v.parse(Profile, await (await fetch(new URL("/.well-known/ucp", url), { redirect: "error" })).json());
  const endpoint = ucp.services[SHOPPING_SERVICE]?.find(({ transport }) => transport === "rest")?.endpoint ?? target;
  // Only the endpoint's path is used, so the profile cannot send the load to another host.
  const base = new URL(endpoint).pathname.replace(/\/$/, "");
  const steps = createElsewhere({ profileUrl: plan.platform.profileUrl(ucp.version), items: () => items, code }, base);
  const rounds: Figures[] = [];
  for (let round = 0; round <= plan.rounds; round++) {
    plan.progress(round === 0 ? "warming up" : `round ${round}`);
    rounds.push(figuresOf(await load(url.origin, steps, sleep(plan.seconds * 1000))));
  }
  return { loads: { create_elsewhere: rounds.slice(1) }, import_seconds: {} };
}
