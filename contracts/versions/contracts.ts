import { type AnyContractProcedure, type AnySchema, ContractProcedure, type Route } from "@orpc/contract";
import { ProtocolError } from "../errors.ts";
import { ASK, CART, LOCATION_LOOKUP, LOCATION_SEARCH, LOOKUP, SEARCH, UCP_VERSION } from "../shopping/capabilities.ts";
import { shoppingContract } from "../shopping/contract.ts";
import { firstReleaseChanges } from "./2026-01-11.ts";
import { january2026Changes } from "./2026-01-23.ts";
import { april2026Changes } from "./2026-04-08.ts";
import { type Changes, reviser } from "./revise.ts";

/** The shopping API as one release shows it. */
interface Wire {
  version: string;
  contract: Record<string, AnyContractProcedure>;
  error: AnySchema;
}

/** The release before `later`. It has no operation of a capability that it `lacks`. */
function before(later: Wire, version: string, changes: Changes, lacks: string[] = []): Wire {
  const { revise, unused } = reviser(changes, (example) =>
    JSON.parse(JSON.stringify(example).replaceAll(later.version, version)),
  );
  const profileRoute: Route = {
    path: `/.well-known/ucp/${version}`,
    description: `Returns the store's profile for ${version}. It may be cached for a minute.`,
  };
  const contract: Wire["contract"] = {};
  for (const [name, { "~orpc": operation }] of Object.entries(later.contract)) {
    if (lacks.includes(operation.meta.capability)) continue;
    contract[name] = new ContractProcedure({
      ...operation,
      route: { ...operation.route, ...(name === "getProfile" && profileRoute) },
      inputSchema: operation.inputSchema && revise(operation.inputSchema),
      outputSchema: operation.outputSchema && revise(operation.outputSchema),
    });
  }
  const error = revise(later.error);
  if (unused().length > 0) throw new Error(`${version} changes components that do not exist: ${unused().join(", ")}.`);
  return { version, contract, error };
}

const present: Wire = { version: UCP_VERSION, contract: shoppingContract, error: ProtocolError };
const april2026 = before(present, "2026-04-08", april2026Changes, [ASK, LOCATION_SEARCH, LOCATION_LOOKUP]);
const january2026 = before(april2026, "2026-01-23", january2026Changes, [SEARCH, LOOKUP, CART]);
const older = [april2026, january2026, before(january2026, "2026-01-11", firstReleaseChanges)];

/** Each older release's contract, by date, newest first. They describe the wire, for OpenAPI and MCP. */
export const olderContracts: Record<string, Wire["contract"]> = Object.fromEntries(
  older.map(({ version, contract }) => [version, contract]),
);

/** The body of a 4xx or 5xx reply in each older release. */
export const olderErrors: Record<string, AnySchema> = Object.fromEntries(
  older.map(({ version, error }) => [version, error]),
);
