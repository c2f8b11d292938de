import { expect, test } from "vitest";
import { withConnection } from "../../../src/ledger/outbox/connections.ts";

test("calls that hang leave a connection for every more urgent kind, and a freed one goes to the most urgent", async () => {
  const ledger = {};
  const started = [];
  const endings = [];
  const hang = (rank) =>
    withConnection(ledger, rank, () => new Promise((end) => started.push(rank) && endings.push(end)));
  const settle = () => new Promise(setImmediate);

  for (const rank of ["platform_retry", "merchant_retry", "platform", "merchant", "payment"]) {
    for (let call = 0; call < 10; call++) void hang(rank);
  }
  await settle();
  expect(started).toEqual(["platform_retry", "platform_retry", "merchant_retry", "platform", "merchant", "payment"]);
  endings[0]();
  await settle();
  expect(started.slice(6)).toEqual(["payment"]);
});

test("a call that throws gives its connection back", async () => {
  const ledger = {};
  const calls = Array.from({ length: 7 }, () => withConnection(ledger, "payment", () => Promise.reject(new Error())));
  expect((await Promise.allSettled(calls)).map(({ status }) => status)).toEqual(Array(7).fill("rejected"));
});
