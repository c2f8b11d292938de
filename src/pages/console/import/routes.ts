import { Hono } from "hono";
import type { App } from "../../../transports/http.ts";
import { shopConnection } from "./connect.ts";
import { feedImport } from "./feed.tsx";
import { fileImport } from "./file.tsx";
import { publishedFeeds } from "./published.tsx";
import { shopImport } from "./shop.tsx";

export const imports = new Hono<App>()
  .route("/", fileImport)
  .route("/feed", feedImport)
  .route("/shop", shopImport)
  .route("/shop", shopConnection)
  .route("/published", publishedFeeds);
