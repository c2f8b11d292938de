import { sum } from "../../../commerce/money.ts";
import type { Html } from "../../layout.tsx";
import { Table } from "../frame.tsx";

/** One colour of a chart: a platform, or all the smaller ones. */
export interface Series {
  name: string;
  /** A value for each day. */
  values: number[];
}

interface ChartProps {
  title: string;
  days: string[];
  /** In the order of the page's legend, which gives each its colour. */
  series: Series[];
  format(value: number): string;
}

const HEIGHT = 100;
const SLOT = 10;
const GAP = 2;

export function dayLabel(day: string): string {
  return new Date(day).toLocaleDateString("en", { day: "numeric", month: "short", timeZone: "UTC" });
}

/** Bars by day, stacked by platform. The drawing holds shapes alone, so it stretches while its labels stay legible. */
export function Chart({ title, days, series, format }: ChartProps): Html {
  const upTo = (count: number, day: number): number =>
    sum(series.slice(0, count).map(({ values }) => values[day] ?? 0));
  const totals = days.map((_, day) => upTo(series.length, day));
  const most = Math.max(...totals);
  const scaled = (value: number): number => Math.round((10 * HEIGHT * value) / most) / 10;
  const labels = days.map(dayLabel);
  const peak = `${format(most)} on ${labels[totals.lastIndexOf(most)]}`;
  return (
    <section class="card stack tight chart">
      <div class="row spread">
        <h2>{title}</h2>
        <strong class="number">{format(sum(totals))}</strong>
      </div>
      <p class="muted small">{most > 0 ? `Most in a day: ${peak}` : "None in this period."}</p>
      <svg
        viewBox={`0 0 ${days.length * SLOT} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`${title} by day. The figures follow.`}
      >
        {series.map(({ name, values }, index) => (
          <g class={`series-${index}`}>
            {values.map(
              (value, day) =>
                value > 0 && (
                  <rect
                    x={day * SLOT + GAP / 2}
                    y={HEIGHT - scaled(upTo(index + 1, day))}
                    width={SLOT - GAP}
                    height={Math.max(scaled(value), 0.5)}
                  >
                    <title>{`${labels[day]}, ${name}: ${format(value)}`}</title>
                  </rect>
                ),
            )}
          </g>
        ))}
      </svg>
      <p class="row spread muted small">
        <span>{labels[0]}</span>
        <span>{labels.at(-1)}</span>
      </p>
      {most > 0 && (
        <details class="small">
          <summary>{title} by day</summary>
          <Table name={`${title} by day`} columns={["Day", "Platform"]} figures={[title]}>
            {labels.flatMap((label, day) =>
              series.map(
                ({ name, values }) =>
                  (values[day] ?? 0) > 0 && (
                    <tr>
                      <td class="unbroken">{label}</td>
                      <td>{name}</td>
                      <td class="number">{format(values[day] ?? 0)}</td>
                    </tr>
                  ),
              ),
            )}
          </Table>
        </details>
      )}
    </section>
  );
}
