import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { output, tillhouse } from "../../cli/run.ts";
import { agentFor, codesOf, line, readyCheckout, totalOf } from "../../support/agent.ts";
import { startStore } from "../../support/store.ts";
import { root } from "../../support/suite.ts";

test("the manual's example connects, prices a checkout, takes the order and ships it", async () => {
  const store = await startStore();
  onTestFinished(() => store.stop());
  const { code, stderr } = await tillhouse(["connect", "hooks", store.url], { store });
  expect(code).toBe(1);
  const env = { TILLHOUSE_HOOKS_SECRET: /whsec_\S{32}/.exec(stderr)[0], STORE_URL: store.url, PORT: "0" };
  const example = spawn(process.execPath, [join(root, "docs/examples/hooks/server.js")], { env });
  onTestFinished(() => void example.kill());
  const [url] = /http:\S+/.exec(await once(example.stdout, "data"));
  expect(await output(["connect", "hooks", url], { store, env })).toMatch(/State +ok.*Last sync +\d{4}-/s);

  const agent = agentFor(store);
  const checkout = await agent.buy({ discounts: { codes: ["tenth"] } });
  const goods = totalOf(checkout, "subtotal") * 0.9;
  expect(totalOf(checkout)).toBe(goods + Math.round(goods * 0.0725) + 600);
  await expect
    .poll(async () => (await agent.getOrder(checkout.order.id)).fulfillment.events)
    .toMatchObject([{ type: "shipped", tracking_number: "EX-1001" }]);
  const tooMany = await agent.createCheckout(readyCheckout({ line_items: [line("tempo-runner-blue-9", 3)] }));
  expect(codesOf(tooMany)).toContain("out_of_stock");
});
