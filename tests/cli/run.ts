import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { root } from "../support/suite.ts";

const { TILLHOUSE_URL: _url, TILLHOUSE_TOKEN: _token, ...environment } = process.env;

/** Starts the real command. `store` sets the environment that names a store. */
export function startCommand(args, { store = undefined, env = {}, cwd = root } = {}) {
  const named = store && { TILLHOUSE_URL: store.url, TILLHOUSE_TOKEN: store.token };
  const child = spawn(process.execPath, [join(root, "src/cli/launch.js"), ...args], {
    cwd,
    env: { ...environment, ...named, ...env },
  });
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { child, result: ended.then(([stdout, stderr, [code]]) => ({ code, stdout, stderr })) };
}

export const tillhouse = (args, options = undefined) => startCommand(args, options).result;

/** The output of a command that has to succeed. */
export async function output(args, options = undefined) {
  const { code, stdout, stderr } = await tillhouse(args, options);
  if (code !== 0) throw new Error(`tillhouse ${args[0]} ended with ${code}: ${stderr}${stdout}`);
  return stdout;
}

export const json = async (args, options = undefined) => JSON.parse(await output([...args, "--json"], options));

export async function allProducts({ merchant }) {
  const products = [];
  let cursor: string | undefined;
  do {
    const page = await merchant.listProducts({ cursor, limit: "100" });
    products.push(...page.items);
    cursor = page.next_cursor;
  } while (cursor);
  return products;
}

/** A server on loopback in front of a store, for one test. `answer` gives a Response, or nothing to let a request through. */
export async function frontOf(store, answer) {
  const server = createServer(async (request, response) => {
    const { method, url: path, headers } = request;
    const body = (await text(request)) || undefined;
    const forward = () => fetch(store.url + path, { method, headers, body });
    const reply = (await answer({ path, headers, body, forward })) ?? (await forward());
    const kept = [...reply.headers].filter(([name]) => !/^(content-(length|encoding)|transfer-encoding)$/.test(name));
    response.writeHead(reply.status, Object.fromEntries(kept)).end(await reply.text());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, token: store.token };
}
