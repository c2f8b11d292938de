import { EXAMPLE_ORIGIN } from "../../../contracts/headers.ts";
import { merchantContract } from "../../../contracts/merchant/contract.ts";
import { UCP_VERSION } from "../../../contracts/shopping/capabilities.ts";
import { shoppingContract } from "../../../contracts/shopping/contract.ts";
import type { Api } from "../api.ts";
import { goType, isPointer } from "../go-models.ts";
import { paramsOf } from "../go-operations.ts";
import { goName, pythonName } from "../names.ts";
import { resolved, type Struct, structOf, type Type } from "../shapes.ts";
import { isObject, type Json, type SampleCall } from "./inputs.ts";
import { type Code, callOf, type List, laidOut, prefixed } from "./layout.ts";

export type Caller = "agent" | "merchant";

const quoted = (value: unknown): string => JSON.stringify(value);
const STORE = quoted(EXAMPLE_ORIGIN);
const PROFILE = quoted(`${EXAMPLE_ORIGIN}/sandbox/agents/${UCP_VERSION}.json`);

/** TypeScript calls an operation by its name in the contract, which may differ from its id. */
const TYPESCRIPT_METHODS = new Map(
  [...Object.entries(shoppingContract), ...Object.entries(merchantContract)].map(([name, procedure]) => [
    procedure["~orpc"].route.operationId,
    name,
  ]),
);

function typescriptValue(value: unknown): Code {
  if (Array.isArray(value)) return { open: "[", items: value.map(typescriptValue), close: "]" };
  if (!isObject(value)) return quoted(value);
  const items = Object.entries(value).map(([name, member]) =>
    prefixed(`${/^[a-z_]\w*$/i.test(name) ? name : quoted(name)}: `, typescriptValue(member)),
  );
  return { open: "{", items, close: "}", padding: " " };
}

export function typescriptSample({ operation, path, query, body }: SampleCall, caller: Caller): string {
  const [client, from, connection] =
    caller === "agent"
      ? [
          "store",
          'import { connect } from "tillhouse/client";',
          `await connect(${STORE}, {\n  profile: ${PROFILE},\n})`,
        ]
      : [
          "merchant",
          'import { connectMerchant } from "tillhouse/merchant";',
          `connectMerchant(${STORE}, {\n  token: process.env.TILLHOUSE_TOKEN ?? "",\n})`,
        ];
  const method = `${client}.${TYPESCRIPT_METHODS.get(operation.id)}`;
  const input = { ...path, ...query, ...body };
  const takesInput = Object.keys(input).length > 0 || operation.body || operation.query.length > 0;
  const call = callOf(method, [], takesInput ? typescriptValue(input) : undefined);
  const use = operation.stream
    ? `${laidOut(prefixed("const updates = ", call), "  ")};\nfor await (const update of updates) {\n  console.log(update);\n}`
    : `${laidOut(prefixed("const reply = await ", call), "  ")};\nconsole.log(reply);`;
  return `${from}\n\nconst ${client} = ${connection};\n\n${use}`;
}

function pythonValue(value: unknown): Code {
  if (Array.isArray(value)) return { open: "[", items: value.map(pythonValue), close: "]" };
  if (typeof value === "boolean") return value ? "True" : "False";
  if (!isObject(value)) return value === null ? "None" : quoted(value);
  const items = Object.entries(value).map(([name, member]) => prefixed(`${quoted(name)}: `, pythonValue(member)));
  return { open: "{", items, close: "}" };
}

export function pythonSample({ operation, path, query, body }: SampleCall, caller: Caller): string {
  const [client, imports, connect, credential] =
    caller === "agent"
      ? ["store", "import tillhouse", "connect", `profile=${PROFILE}`]
      : ["merchant", "import os\n\nimport tillhouse", "connect_merchant", 'token=os.environ["TILLHOUSE_TOKEN"]'];
  const keywords = Object.entries({ ...query, ...body })
    .filter(([name]) => !(name in path))
    .map(([name, value]) => prefixed(`${pythonName(name)}=`, pythonValue(value)));
  const call = {
    open: `${client}.${operation.id}(`,
    items: [...Object.values(path).map(quoted), ...keywords],
    close: ")",
  };
  const use = operation.stream
    ? `${laidOut(prefixed("for update in ", call), "    ")}:\n    print(update)`
    : `${laidOut(prefixed("reply = ", call), "    ")}\nprint(reply)`;
  return `${imports}\n\n${client} = tillhouse.${connect}(\n    ${STORE},\n    ${credential},\n)\n\n${use}`;
}

function goStruct(value: Json, { name, fields }: Struct, api: Api): List {
  const items = Object.entries(value).flatMap(([key, member]) => {
    const field = fields.find((each) => each.name === key);
    if (!field) return [];
    const type = goType(field.type);
    const pointer = type === "bool" ? `new(${member})` : `new(${type}(${member}))`;
    return prefixed(`${goName(key)}: `, isPointer(field, api) ? pointer : goValue(member, field.type, api));
  });
  return { open: `ucp.${name}{`, items, close: "}" };
}

function goValue(value: unknown, declared: Type, api: Api): Code {
  if (!isObject(value) && !Array.isArray(value)) return quoted(value);
  const type = resolved(declared, api.shapes);
  const struct = structOf(type, api.shapes);
  if (struct && isObject(value)) return goStruct(value, struct, api);
  const holds = type.kind === "list" || type.kind === "map";
  const of: Type = holds ? type.of : { kind: "any" };
  const element = (each: unknown): Code => {
    const code = goValue(each, of, api);
    return typeof code === "object" && goType(resolved(of, api.shapes)) !== "any" ? { ...code, open: "{" } : code;
  };
  const items = Array.isArray(value)
    ? value.map(element)
    : Object.entries(value).map(([name, member]) => prefixed(`${quoted(name)}: `, element(member)));
  return { open: `${goType({ kind: Array.isArray(value) ? "list" : "map", of }, "ucp.")}{`, items, close: "}" };
}

const orFail = (indent: string): string => `if err != nil {\n${indent}\tlog.Fatal(err)\n${indent}}`;

export function goSample({ operation, path, query, body }: SampleCall, api: Api): string {
  const params = paramsOf(operation);
  const structs = [params && goStruct(query, params, api), operation.body && goStruct(body, operation.body, api)];
  const [last, ...before] = structs.filter((each) => each !== undefined).reverse();
  const leading = ["ctx", ...Object.values(path).map(quoted), ...before.map((each) => laidOut(each, "\t"))];
  const call = callOf(`store.${goName(operation.id)}`, leading, last);
  const use = operation.stream
    ? `${laidOut(prefixed("for update, err := range ", call), "\t", "\t")} {\n\t\t${orFail("\t\t")}\n\t\tfmt.Printf("%+v\\n", update)\n\t}`
    : `${laidOut(prefixed("reply, err := ", call), "\t", "\t")}\n\t${orFail("\t")}\n\tfmt.Printf("%+v\\n", reply)`;
  return `package main

import (
	"context"
	"fmt"
	"log"

	"tillhouse/ucp"
)

func main() {
	ctx := context.Background()
	store, err := ucp.Connect(ctx, ${STORE},
		${PROFILE})
	${orFail("\t")}

${use}
}`;
}
