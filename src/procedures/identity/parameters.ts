export type Parameters = Partial<Record<string, string>>;

/** An empty parameter counts as left out, and none may be given twice (RFC 6749, 3.1). */
export function readParameters(query: URLSearchParams): { sent: Parameters; repeated: string[] } {
  const byName = Map.groupBy(
    [...query].filter(([, value]) => value !== ""),
    ([name]) => name,
  );
  return {
    sent: Object.fromEntries([...byName.values()].flat()),
    // RFC 8707 lets `resource` repeat. Whatever it says, a token is good at this store alone.
    repeated: [...byName].flatMap(([name, values]) => (values.length > 1 && name !== "resource" ? name : [])),
  };
}
