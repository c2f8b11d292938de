import * as v from "valibot";

/** What is wrong with a value from a store. A newer or foreign store may send enum values that the contract lacks. */
export function faultsIn(schema: v.GenericSchema, value: unknown): v.BaseIssue<unknown>[] {
  const { issues = [] } = v.safeParse(schema, value);
  return issues.filter(({ type, input }) => type !== "picklist" || typeof input !== "string");
}

export function fits<Schema extends v.GenericSchema>(schema: Schema, value: unknown): value is v.InferInput<Schema> {
  return faultsIn(schema, value).length === 0;
}
