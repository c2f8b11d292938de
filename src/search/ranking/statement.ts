/** D1 binds at most 100 values. */
const MAX_BOUND = 99;

/**
 * Collects a statement's values. Queries of one shape then have one text, which SQLite compiles once.
 * A value may go unused, but not the last one.
 */
export interface Values {
  /** The SQL that stands for this value. */
  bind(value: string | number): string;
  bound(): (string | number)[];
}

export function newValues(): Values {
  const values: (string | number)[] = [];
  return {
    bind(value) {
      const count = values.push(value);
      const sql = count <= MAX_BOUND ? `?${count}` : `(?${MAX_BOUND + 1} ->> ${count - MAX_BOUND - 1})`;
      // D1 binds every number as a float.
      return typeof value === "number" ? `CAST(${sql} AS INTEGER)` : sql;
    },
    bound: () =>
      values.length <= MAX_BOUND ? values : [...values.slice(0, MAX_BOUND), JSON.stringify(values.slice(MAX_BOUND))],
  };
}

export function matchExists(expression: string, { bind }: Values): string {
  return `EXISTS (SELECT 1 FROM words WHERE words MATCH ${bind(expression)})`;
}

/** Joins SQL with an operator as a balanced tree, since D1 refuses an expression that is more than 100 deep. */
export function chain(parts: readonly string[], operator: "+" | "AND" | "OR"): string {
  if (parts.length <= 1) return `(${parts.join()})`;
  const half = Math.ceil(parts.length / 2);
  return `(${chain(parts.slice(0, half), operator)} ${operator} ${chain(parts.slice(half), operator)})`;
}
