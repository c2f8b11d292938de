import type { Api, Operation, Paging } from "./api.ts";
import { comment, goType, structDeclaration } from "./go-models.ts";
import { goName } from "./names.ts";
import type { Struct } from "./shapes.ts";

/** The struct in which an operation takes its query string. */
export function paramsOf({ id, query }: Operation): Struct | undefined {
  const name = `${goName(id)}Params`;
  return query.length > 0 ? { name, description: `${name} is the query string of ${id}.`, fields: query } : undefined;
}

/** `id` as it is, and any other with a suffix that no keyword or other parameter has. */
function pathVariable(name: string): string {
  return name === "id" ? name : `${goName(name).replace(/^[A-Z]+/, (start) => start.toLowerCase())}InPath`;
}

/** Each parameter between the context and the options, as its name and its type. */
function inputsOf(operation: Operation): string[][] {
  const params = paramsOf(operation);
  return [
    ...operation.pathFields.map(({ name }) => [pathVariable(name), "string"]),
    ...(params ? [["params", params.name]] : []),
    ...(operation.body ? [["input", operation.body.name]] : []),
  ];
}

function requestOf({ method, path, query, body }: Operation): string {
  const escaped = `"${path.replace(/\{(.+?)\}/g, (_, name) => `" + url.PathEscape(${pathVariable(name)}) + "`)}"`;
  const members = [
    `method: "${method}"`,
    `path: ${escaped.replace(/ \+ ""$/, "")}`,
    query.length > 0 && "query: params",
    body && "body: input",
  ];
  return `request{${members.filter(Boolean).join(", ")}}`;
}

function signature(name: string, operation: Operation, result: string): string {
  const parameters = ["ctx context.Context", ...inputsOf(operation).map((each) => each.join(" "))];
  return `func (s *Store) ${name}(${parameters.join(", ")}, options ...CallOption) ${result} {`;
}

function iterator(operation: Operation, { cursorIn, items, item }: Paging): string[] {
  const [name, type] = [goName(operation.id), goType(item)];
  const [input, cursor, next] =
    cursorIn === "query"
      ? ["params", "params.Cursor", "page.NextCursor"]
      : ["input", "input.Pagination.Cursor", "page.Pagination.next()"];
  return [
    ...comment(`${name}Iter yields the ${items} of every page of [Store.${name}], fetched as they are needed.`),
    signature(`${name}Iter`, operation, `iter.Seq2[${type}, error]`),
    `return everyItem(func(cursor string, options []CallOption) ([]${type}, string, error) {`,
    `${input} := ${input}`,
    `if cursor != "" {\n${cursor} = cursor\n}`,
    `page, err := s.${name}(${["ctx", ...inputsOf(operation).map(([each]) => each)].join(", ")}, options...)`,
    'if err != nil {\nreturn nil, "", err\n}',
    `return page.${goName(items)}, ${next}, nil`,
    "}, options)",
    "}",
    "",
  ];
}

function methods(operation: Operation, api: Api): string[] {
  const { id, method, path, stream, paging } = operation;
  const [name, reply, params] = [goName(id), goType(operation.reply), paramsOf(operation)];
  return [
    ...(params ? structDeclaration(params, api) : []),
    ...comment(`${name} is ${method} ${path}. ${operation.documentation}`),
    signature(name, operation, stream ? `iter.Seq2[*${reply}, error]` : `(*${reply}, error)`),
    `return ${stream ? "watch" : "call"}[${reply}](ctx, s, ${requestOf(operation)}, options)`,
    "}",
    "",
    ...(paging ? iterator(operation, paging) : []),
  ];
}

/** A method of `Store` for each operation. */
export function operationsFile(api: Api): string {
  const head = ["package ucp", "", "import (", '"context"', '"iter"', '"net/url"', ")", ""];
  return [...head, ...api.operations.flatMap((operation) => methods(operation, api))].join("\n");
}
