import type { EmbeddedSession } from "../storefront/embedded-session.ts";
import {
  complain,
  fetchPage,
  fieldsOf,
  onChoice,
  PageError,
  show,
  showBusy,
  unfoldInvalid,
  whileBusy,
} from "./basket/in-place.ts";
import { coverDeadPictures } from "./basket/pictures.ts";
import { type Answer, at, type Channel, connect } from "./embedded/channel.ts";

/** In the order of their notifications: UCP wants totals to follow whatever changed them. */
const WATCHED = {
  cart: ["line_items", "buyer", "messages"],
  checkout: ["line_items", "buyer", "fulfillment", "payment", "messages", "totals"],
};
const FIRST_CHECK_MS = 1000;
const SLOWEST_CHECK_MS = 10_000;

function sessionIn(page: Document): EmbeddedSession | undefined {
  const json = page.querySelector<HTMLElement>("[data-session]")?.dataset.session;
  return json === undefined ? undefined : JSON.parse(json);
}

function currentForm(): URLSearchParams {
  const form = document.querySelector("form");
  return form ? fieldsOf(form) : new URLSearchParams();
}

function resultOf(answer: Answer): unknown {
  if ("result" in answer) return answer.result;
  // The buyer closed the host's sheet, and needs no telling.
  if (answer.code === "abort_error") return undefined;
  throw new PageError(answer.content);
}

async function run(first: EmbeddedSession, host: Channel): Promise<void> {
  const { kind, delegate } = first;
  let session = first;
  let timer: number | undefined;
  const state = (): object => ({ [kind]: session.resource });
  const status = (of = session): unknown => at(of.resource, "status");

  function announceEnd(): void {
    if (session.error) host.notify("error", { error: session.error });
    else if (status() === "completed") host.notify("complete", state());
  }

  function adopt(page: Document): void {
    const before = session;
    const next = sessionIn(page);
    if (!next) throw new PageError("The store no longer allows its checkout to be shown here.");
    session = next;
    show(page);
    const differs = (part: string): boolean =>
      JSON.stringify(at(before.resource, part)) !== JSON.stringify(at(next.resource, part));
    if (next.resource) for (const part of WATCHED[kind].filter(differs)) host.notify(`${part}.change`, state());
    if (status(before) !== status() || (next.error && !before.error)) announceEnd();
    watch(FIRST_CHECK_MS);
  }

  /** A payment can end on the processor's page or in its own time, so the page asks until it has. */
  function watch(delay: number): void {
    window.clearTimeout(timer);
    if (!session.waiting) return;
    timer = window.setTimeout(async () => {
      const asked = session;
      // A check that fails is simply made again.
      const page = await fetchPage().catch(() => undefined);
      if (asked !== session) return;
      const latest = page && sessionIn(page);
      if (page && latest && status(latest) !== status()) await whileBusy(async () => adopt(page));
      if (asked === session) watch(Math.min(delay * 1.5, SLOWEST_CHECK_MS));
    }, delay);
  }

  async function post(fields: URLSearchParams, changes: Record<string, string> = {}): Promise<void> {
    for (const [name, value] of Object.entries(changes)) fields.set(name, value);
    adopt(await fetchPage(fields));
  }

  async function askHost(delegation: string, intent: string): Promise<void> {
    const result = resultOf(await host.request(`${delegation}_request`, state()));
    if (result) await post(currentForm(), { intent, delegation, answer: JSON.stringify(at(result, "checkout") ?? {}) });
  }

  /** The host is asked to pay for the checkout as saved, and only if that is still the total on the button. */
  async function payThroughHost(fields: URLSearchParams): Promise<void> {
    await post(fields, { intent: "continue" });
    const total = currentForm().get("total");
    if (total === null || fields.get("code")?.trim() || document.querySelector("[data-stale]")) return;
    if (total !== fields.get("total")) throw new PageError("The total has changed. Review it, then pay again.");
    await askHost("payment.credential", "pay");
  }

  async function submit(fields: URLSearchParams, delegation: string | undefined): Promise<void> {
    if (delegation === "payment.credential") return payThroughHost(fields);
    if (delegation) return askHost(delegation, "update");
    await post(fields);
    const done = fields.get("intent") === "checkout" && document.querySelector("form:not([data-stale])");
    if (done) host.notify("complete", state());
  }

  document.addEventListener("submit", (event) => {
    if (!(event.target instanceof HTMLFormElement)) return;
    event.preventDefault();
    const fields = fieldsOf(event.target, event.submitter);
    void whileBusy(() => submit(fields, event.submitter?.dataset.delegate)).then(showBusy(event.submitter));
  });
  onChoice((form) => whileBusy(() => post(fieldsOf(form))));
  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    if (!link || !delegate.includes("window.open")) return;
    event.preventDefault();
    void host.request("window.open_request", { url: link.href }).then((answer) => {
      if ("content" in answer) complain(answer.content);
    });
  });

  const welcome = await host.open();
  if ("content" in welcome) {
    document.querySelector("main")?.replaceChildren();
    complain(welcome.content);
    return;
  }
  if (session.resource) host.notify("start", state());
  announceEnd();
  watch(FIRST_CHECK_MS);
  const payment = at(welcome.result, "checkout", "payment");
  const shown = currentForm().get("shown");
  if (payment && shown && delegate.includes("payment.instruments_change")) {
    const answer = JSON.stringify({ payment });
    await whileBusy(() => post(currentForm(), { delegation: "payment.instruments_change", answer }));
  }
}

coverDeadPictures();
unfoldInvalid();
const session = sessionIn(document);
const host = session && connect(session);
// With no host, as when the link was copied into a tab, nobody could take over a step: use the store's own page.
if (session && host) void run(session, host);
else location.replace(location.pathname);
