import { isEmailAddress } from "../../commerce/baskets/quote.ts";
import { askLedger } from "../../ledger/connection.ts";
import { newSecret } from "../../ledger/ids.ts";
import { logFault } from "../../log.ts";
import { sha256 } from "../../protocol/digest.ts";
import type { CallContext } from "../context.ts";
import { addressOf } from "../rate-limit.ts";

export const CODE_DIGITS = 8;
const LONGEST_EMAIL = 254;

async function codeFrom(seed: string): Promise<string> {
  return String(BigInt(`0x${await sha256(`code ${seed}`)}`) % 10n ** BigInt(CODE_DIGITS)).padStart(CODE_DIGITS, "0");
}

/** A sandbox sends no email. Its code follows from the browser's cookie, so that the page can show it. */
export async function sandboxCode({ config }: CallContext, cookie: string): Promise<string | undefined> {
  return config.sandbox ? codeFrom(cookie) : undefined;
}

async function sendCode({ env, config, origin }: CallContext, to: string, code: string): Promise<void> {
  const { name, email_from: from } = config.settings;
  if (!env.EMAIL || !from) throw new TypeError("The store has no way to send email.");
  const paragraphs = [
    `Your code for ${name} is ${code}`,
    `Type it within 10 minutes, on the page at ${new URL(origin).host} where you asked for it. Give it to nobody, and to no assistant: it opens your orders and addresses.`,
    `If you did not ask for it, ignore this email. To see or end the links to your account, go to ${origin}/account`,
  ];
  const subject = `Your sign-in code for ${name}`.replace(/\s+/g, " ");
  await env.EMAIL.send({ from, to, subject, text: paragraphs.join("\n\n") });
}

/** Sends a one-time code. It works only in the browser that holds the cookie. */
export async function requestCode(
  context: CallContext,
  typed: string,
): Promise<{ cookie: string } | { failure: "not_an_address" | "too_many" | "unsent" }> {
  const email = typed.trim().toLowerCase();
  if (email.length > LONGEST_EMAIL || !isEmailAddress(email) || /[\p{C}():\\]/u.test(email))
    return { failure: "not_an_address" };
  const cookie = newSecret() + newSecret();
  const code = (await sandboxCode(context, cookie)) ?? (await codeFrom(newSecret()));
  const caller = { kind: "buyer", address: addressOf(context) } as const;
  if (!(await askLedger(context, "startSignIn", caller, { cookie, email, code }))) return { failure: "too_many" };
  try {
    if (!context.config.sandbox) await sendCode(context, email, code);
    return { cookie };
  } catch (error) {
    const reason = error instanceof Error && "code" in error ? String(error.code) : undefined;
    logFault("sign_in_email_failed", error, { request_id: context.requestId, reason });
    await askLedger(context, "noteUnsentCode", cookie);
    return { failure: "unsent" };
  }
}
