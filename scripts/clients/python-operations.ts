import type { Api, Operation } from "./api.ts";
import { pythonName } from "./names.ts";
import { docstring, inputType, modelType } from "./python-models.ts";
import type { Field } from "./shapes.ts";

const MODELS = "m.";
const INDENT = " ".repeat(8);
/** The keywords that every method has, from `CallOptions`, and the names that its body uses. */
const TAKEN = ["idempotency_key", "timeout", "retries", "headers", "extra_body", "options", "record", "m"];

function keywordsOf({ id, query, body, pathFields }: Operation): Field[] {
  const fields = [...query, ...(body?.fields ?? [])];
  const names = [...TAKEN, ...[...pathFields, ...fields].map(({ name }) => pythonName(name))];
  const clash = names.find((name, at) => names.indexOf(name) !== at);
  if (clash) throw new Error(`In Python, ${id} would have two parameters called ${clash}. Rename the field.`);
  return fields;
}

/** `positional` follows the path's parameters. */
function parameters(operation: Operation, api: Api, fields: Field[], positional: string[] = []): string {
  const keywords = fields.map(({ name, type, required }) => {
    return `${pythonName(name)}: ${inputType(type, api, MODELS)}${required ? "" : " | None = None"}`;
  });
  return [
    "self",
    ...operation.pathFields.map(({ name }) => `${pythonName(name)}: str`),
    ...positional,
    ...(keywords.length > 0 ? ["*", ...keywords] : []),
    `**options: Unpack[${operation.stream ? "WatchOptions" : "CallOptions"}]`,
  ].join(", ");
}

function callOf({ method, path, pathFields, query, body, repeatable }: Operation, record = false): string {
  const entries = (fields: Field[]): string => `{${fields.map(({ name }) => `"${name}": ${pythonName(name)}`)}}`;
  const filled = pathFields.reduce(
    (text, { name }) => text.replace(`{${name}}`, `{segment(${pythonName(name)})}`),
    path,
  );
  const parts = [
    `"${method}"`,
    `${pathFields.length > 0 ? "f" : ""}"${filled}"`,
    query.length > 0 && `query=${entries(query)}`,
    body && `body=${record ? `overlaid(record, ${entries(body.fields)})` : entries(body.fields)}`,
    !repeatable && "repeatable=False",
  ];
  return `Call(${parts.filter(Boolean).join(", ")})`;
}

function documentation(text: string, fields: Field[]): string[] {
  const described = fields.filter(({ description }) => description);
  const lines = described.map(({ name, description }) => `:param ${pythonName(name)}: ${description}`);
  return docstring([text, lines.join("\n")].filter(Boolean).join("\n\n"), INDENT);
}

function methods(operation: Operation, api: Api): string[] {
  const { id, body, paging } = operation;
  const keywords = keywordsOf(operation);
  const reply = modelType(operation.reply, api, MODELS);
  const signature = parameters(operation, api, keywords);
  const about = documentation(operation.documentation, [...operation.pathFields, ...keywords]);
  if (operation.stream) {
    const watch = `return watch(self._transport, ${callOf(operation)}, ${reply}, options)`;
    return [`    def ${id}(${signature}) -> AsyncUpdates[${reply}]:`, ...about, INDENT + watch];
  }

  const define = (list: string): string => `    async def ${id}(${list}) -> ${reply}:`;
  const send = (record: boolean): string =>
    `${INDENT}return ${reply}.from_dict(await self._transport.call(${callOf(operation, record)}, options))`;
  // What one operation gives and another takes back is easiest to pass whole.
  if (body && api.received.has(body.name)) {
    const record = `record: ${inputType({ kind: "named", name: body.name }, api, MODELS)}`;
    const loose = keywords.map((field) => ({ ...field, required: false }));
    const overloads = [parameters(operation, api, loose, [record, "/"]), parameters(operation, api, keywords, ["/"])];
    return [
      ...overloads.flatMap((list) => ["    @overload", `${define(list)} ...`]),
      define(parameters(operation, api, loose, [`${record} | None = None`, "/"])),
      ...about,
      send(true),
    ];
  }
  if (!paging) return [define(signature), ...about, send(false)];

  const item = modelType(paging.item, api, MODELS);
  const pages = `pages(self._transport, ${callOf(operation)}, options)`;
  return [
    define(signature),
    ...about,
    send(false),
    `    async def ${id}_iter(${signature}) -> AsyncIterator[${item}]:`,
    ...documentation(`The ${paging.items} of every page of \`${id}\`, fetched as they are needed.`, keywords),
    `${INDENT}async for page in ${pages}:`,
    `${INDENT}    for item in ${reply}.from_dict(page).${pythonName(paging.items)}:`,
    `${INDENT}        yield item`,
  ];
}

/** The asynchronous class with a method for each operation. `models` is the module of its types. */
export function operationsModule(api: Api, className: string, models: string): string {
  return [
    ...docstring("A method for each operation of the OpenAPI document.", ""),
    "from collections.abc import AsyncIterator, Mapping, Sequence",
    "from typing import Any, Literal, Unpack, overload",
    `from .. import ${models} as m`,
    "from .._core.calls import Call, CallOptions, WatchOptions, overlaid, segment",
    "from .pages import pages",
    "from .transport import AsyncConnection",
    "from .updates import AsyncUpdates, watch",
    `class ${className}(AsyncConnection):`,
    ...api.operations.flatMap((operation) => methods(operation, api)),
  ].join("\n");
}
