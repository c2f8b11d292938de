import * as v from "valibot";
import { about, maybe, named } from "../primitives.ts";
import { merchantOperation } from "./operation.ts";

const Check = named(
  "Check",
  "One thing to have in place.",
  v.object({
    id: v.string(),
    title: v.string(),
    passed: v.boolean(),
    advice: about("What to do if it fails.", v.string()),
  }),
);

export const Checklist = named(
  "Checklist",
  "What a store needs before it takes real orders.",
  v.object({
    mode: named("Mode", "Whether payments are real.", v.picklist(["live", "sandbox"])),
    checks: v.array(Check),
    recommendations: maybe("What is wise, though a store may go live without it.", v.array(Check)),
  }),
);
export type Checklist = v.InferOutput<typeof Checklist>;

export const getChecklist = merchantOperation
  .route({
    method: "GET",
    path: "/merchant/checklist",
    operationId: "get_checklist",
    tags: ["Settings"],
    summary: "Get the go-live checklist",
    successDescription: "Each check and its result.",
  })
  .output(Checklist);
