type Fields = Record<string, unknown>;

/** The objects at a path of a request that is not yet validated. A list on the way stands for each of its items. */
export function objectsAt(value: unknown, ...path: string[]): Fields[] {
  if (Array.isArray(value)) return value.flatMap((item) => objectsAt(item, ...path));
  if (!isFields(value)) return [];
  const [first, ...rest] = path;
  return first === undefined ? [value] : objectsAt(value[first], ...rest);
}

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

export function addressesIn(request: unknown): Fields[] {
  return [
    ...objectsAt(request, "fulfillment", "methods", "destinations"),
    ...objectsAt(request, "payment", "instruments", "billing_address"),
  ];
}

/** UCP's reference client writes `locality` and `region`. They are copied, in place, to the names of the schemas. */
export function withStandardAddresses(request: unknown): unknown {
  for (const address of addressesIn(request)) {
    for (const short of ["locality", "region"]) {
      if (address[short] !== undefined) address[`address_${short}`] ??= address[short];
    }
  }
  return request;
}
