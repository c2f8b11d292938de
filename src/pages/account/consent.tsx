import { askForBuyer } from "../../procedures/identity/account.ts";
import { type PendingLink, readAuthorization } from "../../procedures/identity/authorization.ts";
import { contextOf } from "../../transports/http.ts";
import { type PageContext, seeOther } from "../storefront/navigation.ts";
import { Problem } from "../storefront/problem.tsx";
import { AddressChoices, Form, Permissions, SignedInAs, showAccountPage } from "./frame.tsx";
import { type SignedIn, withBuyer } from "./sign-in.tsx";

const DENIED = { error: "access_denied", error_description: "The buyer did not allow the link." };

/** A client's name is its own claim, so the buyer is also told where the answer goes. */
function destinationOf(redirectUri: string): string {
  const { protocol, host } = new URL(redirectUri);
  return protocol === "https:" ? host : "an app on this device";
}

async function askConsent(
  c: PageContext,
  { client, request, answer }: PendingLink,
  buyer: SignedIn,
): Promise<Response> {
  const context = contextOf(c);
  const { cookie, form } = buyer;
  if (form?.get("intent") === "deny") return seeOther(c, answer(DENIED));
  if (form?.get("intent") === "allow") {
    const addressIds = form.has("addresses_shown") ? form.getAll("address") : null;
    return seeOther(c, answer({ code: await askForBuyer(context, "consent", cookie, request, addressIds) }));
  }
  const { permissions, addresses } = await askForBuyer(context, "previewConsent", cookie, request);
  const title = `Link ${client.name} to your account?`;
  return showAccountPage(
    c,
    { title, formsLeave: true },
    <section class="card stack">
      <h1>{title}</h1>
      <SignedInAs {...buyer} />
      <Form check={buyer.check}>
        <div class="stack tight">
          <p>At {context.config.settings.name}, it will be able to:</p>
          <Permissions permissions={permissions} />
        </div>
        {addresses.length > 0 && <AddressChoices legend="Addresses that it may use" choices={addresses} />}
        <p class="muted small">
          It gets no card from us. You can end the link at any time on <a href="/account">your account page</a>. Either
          button takes you back to {destinationOf(request.redirect_uri)}.
        </p>
        <div class="row">
          <button type="submit" class="primary grow" name="intent" value="allow">
            Allow
          </button>
          <button type="submit" class="grow" name="intent" value="deny">
            Do not allow
          </button>
        </div>
      </Form>
    </section>,
  );
}

/** OAuth's authorization endpoint. The request stays in the address through every step, and is checked at each. */
export async function authorize(c: PageContext): Promise<Response> {
  const reading = await readAuthorization(contextOf(c));
  if ("redirect" in reading) return seeOther(c, reading.redirect);
  if ("unusable" in reading) {
    const title = "This link cannot be made";
    const advice = `${reading.unusable} Nothing was shared.`;
    return showAccountPage(c, { title, status: 400 }, <Problem title={title} advice={advice} />);
  }
  const occasion = { title: `Sign in to link ${reading.client.name}`, cancel: reading.answer(DENIED) };
  return withBuyer(c, occasion, (buyer) => askConsent(c, reading, buyer));
}
