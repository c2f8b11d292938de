// A chat host in miniature: the official client and bridge, and a frame that is sandboxed as the MCP Apps text asks.
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { AppBridge, getToolUiResourceUri, PostMessageTransport } from "@modelcontextprotocol/ext-apps/app-bridge";

window.heard = { links: [], context: [], state: null };

/** Calls a tool as a model would, and shows its result in the tool's app. */
window.showTool = async (url, name, input, hostContext) => {
  const info = { name: "host", version: "1.0.0" };
  const client = new Client(info);
  await client.connect(new StreamableHTTPClientTransport(new URL(url)));
  const tool = (await client.listTools()).tools.find((each) => each.name === name);
  const [{ text, _meta }] = (await client.readResource({ uri: getToolUiResourceUri(tool) })).contents;
  const result = await client.callTool({ name, arguments: input });

  const frame = document.createElement("iframe");
  frame.sandbox = "allow-scripts";
  frame.style = "width: 100%; border: 0";
  document.body.replaceChildren(frame);
  const capabilities = {
    openLinks: {},
    serverTools: {},
    updateModelContext: { text: {} },
    viewState: { maxBytes: 999 },
  };
  const bridge = new AppBridge(client, info, capabilities, { hostContext: { viewState: null, ...hostContext } });
  const noting = (note) => async (params) => {
    note(params);
    return {};
  };
  bridge.onopenlink = noting((link) => window.heard.links.push(link.url));
  bridge.onupdatemodelcontext = noting(({ content }) => window.heard.context.push(content[0].text));
  bridge.onsetviewstate = noting(({ state }) => Object.assign(window.heard, { state }));
  bridge.addEventListener("sizechange", ({ height }) => Object.assign(frame, { height }));
  const started = new Promise((resolve) => bridge.addEventListener("initialized", resolve));
  await bridge.connect(new PostMessageTransport(frame.contentWindow, frame.contentWindow));
  const pictures = _meta.ui.csp.resourceDomains.join(" ");
  const policy = `default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: ${pictures}`;
  frame.srcdoc = text.replace("<head>", `<head><meta http-equiv="Content-Security-Policy" content="${policy}">`);
  await started;
  await bridge.sendToolInput({ arguments: input });
  await bridge.sendToolResult(result);
  return result.structuredContent;
};
