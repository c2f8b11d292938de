import type { OpenAPI } from "@orpc/openapi";
import { routesOf } from "../../openapi/document.ts";
import { merchantApi, shoppingApi } from "../api.ts";
import { sampleCall } from "./inputs.ts";
import { type Caller, goSample, pythonSample, typescriptSample } from "./languages.ts";

/** A copy of the document in which each operation has a whole program for each client that knows it. */
export function withSamples(original: OpenAPI.Document, caller: Caller): OpenAPI.Document {
  const document: OpenAPI.Document = JSON.parse(JSON.stringify(original));
  const api = caller === "agent" ? shoppingApi(document) : merchantApi(document);
  for (const route of routesOf(document)) {
    const call = sampleCall(route, api, document);
    route.operation["x-codeSamples"] = [
      { label: "TypeScript", lang: "typescript", source: typescriptSample(call, caller) },
      { label: "Python", lang: "python", source: pythonSample(call, caller) },
      ...(caller === "agent" ? [{ label: "Go", lang: "go", source: goSample(call, api) }] : []),
    ];
  }
  return document;
}
