import type { OrderSummary } from "../../../contracts/common/identity.ts";
import type { Settings } from "../../../contracts/merchant/settings.ts";
import { type AccountOverview, askForBuyer } from "../../procedures/identity/account.ts";
import { contextOf } from "../../transports/http.ts";
import { type Html, Money, Notice } from "../layout.tsx";
import { type PageContext, seeOther } from "../storefront/navigation.ts";
import { Problem } from "../storefront/problem.tsx";
import { AddressChoices, Form, Permissions, SignedInAs, showAccountPage } from "./frame.tsx";
import { type SignedIn, withBuyer } from "./sign-in.tsx";

const OUTCOMES = new Map([
  ["unlink", "The link has ended. That app can no longer act for you here."],
  ["addresses", "Your addresses are saved."],
]);

function dayOf(time: number, { locale, time_zone = "UTC" }: Settings): string {
  return new Intl.DateTimeFormat(locale, { dateStyle: "medium", timeZone: time_zone }).format(time);
}

function Links({
  links,
  check,
  settings,
}: Pick<AccountOverview, "links"> & { check: string; settings: Settings }): Html {
  return (
    <section class="card stack">
      <h2>Linked apps</h2>
      {links.length === 0 && <p class="muted">No app is linked to your account.</p>}
      {links.map(({ client_id, name, permissions, since }) => (
        <Form check={check} class="stack tight">
          <input type="hidden" name="client" value={client_id} />
          <h3>{name}</h3>
          <p class="muted small">Linked on {dayOf(since, settings)}. It is able to:</p>
          <Permissions permissions={permissions} />
          <button type="submit" class="danger" name="intent" value="unlink">
            End the link with {name}
          </button>
        </Form>
      ))}
    </section>
  );
}

function Orders({ orders, settings }: { orders: OrderSummary[]; settings: Settings }): Html {
  return (
    <section class="card stack">
      <h2>Recent orders</h2>
      {orders.length === 0 && <p class="muted">No order has this email address.</p>}
      {orders.map(({ id, label, placed_at, total, currency, titles }) => (
        <div>
          <p class="row spread">
            <a href={`/account/orders/${id}`}>
              Order {label}, {dayOf(Date.parse(placed_at), settings)}
            </a>
            <Money amount={total} currency={currency} locale={settings.locale} />
          </p>
          <p class="muted small">{titles.join(", ")}</p>
        </div>
      ))}
    </section>
  );
}

async function overview(c: PageContext, buyer: SignedIn): Promise<Response> {
  const context = contextOf(c);
  const { settings } = context.config;
  const { cookie, check, form } = buyer;
  const intent = form?.get("intent") ?? "";
  if (form && intent === "unlink") await askForBuyer(context, "unlinkClient", cookie, form.get("client") ?? "");
  if (form && intent === "addresses") await askForBuyer(context, "saveAddresses", cookie, form.getAll("address"));
  if (OUTCOMES.has(intent)) return seeOther(c, `/account?done=${intent}`);
  const { links, addresses, orders } = await askForBuyer(context, "getAccount", cookie);
  const outcome = c.req.method === "GET" && OUTCOMES.get(c.req.query("done") ?? "");
  return showAccountPage(
    c,
    { title: "Your account" },
    <>
      <h1>Your account</h1>
      <SignedInAs {...buyer} />
      {outcome && <Notice tone="success">{outcome}</Notice>}
      <Links links={links} check={check} settings={settings} />
      {addresses.length > 0 && (
        <section class="card stack">
          <h2>Addresses</h2>
          <Form check={check}>
            <AddressChoices legend="Linked apps may use" choices={addresses} />
            <button type="submit" name="intent" value="addresses">
              Save addresses
            </button>
          </Form>
        </section>
      )}
      <Orders orders={orders} settings={settings} />
    </>,
  );
}

export function showAccount(c: PageContext): Promise<Response> {
  return withBuyer(c, { title: "Sign in to your account" }, (buyer) => overview(c, buyer));
}

/** Leads its buyer to an order's own page. Another's order and one that never was look alike. */
export function openOrder(c: PageContext): Promise<Response> {
  return withBuyer(c, { title: "Sign in to see your order" }, async (buyer) => {
    const page = await askForBuyer(contextOf(c), "findOrderPage", buyer.cookie, c.req.param("id") ?? "");
    if (page) return seeOther(c, page);
    const title = "We cannot find this order";
    return showAccountPage(c, { title, status: 404 }, [
      <Problem title={title} advice="It may have been placed with another email address." />,
      <SignedInAs {...buyer} />,
    ]);
  });
}
