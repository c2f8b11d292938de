type Content = Node | string | false | undefined;

/** Strings become text nodes, so nothing that the store or the shopper wrote is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...content.filter((part) => part !== false && part !== undefined));
  return made;
}

export function button(label: string, classes: string, onClick: () => void): HTMLButtonElement {
  const made = element("button", { type: "button", class: classes }, label);
  made.addEventListener("click", onClick);
  return made;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`The page has no #${id}.`);
}

/** Scrolls a pane, and never the page, so that one of its children is at the top. */
export function reveal(pane: HTMLElement, child: HTMLElement, margin = 16): void {
  pane.scrollTo({ top: child.offsetTop - margin });
}
