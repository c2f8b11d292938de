import { type AnySchema, eventIterator, getEventIteratorSchemaDetails } from "@orpc/contract";
import * as v from "valibot";

type Schema = v.GenericSchema;

/** What a named schema was in an older release, given what it is in the release after. */
export type Change = (schema: Schema) => Schema;

/** Changes by component name. */
export type Changes = Record<string, Change>;

/** The parts of valibot's schemas that hold other schemas. */
interface Node extends Schema {
  pipe?: [Schema, ...v.GenericPipeAction[]];
  entries?: v.ObjectEntries;
  item?: Schema;
  wrapped?: Schema;
  default?: unknown;
  key?: v.GenericSchema<string>;
  value?: Schema;
  options?: Schema[];
}

function piped(base: Schema, actions: v.GenericPipeAction[]): Schema {
  return v.pipe(base, ...actions);
}

function objectLike({ type }: Node, entries: v.ObjectEntries): Schema {
  return type === "strict_object" ? v.strictObject(entries) : v.object(entries);
}

/** A change that sets some fields of an object, and removes those given as null. */
export function withFields(fields: Record<string, Schema | null>): Change {
  const change = (node: Node): Schema => {
    if (node.pipe) {
      const [base, ...actions] = node.pipe;
      return piped(change(base), actions);
    }
    const entries = Object.entries({ ...node.entries, ...fields });
    return objectLike(node, Object.fromEntries(entries.flatMap(([name, field]) => (field ? [[name, field]] : []))));
  };
  return change;
}

/** The schema with another example. */
export function withExample(schema: Schema, example: object): Schema {
  return v.pipe(schema, v.metadata({ examples: [example] }));
}

/** A change from "a resource or an ErrorResponse" to the resource. */
export function resourceOnly({ options }: Node): Schema {
  const resource = options?.[0];
  if (!resource) throw new Error("resourceOnly takes a schema made by resultOf.");
  return resource;
}

/** Revises schemas wherever a changed component occurs in them, however deep. */
export interface Reviser {
  revise(schema: AnySchema): AnySchema;
  /** The changes that have met no component so far, which means that one was renamed. */
  unused(): string[];
}

export function reviser(changes: Changes, redate: (example: unknown) => unknown): Reviser {
  const revised = new Map<Schema, Schema>();
  const unused = new Set(Object.keys(changes));

  function actionIn(action: v.GenericPipeAction): v.GenericPipeAction {
    if (!("metadata" in action)) return action;
    return v.metadata(v.parse(v.record(v.string(), v.unknown()), redate(action.metadata)));
  }

  function rebuild(node: Node): Schema {
    if (node.pipe) {
      const [base, ...actions] = node.pipe;
      return piped(visit(base), actions.map(actionIn));
    }
    if (node.entries) {
      const entries = Object.entries(node.entries).map(([name, field]) => [name, visit(field)]);
      return objectLike(node, Object.fromEntries(entries));
    }
    if (node.type === "array" && node.item) return v.array(visit(node.item));
    if (node.type === "optional" && node.wrapped) return v.optional(visit(node.wrapped), node.default);
    if (node.type === "record" && node.key && node.value) return v.record(node.key, visit(node.value));
    if (node.type === "union" && node.options) return v.union(node.options.map(visit));
    if (node.item || node.wrapped || node.options?.some((option) => typeof option === "object"))
      throw new Error(`Cannot look inside a ${node.type} schema. Teach contracts/versions/revise.ts to.`);
    return node;
  }

  /** One result for each schema, so that a component used twice stays one component. */
  function visit(schema: Schema): Schema {
    const known = revised.get(schema);
    if (known) return known;
    const name = v.getTitle(schema) ?? "";
    unused.delete(name);
    const rebuilt = rebuild(schema);
    const result = changes[name]?.(rebuilt) ?? rebuilt;
    revised.set(schema, result);
    return result;
  }

  function revise(schema: AnySchema): AnySchema {
    const stream = getEventIteratorSchemaDetails(schema);
    if (stream) return eventIterator(revise(stream.yields), stream.returns);
    if (!isValibot(schema)) throw new Error("Only valibot schemas can be revised.");
    return visit(schema);
  }

  return { revise, unused: () => [...unused] };
}

export function isValibot(schema: AnySchema): schema is Schema {
  return schema["~standard"].vendor === "valibot";
}
