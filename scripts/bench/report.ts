import { cpus, totalmem } from "node:os";
import { CONNECTIONS, type Figures } from "./load.ts";

/** One figure a round, under each scenario's name. */
export interface Rounds {
  loads: Record<string, Figures[]>;
  import_seconds: Record<string, number[]>;
}

interface Report {
  machine: string;
  connections: number;
  scenarios: Record<string, Figures>;
  import_seconds: Record<string, number>;
  ratios: Record<string, number>;
  rounds: Rounds;
}

const TARGETS: Record<string, string> = {
  create_vs_floor: "0.6 or more",
  purchase_vs_floor: "0.38 or more",
  search_vs_floor: "0.3 or more",
  checkout_at_10x: "1.25 or less",
  search_at_10x: "2 or less",
  import_at_10x: "12 or less",
  import_pause: "20 or less",
};

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return Number(
    (((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2).toFixed(3),
  );
}

function mapValues<A, B>(record: Record<string, A>, change: (value: A) => B): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));
}

/** Each ratio is taken within a round, so that the machine's drift between rounds cancels out. */
function ratiosOf({ loads, import_seconds }: Rounds): Record<string, number> {
  const of = (name: string, figure: keyof Figures): number[] => (loads[name] ?? []).map((round) => round[figure]);
  const pairs: Record<string, [number[], number[]]> = {
    create_vs_floor: [of("create", "rate"), of("floor", "rate")],
    purchase_vs_floor: [of("purchase", "rate"), of("floor", "rate")],
    search_vs_floor: [of("search", "rate"), of("floor", "rate")],
    checkout_at_10x: [of("purchase_10x", "p95"), of("purchase", "p95")],
    search_at_10x: [of("search_10x", "p95"), of("search", "p95")],
    import_at_10x: [import_seconds.import_10x ?? [], import_seconds.import ?? []],
    import_pause: [of("create_during_import", "max"), [median(of("create", "p50"))]],
    signed_vs_plain: [of("create_signed", "rate"), of("create", "rate")],
    mcp_vs_rest: [of("create_mcp", "rate"), of("create", "rate")],
  };
  const measured = Object.entries(pairs).filter(([, [above, below]]) => above.length > 0 && below.length > 0);
  return mapValues(Object.fromEntries(measured), ([above, below]) =>
    median(above.map((value, round) => value / (below[round] ?? Number.NaN))),
  );
}

export function reportOf(rounds: Rounds): Report {
  const summary = (figures: Figures[]): Figures => {
    const of = (name: keyof Figures): number => median(figures.map((round) => round[name]));
    return { rate: of("rate"), p50: of("p50"), p95: of("p95"), p99: of("p99"), max: of("max") };
  };
  return {
    machine: `${cpus().length} x ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
    connections: CONNECTIONS,
    scenarios: mapValues(rounds.loads, summary),
    import_seconds: mapValues(rounds.import_seconds, median),
    ratios: ratiosOf(rounds),
    rounds,
  };
}

export function asText({ machine, connections, scenarios, import_seconds, ratios }: Report): string {
  const line = (name: string, cells: string[]): string =>
    name.padEnd(24) + cells.map((cell) => cell.padStart(10)).join("");
  return [
    `${machine}; ${connections} connections; medians of the rounds\n`,
    line("", ["requests/s", "p50 ms", "p95 ms", "p99 ms", "max ms"]),
    ...Object.entries(scenarios).map(([name, { rate, ...times }]) =>
      line(name, [rate.toFixed(0), ...Object.values(times).map((time) => time.toFixed(1))]),
    ),
    "",
    ...Object.entries(import_seconds).map(([name, seconds]) => line(name, [`${seconds.toFixed(1)} s`])),
    "",
    ...Object.entries(ratios).map(
      ([name, ratio]) => line(name, [ratio.toFixed(2)]) + (TARGETS[name] ? `   target ${TARGETS[name]}` : ""),
    ),
  ]
    .join("\n")
    .trimEnd();
}
