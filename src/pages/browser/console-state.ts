const POLL_MS = 1000;

/** Reads the page again while its state card says that work is under way, and leaves the form below it alone. */
async function follow(card: HTMLElement): Promise<void> {
  while (card.hasAttribute("data-busy")) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    const [reply] = await Promise.allSettled([fetch(location.pathname).then((response) => response.text())]);
    if (reply.status === "rejected") continue;
    const fresh = new DOMParser().parseFromString(reply.value, "text/html").getElementById("state");
    if (!fresh) return;
    card.toggleAttribute("data-busy", fresh.hasAttribute("data-busy"));
    if (fresh.textContent !== card.textContent) card.replaceChildren(...fresh.childNodes);
  }
}

const state = document.getElementById("state");
if (state) await follow(state);

export {};
