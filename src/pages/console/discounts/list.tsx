import { Hono } from "hono";
import type { Discount } from "../../../../contracts/merchant/discounts.ts";
import { formatMoney } from "../../../commerce/money.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import { Badge, type Html, type Notation } from "../../layout.tsx";
import { pathWith } from "../forms/entry-lists.tsx";
import { merchantOf, NextPage, show, Table } from "../frame.tsx";

export const BACK = { href: "/console/discounts", label: "Discounts" };

export const KINDS = {
  percentage: { title: "Percentage off", detail: "Such as 15% off the order, or off some products." },
  fixed: { title: "Amount off", detail: "A fixed sum, taken off once in each order." },
  buy_get: { title: "Buy X get Y", detail: "Such as three for the price of two." },
  free_shipping: { title: "Free shipping", detail: "For every rate or some, and up to a limit if you like." },
};
export type Kind = keyof typeof KINDS;

export function kindOf({ type, buy_get }: Discount): Kind {
  return buy_get ? "buy_get" : type;
}

function summaryOf(discount: Discount, { currency, locale }: Notation): string {
  const { percent, amount = 0, buy_get, minimum, max_amount, products, categories } = discount;
  const money = (minor: number): string => formatMoney(minor, currency, locale);
  const offers = {
    percentage: `${percent}% off`,
    fixed: `${money(amount)} off`,
    buy_get: `Buy ${buy_get?.buy}, get ${buy_get?.get} ${percent === 100 ? "free" : `at ${percent}% off`}`,
    free_shipping: "Free shipping",
  };
  return [
    offers[kindOf(discount)],
    categories?.join(", "),
    products && `${products.length} chosen product(s)`,
    minimum && `from ${money(minimum)}`,
    max_amount !== undefined && `up to ${money(max_amount)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function Standing({ discount: { starts_at, ends_at, uses = 0, use_limit } }: { discount: Discount }): Html {
  if (ends_at && Date.parse(ends_at) <= Date.now()) return <Badge>Ended</Badge>;
  if (use_limit !== undefined && uses >= use_limit) return <Badge>Used up</Badge>;
  if (starts_at && Date.parse(starts_at) > Date.now()) return <Badge tone="info">Scheduled</Badge>;
  return <Badge tone="success">Active</Badge>;
}

export const discountList = new Hono<App>()
  .get("/", async (c) => {
    const page = await merchantOf(c).listDiscounts({ cursor: c.req.query("cursor") });
    const { settings } = contextOf(c).config;
    const actions = (
      <a class="button primary" href={`${BACK.href}/new`}>
        Create a discount
      </a>
    );
    return show(
      c,
      { section: "Discounts", actions },
      <>
        <div class="card">
          {page.items.length === 0 ? (
            <p class="empty">No discounts yet. One can need a code, or apply by itself.</p>
          ) : (
            <Table name="discounts" columns={["Discount", "Status"]} figures={["Used"]}>
              {page.items.map((discount) => (
                <tr>
                  <td>
                    <a href={pathWith(`${BACK.href}/edit`, { id: discount.id, kind: kindOf(discount) })}>
                      {discount.title}
                    </a>
                    <div class="muted small">
                      {discount.code ? <code>{discount.code}</code> : "Automatic"} · {summaryOf(discount, settings)}
                    </div>
                  </td>
                  <td class="unbroken">
                    <Standing discount={discount} />
                  </td>
                  <td class="number">{[discount.uses ?? 0, discount.use_limit ?? []].flat().join(" of ")}</td>
                </tr>
              ))}
            </Table>
          )}
        </div>
        <NextPage c={c} cursor={page.next_cursor} />
      </>,
    );
  })
  .get("/new", (c) =>
    show(
      c,
      { section: "Discounts", title: "Create a discount", back: BACK, form: true },
      <ul class="card plain ruled">
        {Object.entries(KINDS).map(([kind, { title, detail }]) => (
          <li>
            <a href={pathWith(`${BACK.href}/edit`, { kind })}>{title}</a>
            <p class="muted small">{detail}</p>
          </li>
        ))}
      </ul>,
    ),
  );
