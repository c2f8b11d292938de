import type { Child } from "hono/jsx";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { Link } from "../../../contracts/shopping/envelope.ts";
import { offersLinking } from "../../procedures/identity/access.ts";
import { contextOf } from "../../transports/http.ts";
import { type Html, Notice, Page, render } from "../layout.tsx";
import { contactLinks } from "./contact.tsx";
import type { EmbeddedSession } from "./embedded-session.ts";
import { type Embedding, hostsOf } from "./embedding.ts";
import type { PageContext } from "./navigation.ts";
import { FLASHES } from "./wording.ts";

export interface Showing {
  title: string;
  status?: ContentfulStatusCode | undefined;
  width?: "narrow" | undefined;
  /** A module that improves the page. Every page works without it. */
  script?: "basket" | "pictures" | undefined;
  embedded?: { embedding: Embedding; session: EmbeddedSession } | undefined;
}

/** Opens beside the page, so that a form keeps what was typed and a host's frame keeps its session. */
export function OutsideLink({ href, ...rest }: { href: string; class?: string; children?: Child }): Html {
  return <a href={href} target="_blank" rel="noreferrer" {...rest} />;
}

function Policies({ links }: { links: readonly Link[] }): Html {
  return (
    <>
      {links.map(({ type, title, url }) => (
        <OutsideLink href={url}>
          {title ?? type.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase())}
        </OutsideLink>
      ))}
    </>
  );
}

/** Answers with a buyer's page: the store's own frame around it, or in a host's frame the session for its script. */
export function showPage(
  c: PageContext,
  { title, status, width, script, embedded }: Showing,
  content: Child,
): Promise<Response> {
  const { config } = contextOf(c);
  const { links, contact } = config.settings;
  // A frame may not open a mail or phone app, and a host is asked to open only web pages.
  const reach = contactLinks(embedded ? { url: contact?.url } : contact);
  const flash = FLASHES.get(c.req.query("notice") ?? "");
  const nav = (
    <>
      {config.sandbox && <a href="/playground">Playground</a>}
      {config.sandbox && <a href="/docs">API</a>}
      {offersLinking(config) && <a href="/account">Account</a>}
      <a href="/cart">Cart</a>
    </>
  );
  const module = embedded ? "embedded" : script;
  return render(
    c,
    <Page
      title={title}
      config={config}
      nav={nav}
      footer={links.length + reach.length > 0 && [<Policies links={links} />, ...reach]}
      head={c.req.param("secret") && <meta name="robots" content="noindex" />}
      script={module}
      width={width}
      framed={embedded !== undefined}
      scheme={embedded?.embedding.scheme}
    >
      {flash && <Notice tone="warning">{flash}</Notice>}
      {embedded && <div hidden data-session={JSON.stringify(embedded.session)} />}
      {content}
    </Page>,
    { status, scripts: module !== undefined, frameAncestors: hostsOf(c) },
  );
}
