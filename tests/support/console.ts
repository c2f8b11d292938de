import { DomUtils, parseDocument } from "htmlparser2";

/** A signed-in session of a store's console. `text` and `post` resolve to HTML, and `open` to a page to fill in. */
export async function consoleOf({ url, token }) {
  const signIn = { method: "POST", body: new URLSearchParams({ token }), redirect: "manual" };
  const [cookie] = (await fetch(`${url}/console/sign-in`, signIn)).headers.get("set-cookie").split(";");
  const text = async (path, init = {}) => (await fetch(url + path, { ...init, headers: { cookie } })).text();
  const [, csrf] = /name="csrf" value="([^"]+)"/.exec(await text("/console"));
  const post = (path, fields = {}) =>
    text(path, { method: "POST", body: new URLSearchParams({ csrf, key: crypto.randomUUID(), ...fields }) });
  return { text, post, cookie, csrf, open: (path) => tabAt(url + path, cookie) };
}

const all = (root, ...tags) => DomUtils.findAll(({ name }) => tags.includes(name), root.children);
const textOf = (node) => DomUtils.textContent(node).replace(/\s+/g, " ").trim();
const isBox = ({ attribs }) => attribs.type === "checkbox";

/** What a browser would post for a control: its value, or nothing for a box that is not ticked. */
function postedBy(control, typed = undefined) {
  const { value, checked } = control.attribs;
  if (isBox(control)) return (typed ?? checked !== undefined) ? (value ?? "on") : undefined;
  if (typed !== undefined) return typed;
  if (control.name === "textarea") return DomUtils.textContent(control);
  if (control.name === "input") return value ?? "";
  const options = all(control, "option");
  return (options.find(({ attribs }) => "selected" in attribs) ?? options[0]).attribs.value;
}

async function tabAt(url, cookie, body = undefined) {
  const response = await fetch(url, { method: body ? "POST" : "GET", body, headers: { cookie } });
  const html = await response.text();
  const document = parseDocument(html);
  const open = (address, posted = undefined) => tabAt(new URL(address, response.url), cookie, posted);
  const labelOf = (node) => {
    const label = all(document, "label").find(
      (each) => each.attribs.for === (node.attribs.id ?? "") || each === node.parent,
    );
    return node.attribs["aria-label"] ?? textOf(label ?? node);
  };
  const find = (label, ...tags) => {
    const nodes = all(document, ...tags).filter(({ attribs }) => attribs.type !== "hidden");
    const found =
      nodes.find((node) => labelOf(node) === label) ?? nodes.find((node) => labelOf(node).startsWith(label));
    if (!found) throw new Error(`No ${tags[0]} "${label}" in: ${textOf(all(document, "main")[0])}`);
    return found;
  };
  const control = (label) => find(label, "input", "select", "textarea");
  return {
    html,
    url: response.url,
    status: response.status,
    text: textOf(document),
    value: (label) => postedBy(control(label)),
    /** The error that stands beside a field. */
    error(label) {
      const id = control(label)
        .attribs["aria-describedby"]?.split(" ")
        .find((each) => !each.startsWith("hint"));
      return id && textOf(DomUtils.getElementById(id, document.children));
    },
    follow: (label) => open(find(label, "a").attribs.href),
    /** Posts a button's form, with fields filled in by their labels: text, an option's value, or true or false. */
    press(label, typed = {}) {
      const button = find(label, "button");
      let form = button;
      while (form.name !== "form") form = form.parent;
      const filled = new Map(Object.entries(typed).map(([name, value]) => [control(name), value]));
      const fields = new URLSearchParams();
      for (const each of all(form, "input", "select", "textarea")) {
        const value = postedBy(each, filled.get(each));
        if (value !== undefined) fields.append(each.attribs.name, value.replace(/\r?\n/g, "\r\n"));
      }
      if (button.attribs.name) fields.set(button.attribs.name, button.attribs.value);
      return open(form.attribs.action, fields);
    },
  };
}
