import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { agentFor, readyCheckout } from "../../support/agent.ts";
import { startReceiver } from "../../support/receiver.ts";
import { flatRate, item, PLAIN_SETTINGS } from "../../support/shop.ts";
import { startStore } from "../../support/store.ts";
import { startFaultProxy } from "./fault-proxy.ts";
import { MERCHANT_SCENARIOS } from "./merchant-table.ts";
import { SCENARIOS } from "./table.ts";

function startDriver([program, ...args], env) {
  const child = spawn(program, args, { env: { ...process.env, NO_PROXY: "*", ...env } });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let complaints = "";
  child.stderr.on("data", (text) => {
    complaints += text;
  });
  const closed = new Promise((resolve) => child.once("close", resolve).once("error", resolve));
  return {
    async send(command) {
      child.stdin.write(`${JSON.stringify(command)}\n`);
      const { done, value } = await lines.next();
      if (done) throw new Error(`The driver ended with ${await closed} at "${command.do}":\n${complaints}`);
      return JSON.parse(value, (_name, member) => member ?? undefined);
    },
    stop: () => child.kill(),
  };
}

/** What a scenario works with: the client under test, the faults, and other eyes on the store. */
function stageFor({ store, proxy, receiver }, driver) {
  const profile = receiver.profile();
  const agent = agentFor(store, { profile });
  const expecting = (outcome) => async (name, fields) => {
    const answer = await driver.send({ do: name, ...fields });
    if (outcome === "ok" ? answer.error : !answer.error) throw new Error(`${name} gave ${JSON.stringify(answer)}`);
    return answer[outcome];
  };
  const [succeed, fail] = [expecting("ok"), expecting("error")];
  return {
    store,
    proxy,
    receiver,
    agent,
    succeed,
    fail,
    connect: (options) => succeed("connect", { url: proxy.url, profile, ...options }),
    newCheckout: async (changes) => (await agent.createCheckout(readyCheckout(changes))).id,
  };
}

/** Runs the table against the driver that `command()` names. README.md has the protocol. */
export function runScenarios(name, command, { merchant = false, env = {} } = {}) {
  describe(`the ${name} client`, () => {
    const world = {};
    let driver;
    let argv;
    beforeAll(async () => {
      argv = await command();
      const rates = [flatRate("standard", 500), flatRate("express", 1500)];
      const settings = { ...PLAIN_SETTINGS, ap2: true, shipping: [{ name: "Everywhere", rates }] };
      const products = [1, 2, 3, 4, 5].map((number) => item(`kettle ${number}`, 1000 * number));
      [world.store, world.receiver] = await Promise.all([startStore({ settings }), startReceiver()]);
      await world.store.stock(...products);
      world.proxy = await startFaultProxy(world.store.url);
    });
    afterAll(() => Promise.all([driver?.stop(), ...Object.values(world).map((part) => part.stop())]));

    test.for(Object.entries({ ...SCENARIOS, ...(merchant && MERCHANT_SCENARIOS) }))(
      "%s",
      async ([, scenario], { onTestFailed }) => {
        driver ??= startDriver(argv, env);
        // A driver that died or hangs would fail every later scenario too.
        onTestFailed(() => {
          driver?.stop();
          driver = undefined;
        });
        world.proxy.reset();
        await scenario(stageFor(world, driver));
        expect(world.proxy.reset(), "faults that no request met").toBe(0);
      },
    );
  });
}
