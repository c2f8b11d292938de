import * as v from "valibot";
import type { Wrangler } from "./wrangler.ts";

const API = "https://api.cloudflare.com/client/v4";
const TIMEOUT_MS = 30_000;
const NO_SUCH_WORKER = [10007, 10090];

const json = <S extends v.GenericSchema>(schema: S) => v.pipe(v.string(), v.parseJson(), schema);
const Login = json(v.union([v.object({ token: v.string() }), v.object({ key: v.string(), email: v.string() })]));
const User = json(v.object({ accounts: v.array(v.object({ id: v.string(), name: v.string() })) }));
const Reply = json(
  v.object({
    success: v.boolean(),
    result: v.optional(v.unknown()),
    errors: v.nullish(v.array(v.object({ code: v.number(), message: v.string() })), []),
  }),
);

export class NoSuchWorker extends Error {}

/** A Cloudflare account, reached with wrangler's login, for what wrangler has no command to tell. */
export interface Account {
  id: string;
  /** Reads a path under the account, or with a body puts that there. */
  call<S extends v.GenericSchema>(path: string, result: S, body?: object): Promise<v.InferOutput<S>>;
}

async function loginHeaders(wrangler: Wrangler): Promise<Record<string, string>> {
  const read = async () => v.safeParse(Login, await wrangler.ask("auth", "token", "--json"));
  let login = await read();
  if (!login.success && process.stdin.isTTY) {
    await wrangler.run("login");
    login = await read();
  }
  if (!login.success)
    throw new Error("You are not signed in to Cloudflare. Run this in a terminal, or set CLOUDFLARE_API_TOKEN.");
  const { output } = login;
  return "token" in output
    ? { authorization: `Bearer ${output.token}` }
    : { "x-auth-key": output.key, "x-auth-email": output.email };
}

async function onlyAccount(wrangler: Wrangler): Promise<string> {
  const user = v.safeParse(User, await wrangler.ask("whoami", "--json"));
  const accounts = user.success ? user.output.accounts : [];
  if (accounts[0] && accounts.length === 1) return accounts[0].id;
  const choices = accounts.map(({ id, name }) => `\n  --account ${id}  (${name})`).join("");
  throw new Error(`Say which Cloudflare account the store is in, with --account and its id.${choices}`);
}

export async function signIn(wrangler: Wrangler, accountId: string | undefined): Promise<Account> {
  const headers = { ...(await loginHeaders(wrangler)), "content-type": "application/json" };
  const id = accountId ?? (await onlyAccount(wrangler));
  const base = `${process.env.CLOUDFLARE_API_BASE_URL ?? API}/accounts/${encodeURIComponent(id)}`;
  return {
    id,
    async call(path, result, body) {
      const response = await fetch(base + path, {
        headers,
        redirect: "error",
        signal: AbortSignal.timeout(TIMEOUT_MS),
        ...(body && { method: "PUT", body: JSON.stringify(body) }),
      }).catch((cause: unknown) => {
        throw new Error("Cloudflare could not be reached. Check your connection, and try again.", { cause });
      });
      const reply = v.safeParse(Reply, await response.text());
      const {
        success,
        errors,
        result: found,
      } = reply.success ? reply.output : { success: false, errors: [], result: null };
      if (errors.some(({ code }) => NO_SUCH_WORKER.includes(code)))
        throw new NoSuchWorker(`Cloudflare has no ${path}.`);
      const parsed = v.safeParse(result, found);
      if (success && parsed.success) return parsed.output;
      const said = errors.map(({ message }) => message).join("; ") || "a reply that could not be read";
      throw new Error(`Cloudflare answered ${response.status} for ${path}: ${said}`);
    },
  };
}
