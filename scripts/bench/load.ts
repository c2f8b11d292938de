import autocannon from "autocannon";

export const CONNECTIONS = 16;

/** What one connection carries from each request of a sequence to the next. */
export interface Thread {
  checkoutId?: string;
  body?: object;
}

export interface Step {
  request(thread: Thread): { method: "POST" | "PUT"; path: string; headers: Record<string, string>; body: string };
  /** Whether the reply is the right one. */
  check(status: number, body: string, thread: Thread): boolean;
}

export interface Measurement {
  requests: number;
  seconds: number;
  /** In milliseconds, sorted. */
  latencies: number[];
}

export interface Figures {
  rate: number;
  p50: number;
  p95: number;
  p99: number;
  max: number;
}

export function figuresOf({ requests, seconds, latencies }: Measurement): Figures {
  const at = (share: number): number => latencies[Math.ceil(latencies.length * share) - 1] ?? Number.NaN;
  return { rate: requests / seconds, p50: at(0.5), p95: at(0.95), p99: at(0.99), max: at(1) };
}

/** Repeats the steps on every connection until `until` settles. Any wrong reply fails the run. */
export async function load(
  url: string,
  steps: Step[],
  until: Promise<unknown>,
  connections = CONNECTIONS,
): Promise<Measurement> {
  const latencies: number[] = [];
  const faults: string[] = [];
  let open = true;
  const requests = steps.map(
    (step): autocannon.Request => ({
      setupRequest: (request, thread) => ({ ...request, ...step.request(thread) }),
      onResponse(status, body, thread) {
        if (!step.check(status, body, thread)) faults.push(`${status} ${body.slice(0, 600)}`);
      },
    }),
  );
  const { promise: finished, resolve, reject } = Promise.withResolvers<autocannon.Result>();
  const started = performance.now();
  const run = autocannon(
    { url, connections, requests, duration: 3600, timeout: 60, sampleInt: 100 },
    (error, result) => (error ? reject(error) : resolve(result)),
  );
  // The tool's own histogram counts whole milliseconds, which is too coarse for a ratio.
  run.on("response", (_client, _status, _bytes, milliseconds) => open && latencies.push(milliseconds));
  await Promise.allSettled([until]);
  open = false;
  const seconds = (performance.now() - started) / 1000;
  run.stop();
  const [{ errors }] = await Promise.all([finished, until]);
  if (faults.length > 0 || errors > 0 || latencies.length === 0) {
    throw new Error(
      `The run does not count: ${errors} connection errors and ${faults.length} wrong replies. ${faults[0] ?? ""}`,
    );
  }
  return { requests: latencies.length, seconds, latencies: latencies.sort((a, b) => a - b) };
}
