import canonicalize from "canonicalize";
import { refusal } from "../../../../contracts/errors.ts";
import { sha256 } from "../../../protocol/digest.ts";
import { formOf } from "../../../transports/http.ts";
import type { Html } from "../../layout.tsx";
import { type ConsoleContext, Form } from "../frame.tsx";

/** Stands for a record in a form, to show later that it is still the one that the merchant saw. */
export function fingerprintOf(record: unknown): Promise<string> {
  return sha256(canonicalize(record) ?? "");
}

interface DeletionProps {
  c: ConsoleContext;
  record: unknown;
  noun: string;
  consequence: string;
}

/** Takes two steps, and posts to the page's own address. */
export async function Deletion({ c, record, noun, consequence }: DeletionProps): Promise<Html> {
  const { pathname, search } = new URL(c.req.url);
  return (
    <details class="card step">
      <summary>Delete this {noun}</summary>
      <Form c={c} action={pathname + search}>
        <p>{consequence} This cannot be undone.</p>
        <div>
          <button type="submit" class="danger" name="delete" value={await fingerprintOf(record)}>
            Delete the {noun}
          </button>
        </div>
      </Form>
    </details>
  );
}

/** Whether `Deletion` was posted. It throws if the record is no longer the one that was shown. */
export async function isDeletion(c: ConsoleContext, record: unknown, noun: string): Promise<boolean> {
  const shown = formOf(c).get("delete");
  if (shown === null) return false;
  if (record === undefined || shown === (await fingerprintOf(record))) return true;
  throw refusal("conflict", `This ${noun} has changed since you opened it, so it was not deleted. Open it again.`);
}
