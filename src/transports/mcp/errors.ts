import { type ErrorCode, errorBody, type Refusal } from "../../../contracts/errors.ts";
import { errorResponse } from "../http.ts";

const PARSE_ERROR = -32700;
const INVALID_REQUEST = -32600;
export const INVALID_PARAMS = -32602;
const INTERNAL_ERROR = -32603;
const PROTOCOL_ERROR = -32000;
const DISCOVERY_ERROR = -32001;

const RPC_CODES: Partial<Record<ErrorCode, number>> = {
  invalid_profile_url: DISCOVERY_ERROR,
  profile_unreachable: DISCOVERY_ERROR,
  profile_malformed: DISCOVERY_ERROR,
  version_unsupported: DISCOVERY_ERROR,
  digest_mismatch: INVALID_REQUEST,
  algorithm_unsupported: INVALID_REQUEST,
  invalid_request: INVALID_PARAMS,
  request_too_large: INVALID_PARAMS,
  internal_error: INTERNAL_ERROR,
};

/** The JSON-RPC code that UCP gives a refusal. */
export function rpcCodeOf({ code }: Refusal): number {
  return RPC_CODES[code] ?? PROTOCOL_ERROR;
}

/** The reply to a failure that came before any JSON-RPC message could be read. */
export function unreadMessage(refused: Refusal): Response {
  const code = refused.code === "invalid_request" ? PARSE_ERROR : rpcCodeOf(refused);
  const error = { code, message: refused.message, data: errorBody(refused) };
  const response = errorResponse(refused, { jsonrpc: "2.0", id: null, error });
  if (refused.code === "method_not_allowed") response.headers.set("Allow", "POST");
  return response;
}
