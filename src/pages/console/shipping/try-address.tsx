import * as v from "valibot";
import { refusal } from "../../../../contracts/errors.ts";
import type { Preview } from "../../../../contracts/merchant/previews.ts";
import { CountryCode, Id, integer, Text } from "../../../../contracts/primitives.ts";
import { sum } from "../../../commerce/money.ts";
import { Badge, type Html, Money, Notice, Totals } from "../../layout.tsx";
import { bracketedId, findProduct } from "../forms/catalog-fields.ts";
import { edit, type Group, storeOf } from "../forms/editor.tsx";
import { count, text } from "../forms/fields.ts";
import { country } from "../forms/place-fields.ts";
import type { ConsoleContext, Heading, Merchant } from "../frame.tsx";

const optional = v.optional(Text);
const Trial = v.object({
  address_country: CountryCode,
  address_region: optional,
  address_locality: optional,
  postal_code: optional,
  variant: v.optional(Id),
  quantity: integer(1, 10_000),
  code: optional,
});

function trialGroups(): Group[] {
  const product = text("variant", "Product", {
    hint: "A title, SKU or id. Left empty, one that ships is picked.",
    read: async (typed, { merchant }) => {
      if (typed === "") return undefined;
      const found = await findProduct(merchant, bracketedId(typed) ?? typed);
      const { variants } = found.product;
      return (found.variant ?? variants.find(({ hidden }) => !hidden) ?? variants[0])?.id;
    },
  });
  const fields = [
    country("address_country", "Country"),
    text("address_region", "State or province"),
    text("address_locality", "City"),
    text("postal_code", "Postal code"),
    product,
    count("quantity", "Quantity"),
    text("code", "Discount code (optional)"),
  ];
  return [{ note: "Prices a purchase as a checkout would. Nothing is ordered or held.", fields }];
}

async function someVariant(merchant: Merchant): Promise<string> {
  const { items } = await merchant.listProducts({});
  const onSale = items.flatMap(({ hidden, variants }) => (hidden ? [] : variants)).filter(({ hidden }) => !hidden);
  const variant = onSale.find(({ digital }) => !digital) ?? onSale[0];
  if (variant) return variant.id;
  throw refusal("conflict", "$.variant must be one that is on sale. Add or import products first.", {
    path: "$.variant",
  });
}

function Result({ preview, locale }: { preview: Preview; locale: string }): Html {
  const { currency, titles, zone, rates, totals, tax_detail, problems } = preview;
  const notation = { currency, locale };
  const taxes = tax_detail?.rates ?? [];
  return (
    <section class="card stack" aria-label="Result">
      <h2>What the buyer gets</h2>
      <p class="muted">{titles.join(", ")}</p>
      {problems.map((problem) => (
        <Notice tone="warning">{problem}</Notice>
      ))}
      <div>
        <h3>Shipping{zone && `, from the zone ${zone}`}</h3>
        {rates.length === 0 && <p>No rate is offered.</p>}
        <ul class="plain">
          {rates.map(({ title, amount, selected }) => (
            <li class="row spread">
              <span>
                {title} {selected && <Badge>In the total</Badge>}
              </span>
              <Money amount={amount} {...notation} />
            </li>
          ))}
        </ul>
      </div>
      <div>
        <h3>Tax{tax_detail?.included && ", included in the prices"}</h3>
        {taxes.length === 0 && <p>No tax is charged.</p>}
        <ul class="plain">
          {taxes.map(({ title, percent, shares }) => (
            <li class="row spread">
              <span>{percent === undefined ? title : `${title} at ${percent}%`}</span>
              <Money amount={sum(shares.map(({ amount }) => amount))} {...notation} />
            </li>
          ))}
        </ul>
      </div>
      <div>
        <h3>Bill</h3>
        <Totals totals={totals} {...notation} />
      </div>
    </section>
  );
}

export async function tryAddress(c: ConsoleContext, heading: Heading): Promise<Response> {
  const store = await storeOf(c);
  const { settings, merchant } = store;
  const home = settings.shipping.find(({ countries }) => countries)?.countries?.[0] ?? settings.tax.rates[0]?.country;
  return edit(c, {
    heading: { ...heading, form: true },
    store,
    record: { address_country: home, quantity: 1 },
    schema: Trial,
    groups: trialGroups(),
    button: "Show rates and tax",
    save: async ({ variant, quantity, code, ...address }) => {
      const items = [{ id: variant ?? (await someVariant(merchant)), quantity }];
      const preview = await merchant.previewCheckout({ items, address, codes: code ? [code] : [] });
      return { result: <Result preview={preview} locale={settings.locale} /> };
    },
  });
}
