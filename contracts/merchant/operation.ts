import { oc } from "@orpc/contract";
import * as v from "valibot";
import { protocolErrors } from "../errors.ts";
import { MAX_PAGE_SIZE } from "../limits.ts";
import { maybe, named } from "../primitives.ts";

export interface MerchantMeta {
  /** The operation takes an idempotency key, since doing it twice would differ from doing it once. */
  keyed?: true;
}

const { invalid_request, request_too_large, unauthorized, not_found, conflict, idempotency_conflict } = protocolErrors;
const { payload_too_large, rate_limited, internal_error, unavailable } = protocolErrors;

export const merchantOperation = oc.$meta<MerchantMeta>({}).errors({
  invalid_request,
  request_too_large,
  unauthorized,
  not_found,
  conflict,
  idempotency_conflict,
  payload_too_large,
  rate_limited,
  internal_error,
  unavailable,
});

/** A query string holds text, so `limit` is digits. */
export const pageQuery = {
  cursor: maybe("`next_cursor` of the previous page.", v.pipe(v.string(), v.maxLength(4096))),
  limit: maybe(
    `Rows a page, from 1 to ${MAX_PAGE_SIZE}; 50 unless set.`,
    v.pipe(v.string(), v.regex(/^([1-9][0-9]?|100)$/, `must be a number from 1 to ${MAX_PAGE_SIZE}`)),
  ),
};
export const PageQuery = v.object(pageQuery);
export type PageQuery = v.InferOutput<typeof PageQuery>;

export interface Page<T> {
  items: T[];
  next_cursor?: string | undefined;
}

export function pageOf<S extends v.GenericSchema>(
  name: string,
  item: S,
): v.GenericSchema<Page<v.InferInput<S>>, Page<v.InferOutput<S>>> {
  return named(
    `${name}Page`,
    "One page of a list.",
    v.object({ items: v.array(item), next_cursor: maybe("Absent on the last page.", v.string()) }),
  );
}

export const Done = named("Done", "The change was made.", v.object({ done: v.boolean() }));
export type Done = v.InferOutput<typeof Done>;
