import { expect, test } from "vitest";
import { CartCreateRequest } from "../../contracts/shopping/cart.ts";
import { call } from "../support/inside-workerd.ts";

// Local workerd has no memory limit, so this counts issues: one for each fault would take over 400 MB.
test("a body that is all faults is judged by its first", async () => {
  const body = { line_items: Array(340_000).fill({}) };
  expect((await call("POST", "/carts", body)).status).toBe(400);
  expect((await CartCreateRequest["~standard"].validate(body)).issues.length).toBe(1);
});
