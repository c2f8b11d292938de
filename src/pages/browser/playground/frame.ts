import type { Checkout } from "../../../../contracts/shopping/checkout.ts";
import { element } from "./elements.ts";
import { record } from "./wire.ts";

/** Frames a checkout and plays the host's part of the Embedded Protocol. It takes over no step. */
export function embedCheckout(
  link: string,
  { ucp }: Checkout,
  signal: AbortSignal,
  onComplete: () => void,
): HTMLElement {
  const url = new URL(link);
  url.searchParams.set("ec_version", ucp.version);
  const frame = element("iframe", {
    class: "embedded",
    title: "Embedded checkout",
    src: url.href,
    sandbox: "allow-scripts allow-forms allow-same-origin allow-popups allow-popups-to-escape-sandbox",
  });
  const listen = ({ source, origin, data }: MessageEvent): void => {
    if (source !== frame.contentWindow || origin !== url.origin) return;
    const call: { id?: string | number; method?: string } = typeof data === "string" ? JSON.parse(data) : data;
    if (call.method === undefined) return;
    const exchange = record("Embedded", call.method, false);
    exchange.add("From the frame", call);
    if (call.method === "ec.complete") onComplete();
    if (call.id === undefined) return;
    const outcome =
      call.method === "ec.ready"
        ? { result: { ucp: { version: ucp.version, status: "success" } } }
        : { error: { code: -32601, message: "This host takes over no step." } };
    const reply = { jsonrpc: "2.0", id: call.id, ...outcome };
    exchange.add("To the frame", reply);
    frame.contentWindow?.postMessage(reply, url.origin);
  };
  addEventListener("message", listen, { signal });
  signal.addEventListener("abort", () => frame.remove());
  return frame;
}
