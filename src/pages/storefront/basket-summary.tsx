import type { Child } from "hono/jsx";
import { MAX_DISCOUNT_CODES, MAX_TEXT_LENGTH } from "../../../contracts/limits.ts";
import type { Cart } from "../../../contracts/shopping/cart.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import type { Item, Total } from "../../../contracts/shopping/line-items.ts";
import { warning } from "../../commerce/messages.ts";
import { totalOf } from "../../commerce/money.ts";
import { Badge, type Html, Money, type Notation, Notice } from "../layout.tsx";
import { termsShown } from "./basket-form.ts";
import { Picture } from "./picture.tsx";
import type { Remarks } from "./wording.ts";

export const CHANGED_MEANWHILE: Message = warning(
  "changed_meanwhile",
  "$",
  "This changed after you opened the page. Nothing was charged. Check it, then go on.",
);

export function Notices({ notices }: Pick<Remarks, "notices">): Html {
  return (
    <>
      {notices.map(({ tone, text }) => (
        <Notice tone={tone}>{text}</Notice>
      ))}
    </>
  );
}

interface BasketFormProps {
  basket: Cart;
  stale: boolean;
  layout?: "split" | "checkout";
  children?: Child;
}

export function BasketForm({ basket, stale, layout = "split", children }: BasketFormProps): Html {
  return (
    <form class={layout} method="post" data-stale={stale ? "" : undefined}>
      {/* Enter presses a form's first button, which must neither pay nor remove anything. */}
      <button class="visually-hidden" type="submit" formnovalidate tabindex={-1}>
        Save changes
      </button>
      <input type="hidden" name="shown" value={termsShown(basket)} />
      {children}
    </form>
  );
}

interface LineProps extends Notation {
  line: { item: Item; totals: Total[] };
  children?: Child;
}

export function Line({ line: { item, totals }, children, ...notation }: LineProps): Html {
  const subtotal = totalOf(totals, "subtotal");
  return (
    <li class="line">
      <Picture url={item.image_url} title={item.title} />
      <div class="grow">
        <p class="caption">
          <span class="grow">{item.title}</span>
          <Money amount={subtotal} {...notation} />
        </p>
        <div class="row small muted">{children}</div>
      </div>
    </li>
  );
}

export function Lines({ basket, locale, editable }: { basket: Cart; locale: string; editable?: boolean }): Html {
  return (
    <ul class="stack plain">
      {basket.line_items.map((line) => (
        <Line line={line} currency={basket.currency} locale={locale}>
          {editable ? (
            <>
              <input
                class="compact"
                type="number"
                id={`quantity.${line.id}`}
                name={`quantity.${line.id}`}
                value={line.quantity}
                min="0"
                aria-label={`Quantity of ${line.item.title}`}
              />
              <button class="quiet" type="submit" formnovalidate aria-label={`Update ${line.item.title}`}>
                Update
              </button>
              <button
                class="quiet"
                type="submit"
                formnovalidate
                name="remove_line"
                value={line.id}
                aria-label={`Remove ${line.item.title}`}
              >
                Remove
              </button>
            </>
          ) : (
            `Quantity ${line.quantity}`
          )}
        </Line>
      ))}
    </ul>
  );
}

export function Codes({ discounts: { codes = [], applied = [] } = {} }: Pick<Cart, "discounts">): Html {
  const titleOf = (code: string): string | undefined =>
    applied.find((discount) => discount.code?.toUpperCase() === code.trim().toUpperCase())?.title;
  return (
    <div class="stack tight">
      {codes.length < MAX_DISCOUNT_CODES && (
        <div class="row">
          <input
            class="grow"
            id="code"
            name="code"
            maxlength={MAX_TEXT_LENGTH}
            autocomplete="off"
            aria-label="Discount code"
            placeholder="Discount code"
          />
          <button type="submit" id="apply" formnovalidate>
            Apply
          </button>
        </div>
      )}
      {codes.map((code) => (
        <p class="row small">
          <Badge tone={titleOf(code) ? "success" : undefined}>{code}</Badge>
          <span class="grow muted">{titleOf(code) ?? "Not applied"}</span>
          <button
            class="quiet"
            type="submit"
            formnovalidate
            name="remove_code"
            value={code}
            aria-label={`Remove ${code}`}
          >
            Remove
          </button>
        </p>
      ))}
      {applied
        .filter(({ automatic }) => automatic)
        .map(({ title }) => (
          <p class="small muted">{title}</p>
        ))}
    </div>
  );
}
