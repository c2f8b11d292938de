import { DomUtils, parseDocument } from "htmlparser2";

const textOf = (node) => DomUtils.textContent(node).replace(/\s+/g, " ").trim();
const all = (root, ...tags) => DomUtils.findAll(({ name }) => tags.includes(name), root.children);

function fieldsOf(form) {
  return all(form, "input", "select").flatMap((control) => {
    const { name, type, value = "" } = control.attribs;
    if (control.name === "input")
      return ["radio", "checkbox"].includes(type) && !("checked" in control.attribs) ? [] : [[name, value]];
    const options = all(control, "option");
    return [[name, (options.find(({ attribs }) => "selected" in attribs) ?? options[0]).attribs.value]];
  });
}

/**
 * A browser with no JavaScript: it follows redirects, keeps the cart's cookie, and posts what a page's form holds.
 * Given an origin to stay `within`, it only reports an address outside it.
 */
export function reader(headers = {}, within = undefined) {
  let cookie = "";

  async function open(address, body = undefined) {
    const url = new URL(address);
    if (within && url.origin !== within) return { url };
    const response = await fetch(url, {
      method: body ? "POST" : "GET",
      body,
      headers: { ...headers, cookie },
      redirect: "manual",
    });
    cookie = response.headers.getSetCookie()[0]?.split(";")[0] ?? cookie;
    const html = await response.text();
    if (response.status === 303) return open(new URL(response.headers.get("location"), url));
    const document = parseDocument(html);
    const nameOf = (node) => node.attribs["aria-label"] ?? textOf(node);
    const find = (tag, label) => {
      const found = all(document, tag).find((node) => nameOf(node).startsWith(label));
      if (!found) throw new Error(`No ${tag} "${label}" in: ${textOf(document)}`);
      return found;
    };
    return {
      url,
      html,
      status: response.status,
      headers: response.headers,
      text: textOf(document),
      buttons: all(document, "button").map(nameOf),
      fields: Object.fromEntries(fieldsOf(document)),
      follow: (label) => open(new URL(find("a", label).attribs.href, url)),
      /** Submits the form of the button whose name starts with `label`. A list stands for checkboxes. */
      press(label, typed = {}) {
        const button = find("button", label);
        let form = button;
        while (form.name !== "form") form = form.parent;
        const fields = new URLSearchParams([
          ...fieldsOf(form).filter(([name]) => !(name in typed)),
          ...Object.entries(typed).flatMap(([name, values]) => [values].flat().map((value) => [name, value])),
        ]);
        if (button.attribs.name) fields.set(button.attribs.name, button.attribs.value);
        return open(new URL(form.attribs.action ?? "", url), fields);
      },
    };
  }
  return open;
}

export const visit = (url, body = undefined) => reader()(url, body && new URLSearchParams(body));

export const TYPED_DETAILS = {
  "buyer.email": "buyer@example.com",
  "address.first_name": "Test",
  "address.last_name": "Buyer",
  "address.street_address": "1 Example Street",
  "address.address_locality": "Sacramento",
  "address.address_region": "CA",
  "address.postal_code": "95814",
};
