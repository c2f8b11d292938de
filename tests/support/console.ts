/** A signed-in session of a store's console. Both methods follow redirects, and resolve to the page's HTML. */
export async function consoleOf({ url, token }) {
  const signIn = { method: "POST", body: new URLSearchParams({ token }), redirect: "manual" };
  const [cookie] = (await fetch(`${url}/console/sign-in`, signIn)).headers.get("set-cookie").split(";");
  const text = async (path, init = {}) => (await fetch(url + path, { ...init, headers: { cookie } })).text();
  const [, csrf] = /name="csrf" value="([^"]+)"/.exec(await text("/console"));
  const post = (path, fields = {}) =>
    text(path, { method: "POST", body: new URLSearchParams({ csrf, key: crypto.randomUUID(), ...fields }) });
  return { text, post };
}
