import * as v from "valibot";
import { named } from "../primitives.ts";

/** Consent before 2026-08-25. It has a file of its own because the Worker reads requests with it. */
export const ConsentFlags = named(
  "Consent",
  "What the buyer said about each use of their data. Needs the buyer consent extension.",
  v.object({
    analytics: v.optional(v.boolean()),
    preferences: v.optional(v.boolean()),
    marketing: v.optional(v.boolean()),
    sale_of_data: v.optional(v.boolean()),
  }),
);
export type ConsentFlags = v.InferOutput<typeof ConsentFlags>;
