import * as v from "valibot";
import { ProtocolError } from "../../contracts/errors.ts";
import { networkFault } from "./merchant-client.ts";

const TIMEOUT_MS = 15_000;

export interface Finding {
  check: string;
  result: "ok" | "warning" | "failed";
  /** What is wrong and what to do. Absent when all is well. */
  advice?: string | undefined;
}

export interface Answer {
  status: number;
  headers: Headers;
  json: unknown;
  /** Why this is not a JSON reply from the store itself. */
  obstacle?: string | undefined;
}

export function finding(
  check: string,
  advice: string | false | undefined,
  otherwise: Finding["result"] = "failed",
): Finding {
  return advice ? { check, result: otherwise, advice } : { check, result: "ok" };
}

function obstacleIn(url: string, { status, headers }: Response): string {
  if (status >= 300 && status < 400) {
    return `${url} redirects to ${headers.get("location")}. Agents do not follow redirects, so serve it in place.`;
  }
  if (headers.has("cf-mitigated") || status === 403) {
    return `${url} answered ${status} with a page for browsers. Exempt the store's paths from bot protection and sign-in.`;
  }
  return `${url} answered ${status}, and not with JSON. Route this path to the Worker.`;
}

/** One request as an agent makes it: no cookies, no redirects. With a body, a POST. */
export async function probe(url: string, body?: object, headers: Record<string, string> = {}): Promise<Answer> {
  try {
    const response = await fetch(url, {
      method: body ? "POST" : "GET",
      headers: { accept: "application/json", ...(body && { "content-type": "application/json" }), ...headers },
      body: body && JSON.stringify(body),
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const parsed = v.safeParse(v.pipe(v.string(), v.parseJson()), await response.text());
    const { status, headers: received } = response;
    const inPlace = parsed.success && !received.has("location");
    return {
      status,
      headers: received,
      json: parsed.output,
      obstacle: inPlace ? undefined : obstacleIn(url, response),
    };
  } catch (error) {
    const obstacle = `${url} cannot be reached (${networkFault(error)}). Check the address, its DNS and its certificate.`;
    return { status: 0, headers: new Headers(), json: undefined, obstacle };
  }
}

/** What went wrong with an answer that is not the expected one. */
export function troubleWith({ obstacle, status, json }: Answer): string {
  if (obstacle) return obstacle;
  if (v.is(ProtocolError, json)) return `The store answered ${status} ${json.code}: ${json.content}`;
  return `The answer (${status}) is not what UCP describes. Check that this path is routed to the Worker.`;
}
