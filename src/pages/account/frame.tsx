import type { Child } from "hono/jsx";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { Scope } from "../../../contracts/common/identity.ts";
import { SCOPE_WORDING } from "../../commerce/identity/scopes.ts";
import type { AddressChoice } from "../../procedures/identity/account.ts";
import { type Html, Page, render } from "../layout.tsx";
import { addressLines } from "../storefront/address.tsx";
import type { PageContext } from "../storefront/navigation.ts";
import { OutsideLink } from "../storefront/shop-page.tsx";

interface Showing {
  title: string;
  status?: ContentfulStatusCode | undefined;
  formsLeave?: boolean;
}

/** Unlike the shop's pages, these run no script, and no host may frame them. */
export function showAccountPage(c: PageContext, { title, ...options }: Showing, content: Child): Promise<Response> {
  const config = c.get("config");
  const privacy = config.settings.links.find(({ type }) => type === "privacy_policy");
  return render(
    c,
    <Page
      title={title}
      config={config}
      width="narrow"
      head={<meta name="robots" content="noindex" />}
      footer={privacy && <OutsideLink href={privacy.url}>{privacy.title ?? "Privacy policy"}</OutsideLink>}
    >
      {content}
    </Page>,
    options,
  );
}

/** `check` shows that the post came from this page. */
export function Form({
  check,
  class: style = "stack",
  children,
}: {
  check: string;
  class?: string;
  children: Child;
}): Html {
  return (
    <form class={style} method="post">
      <input type="hidden" name="check" value={check} />
      {children}
    </form>
  );
}

export function SignedInAs({ email, check }: { email: string; check: string }): Html {
  return (
    <Form check={check} class="row">
      <span class="muted small">Signed in as {email}</span>
      <button type="submit" class="quiet" name="intent" value="sign_out">
        Sign out
      </button>
    </Form>
  );
}

export function Permissions({ permissions }: { permissions: readonly Scope[] }): Html {
  return (
    <ul>
      {permissions.map((scope) => (
        <li>{SCOPE_WORDING[scope]}</li>
      ))}
      {permissions.length === 0 && <li>Browse the store, as anybody can</li>}
    </ul>
  );
}

export function AddressChoices({ legend, choices }: { legend: string; choices: readonly AddressChoice[] }): Html {
  return (
    <fieldset class="stack tight">
      <legend>{legend}</legend>
      <input type="hidden" name="addresses_shown" value="1" />
      {choices.map(({ address, ticked }) => (
        <label class="choice">
          <input type="checkbox" name="address" value={address.id} checked={ticked} />
          <span class="grow">{addressLines(address).join(", ")}</span>
        </label>
      ))}
    </fieldset>
  );
}
