/** Posts a page's form and shows the answer without leaving the page, so the server stays the only renderer. */

export function fieldsOf(form: HTMLFormElement, submitter?: HTMLElement | null): URLSearchParams {
  return new URLSearchParams([...new FormData(form, submitter)].map(([name, value]) => [name, String(value)]));
}

export class PageError extends Error {}

function content(): HTMLElement {
  return document.querySelector("main") ?? document.body;
}

/** The page as the server has it now, after posting `fields` if there are any. */
export async function fetchPage(fields?: URLSearchParams): Promise<Document> {
  const response = await fetch(location.href, fields && { method: "POST", body: fields });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (response.ok || response.status === 404) return page;
  throw new PageError(page.querySelector("main p")?.textContent ?? "");
}

export function show(page: Document): void {
  document.title = page.title;
  // What the buyer is working in does not fold under them, until they have gone on.
  const unfolded = page.getElementById("saved") ? [] : content().querySelectorAll("section[id], details[id][open]");
  for (const { id } of unfolded) page.getElementById(id)?.closest("details")?.setAttribute("open", "");
  content().replaceChildren(...(page.querySelector("main")?.childNodes ?? []));
}

/** Marks a pressed button as at work, and returns the way to undo that. */
export function showBusy(button: HTMLElement | null): () => void {
  button?.setAttribute("aria-busy", "true");
  return () => button?.removeAttribute("aria-busy");
}

/** A browser refuses a form in silence if it cannot show the field at fault. */
export function unfoldInvalid(): void {
  const unfold = ({ target }: Event): void => {
    if (target instanceof Element) target.closest("details")?.setAttribute("open", "");
  };
  document.addEventListener("invalid", unfold, true);
}

export function complain(text: string): void {
  const notice = Object.assign(document.createElement("div"), {
    id: "complaint",
    className: "notice error",
    role: "alert",
  });
  notice.textContent = text;
  document.getElementById(notice.id)?.remove();
  content().prepend(notice);
}

/** Runs one step with the page locked, then puts the focus on what needs attention, or back where it was. */
export async function whileBusy(step: () => Promise<void>): Promise<void> {
  const main = content();
  if (main.inert) return;
  const focused = document.activeElement;
  const heading = main.querySelector("h1")?.textContent;
  const saved = document.getElementById("saved");
  document.getElementById("complaint")?.remove();
  main.inert = true;
  try {
    await step();
  } catch (error) {
    complain((error instanceof PageError && error.message) || "The store could not be reached. Try again.");
  } finally {
    main.inert = false;
  }
  const news = main.querySelector("h1")?.textContent === heading ? null : main.querySelector("h1");
  const target =
    main.querySelector<HTMLElement>("[aria-invalid]") ??
    main.querySelector<HTMLElement>(".notice:is(.error, .warning)") ??
    news ??
    (saved?.isConnected ? null : document.getElementById("saved")) ??
    (focused?.isConnected ? focused : document.getElementById(focused?.id ?? ""));
  if (!(target instanceof HTMLElement)) return;
  if (target.tabIndex < 0) target.tabIndex = -1;
  target.focus();
}

/** Calls back when the buyer makes a choice that changes the total or the form. */
export function onChoice(reprice: (form: HTMLFormElement) => void): void {
  document.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLInputElement && /^(rate|method|location)$/.test(target.name) && target.form)
      reprice(target.form);
    // A browser that fills in a whole address may set the country first, so the other fields get their turn.
    if (target instanceof HTMLSelectElement && target.name.endsWith(".address_country") && target.form) {
      setTimeout(reprice, 0, target.form);
    }
  });
}
