import { MAX_TEXT_LENGTH } from "../../../../contracts/limits.ts";
import type { Order } from "../../../../contracts/shopping/order.ts";
import type { ReturnWish } from "../../../commerce/orders/return-requests.ts";
import type { Returns } from "../../../procedures/returns.ts";
import type { Html } from "../../layout.tsx";
import { readQuantity } from "../basket-form.ts";
import { OutsideLink } from "../shop-page.tsx";

/** A request that was turned down, to be shown again as it was typed. */
export interface RefusedReturn {
  form: URLSearchParams;
  problem: string;
}

export function wishIn(form: URLSearchParams): ReturnWish {
  return {
    line_items: form.getAll("line").map((id) => ({ id, quantity: readQuantity(form.get(`quantity.${id}`) || "1") })),
    // A browser counts a line break as one character, and sends two.
    reason: (form.get("reason") ?? "").replaceAll("\r\n", "\n"),
    requests_seen: Number(form.get("requests_shown")),
  };
}

interface ReturnFormProps {
  order: Order;
  returns: Returns;
  refused: RefusedReturn | undefined;
}

export function ReturnForm({ order, returns: { returnable, requests }, refused }: ReturnFormProps): Html | null {
  if (returnable.length === 0) return null;
  const titleOf = (id: string): string => order.line_items.find((line) => line.id === id)?.item.title ?? id;
  const byPolicy = Map.groupBy(returnable, ({ policy }) => policy?.text);
  return (
    <details class="card" open={refused !== undefined}>
      <summary>Ask for a return</summary>
      <form class="stack" method="post">
        <input type="hidden" name="requests_shown" value={requests.length} />
        <fieldset class="stack tight">
          <legend>What do you want to send back?</legend>
          {[...byPolicy].map(([terms, lines]) => (
            <>
              {lines.map(({ id, quantity }) => (
                <div class="row">
                  <label class="check grow">
                    <input
                      type="checkbox"
                      name="line"
                      value={id}
                      checked={refused ? refused.form.getAll("line").includes(id) : returnable.length === 1}
                    />
                    <span class="grow">{titleOf(id)}</span>
                  </label>
                  {quantity > 1 && (
                    <input
                      class="compact"
                      type="number"
                      name={`quantity.${id}`}
                      value={refused?.form.get(`quantity.${id}`) ?? 1}
                      min="1"
                      max={quantity}
                      aria-label={`How many of ${titleOf(id)}`}
                    />
                  )}
                </div>
              ))}
              {terms && (
                <p class="small muted prose">
                  {terms} {lines[0]?.policy?.url && <OutsideLink href={lines[0].policy.url}>Full terms</OutsideLink>}
                </p>
              )}
            </>
          ))}
        </fieldset>
        <label class="field">
          <span>Reason (optional)</span>
          <textarea name="reason" rows={3} maxlength={MAX_TEXT_LENGTH}>
            {refused?.form.get("reason")}
          </textarea>
        </label>
        <button type="submit" name="intent" value="return">
          Send request
        </button>
      </form>
    </details>
  );
}
