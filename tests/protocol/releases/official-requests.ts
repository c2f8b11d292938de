import { globSync, readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { hasShared, sharedPath } from "../../support/shared.ts";

const EXTENSIONS = ["fulfillment", "discount", "buyer_consent"];

/** An official schema describes a reply. Its `ucp_request` marks say what a request may or must hold instead. */
function asRequest(schema, operation) {
  if (!Object.values(schema?.properties ?? {}).some((field) => field.ucp_request)) return schema;
  const required = new Set(schema.required);
  const properties = { ...schema.properties };
  for (const [name, { ucp_request: mark }] of Object.entries(properties)) {
    const rule = typeof mark === "object" && !mark.transition ? mark[operation] : mark;
    const presence = rule?.transition?.to ?? rule;
    if (presence === "required") required.add(name);
    else if (presence) required.delete(name);
    if (presence === "omit") delete properties[name];
  }
  return { ...schema, properties, required: [...required] };
}

const loaded = new Map();

function load(release, operation) {
  const ajv = new Ajv2020({ strict: false, allErrors: true, validateSchema: false });
  addFormats(ajv);
  const folder = sharedPath("ucp", release, "schemas");
  const files = new Map();
  for (const file of globSync("**/*.json", { cwd: folder })) {
    const schema = JSON.parse(readFileSync(`${folder}/${file}`, "utf8"), (_name, node) => asRequest(node, operation));
    files.set(file.replaceAll("\\", "/"), schema);
    ajv.addSchema(schema);
  }
  return (resource) => {
    const paymentData = operation === "complete" && files.get("shopping/payment_data.json");
    if (paymentData) return [ajv.getSchema(paymentData.$id)];
    const extended = EXTENSIONS.map((name) => files.get(`shopping/${name}.json`)).flatMap(({ $id, $defs }) =>
      [resource, `dev.ucp.shopping.${resource}`].filter((name) => $defs[name]).map((name) => `${$id}#/$defs/${name}`),
    );
    return [files.get(`shopping/${resource}.json`).$id, ...extended].map((id) => ajv.getSchema(id));
  };
}

/** How the body of a tool such as `update_checkout` departs from the release's official request schemas. */
export function officialRequestErrors(release, tool, body) {
  if (!hasShared) return [];
  const [operation, resource] = tool.split("_");
  const name = `${release} ${operation}`;
  if (!loaded.has(name)) loaded.set(name, load(release, operation));
  const validators = loaded.get(name)(resource);
  const errors = validators.flatMap((validate) => (validate(body) ? [] : validate.errors));
  return [...new Set(errors.map(({ instancePath, message }) => `${instancePath || "/"} ${message}`))];
}
