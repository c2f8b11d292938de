import { withExampleIds } from "./docs/example-ids.ts";
import { withSuccessFirst } from "./docs/success-first.ts";

declare const Scalar: { createApiReference(element: Element, configuration: object): unknown };

const reference = document.getElementById("reference");
if (!reference) throw new Error("The page has no #reference.");

Scalar.createApiReference(reference, {
  sources: JSON.parse(reference.dataset.sources ?? "[]"),
  customFetch: withSuccessFirst(reference.dataset.sandbox === "true" ? withExampleIds() : fetch),
  // The store's own document, and not the page's copy of it.
  documentDownloadType: "direct",
  orderSchemaPropertiesBy: "preserve",
  // Each of these would reach, or link to, Scalar's own servers.
  withDefaultFonts: false,
  telemetry: false,
  agent: { disabled: true },
  mcp: { disabled: true },
  showDeveloperTools: "never",
  hideClientButton: true,
});
