import type { Context } from "hono";
import { deleteCookie, getSignedCookie, setSignedCookie } from "hono/cookie";

export const SESSION_SECONDS = 12 * 60 * 60;

const COOKIE = "tillhouse_console";
const PATH = "/console";

export interface Session {
  /** Every form repeats it. Another site can make a browser send the cookie, but cannot learn this. */
  csrf: string;
}

export async function startSession(c: Context, secret: string, now: number): Promise<Session> {
  const csrf = crypto.randomUUID();
  await setSignedCookie(c, COOKIE, `${now + SESSION_SECONDS * 1000}_${csrf}`, secret, {
    path: PATH,
    httpOnly: true,
    sameSite: "Strict",
    secure: new URL(c.req.url).protocol === "https:",
    maxAge: SESSION_SECONDS,
  });
  return { csrf };
}

/** The expiry is under the signature, so a copy of the cookie ends when the original does. */
export async function readSession(c: Context, secret: string, now: number): Promise<Session | undefined> {
  const [expiry, csrf] = ((await getSignedCookie(c, secret, COOKIE)) || "").split("_");
  return csrf && Number(expiry) > now ? { csrf } : undefined;
}

export function endSession(c: Context): void {
  deleteCookie(c, COOKIE, { path: PATH });
}
