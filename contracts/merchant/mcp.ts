import * as v from "valibot";
import { listOf, maybe, named, WebUrl } from "../primitives.ts";

const ImageOrigin = v.pipe(
  WebUrl,
  v.regex(/^https?:\/\/(\*\.)?[a-z0-9.-]+(:\d+)?$/, "must be an origin with no path, such as https://cdn.example"),
);

export const McpSettings = named(
  "McpSettings",
  "How the store serves general MCP clients, such as chat assistants.",
  v.strictObject({
    anonymous_shoppers: maybe(
      "On a live store, a client with no UCP profile may search, ask and fill a cart. The buyer pays on the store's page.",
      v.boolean(),
    ),
    image_origins: maybe(
      "Origins that product cards may load pictures from, besides those of the first 100 products.",
      listOf(ImageOrigin, 20),
    ),
  }),
);
