import { DEMO_VARIANTS, NO_SAMPLES, questionsFor, type Samples, searchesFor } from "../../assistant/examples.ts";
import { businessProfile, published } from "../../protocol/releases/profiles.ts";
import { enabledReleases } from "../../protocol/releases/registry.ts";
import type { Release } from "../../protocol/releases/release.ts";
import type { StoreConfig } from "../../protocol/store-config.ts";

export const A2A_VERSIONS = ["1.0", "0.3"];

const MODES = ["text/plain", "application/json"];

function skillsOf(config: StoreConfig, samples: Samples): object[] {
  const variantId = samples.demo ? DEMO_VARIANTS[0] : (samples.samples[0]?.variant.id ?? "…");
  const adding = JSON.stringify({ action: "add_to_checkout", product_id: variantId, quantity: 1 });
  return [
    {
      id: "search",
      name: "Find products",
      description: "Searches the catalog by words, price and stock.",
      tags: ["shopping", "catalog"],
      examples: searchesFor(samples),
    },
    {
      id: "checkout",
      name: "Buy",
      description: "Fills a checkout, takes the buyer's details and a shipping choice, and pays from a data part.",
      tags: ["shopping", "checkout"],
      examples: ["Add the cheapest one", "Make that 2", "Check out", adding],
    },
    {
      id: "order",
      name: "Follow an order",
      description: "Reports an order's shipments and refunds.",
      tags: ["shopping", "order"],
      examples: ["Where is my order?"],
    },
    {
      id: "ask",
      name: "Answer questions",
      description: "Answers from the store's policies, rates and catalog, and says when it does not know.",
      tags: ["shopping", "questions"],
      examples: questionsFor(config),
    },
  ];
}

export function extensionUri({ version, a2aExtension }: Release): string {
  return a2aExtension ?? `https://ucp.dev/${version}/specification/reference`;
}

/** One document for both generations of client: each reads its own members and skips the other's. */
export function agentCard(config: StoreConfig, origin: string, samples: Samples = NO_SAMPLES): object {
  const url = `${origin}/a2a`;
  const releases = enabledReleases(config.settings);
  const extensions = releases.map((release) => ({
    uri: extensionUri(release),
    description: `Shopping by UCP ${release.version}. Name your profile in the UCP-Agent header.`,
    params: { capabilities: published(businessProfile(config, origin, release), release).ucp.capabilities },
  }));
  return {
    name: config.settings.name,
    description: `Search ${config.settings.name}, fill a checkout and place an order, by data parts or simple English.`,
    version: releases[0]?.version,
    documentationUrl: `${origin}/docs`,
    supportedInterfaces: A2A_VERSIONS.map((protocolVersion) => ({ url, protocolBinding: "JSONRPC", protocolVersion })),
    url,
    preferredTransport: "JSONRPC",
    protocolVersion: "0.3.0",
    capabilities: { streaming: false, pushNotifications: false, extensions },
    defaultInputModes: MODES,
    defaultOutputModes: MODES,
    skills: skillsOf(config, samples),
  };
}
