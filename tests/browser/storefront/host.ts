import { expect } from "vitest";
import { officialErrors } from "../../support/official.ts";

/** Runs in the host's page. It records every message, and leaves each request for the test to answer. */
function hostScript() {
  const frame = document.querySelector("iframe");
  let port: MessagePort | undefined;
  window.received = [];
  window.addEventListener("message", ({ source, data }) => {
    if (source === frame.contentWindow) window.received.push({ over: "window", message: data });
  });
  window.send = (message) => (port ? port.postMessage(message) : frame.contentWindow.postMessage(message, "*"));
  window.upgrade = (id, ucp) => {
    const { port1, port2 } = new MessageChannel();
    frame.contentWindow.postMessage({ jsonrpc: "2.0", id, result: { ucp, upgrade: { port: port2 } } }, "*", [port2]);
    port = port1;
    port.onmessage = ({ data }) => window.received.push({ over: "port", message: data });
  };
  frame.src = new URLSearchParams(location.search).get("link");
}

/** Serves a host's page from a receiver's origin. */
export function serveHost(receiver) {
  const frame = `<iframe title="Store" sandbox="allow-scripts allow-forms allow-same-origin" width="480" height="760"></iframe>`;
  const html = `<!doctype html><html lang="en"><title>Host</title>${frame}<script>(${hostScript})()</script>`;
  return receiver.serve((response) => response.writeHead(200, { "content-type": "text/html" }).end(html), "/host");
}

/** Frames a link in a host's page, and plays the host. */
export async function embed(page, hostUrl, link, parameters) {
  const version = parameters.ec_version ?? parameters.ep_version;
  const ucp = { version, status: "success" };
  await page.goto(`${hostUrl}?${new URLSearchParams({ link: `${link}?${new URLSearchParams(parameters)}` })}`);
  const received = () => page.evaluate("window.received");
  const messages = async () => (await received()).map(({ message }) => message);
  let taken = 0;

  const host = {
    ucp,
    frame: page.frameLocator("iframe"),
    received,
    methods: async () => (await messages()).map(({ method }) => method),
    send: (message) => page.evaluate((sent) => window.send(sent), { jsonrpc: "2.0", ...message }),
    /** Waits for the next message of a method, passing over those before it. */
    async next(method) {
      const found = await page.waitForFunction(
        ([from, wanted]) =>
          window.received.findIndex(({ message }, index) => index >= from && message.method === wanted) + 1,
        [taken, method],
      );
      taken = await found.jsonValue();
      return (await messages())[taken - 1];
    },
    async answer(method, result = {}) {
      const request = await host.next(method);
      await host.send({ id: request.id, result: version <= "2026-01-23" ? result : { ucp, ...result } });
      return request.params;
    },
    async refuse(method, code, content) {
      const messages = [{ type: "error", code, content, severity: "recoverable" }];
      await host.answer(method, { ucp: { version, status: "error" }, messages });
    },
    async upgrade(method) {
      await page.evaluate(([id, envelope]) => window.upgrade(id, envelope), [(await host.next(method)).id, ucp]);
    },
    /** Holds each message to the official envelope, and what it carries to its own release's schema. */
    async expectOfficial() {
      for (const message of await messages()) {
        const carried = Object.entries(message.params ?? {}).filter(([name]) =>
          ["checkout", "cart", "error"].includes(name),
        );
        expect(
          [
            ...officialErrors("2026-08-25", "transports/embedded_message.json", message),
            ...carried.flatMap(([kind, document]) => officialErrors(version, kind, document)),
          ],
          message.method,
        ).toEqual([]);
      }
    },
  };
  return host;
}
