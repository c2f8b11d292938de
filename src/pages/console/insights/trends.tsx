import type { DailyActivity, DailySales, Insights } from "../../../../contracts/merchant/reports/insights.ts";
import { STOREFRONT, UNVERIFIED } from "../../../commerce/callers.ts";
import { OTHER_PLATFORMS } from "../../../commerce/insights/tally.ts";
import { daysBetween } from "../../../commerce/local-time.ts";
import { formatMoney, NO_CURRENCY, sum } from "../../../commerce/money.ts";
import type { Html, Notation } from "../../layout.tsx";
import { Table } from "../frame.tsx";
import { Chart } from "./chart.tsx";

/** Platforms with a colour of their own. The stylesheet has one more, for the rest. */
const MOST_COLOURS = 5;
const NAMES = new Map([
  [STOREFRONT, "Storefront"],
  [UNVERIFIED, "Unverified"],
  [OTHER_PLATFORMS, "Others"],
]);

interface Measure {
  title: string;
  points: { day: string; platform: string; value: number }[];
  format(value: number): string;
}

function measuresOf({ activity, sales }: Insights, { currency, locale }: Notation): Measure[] {
  const format = new Intl.NumberFormat(locale).format;
  const pointsOf = <R extends DailyActivity | DailySales>(rows: R[], figureOf: (row: R) => number): Measure["points"] =>
    rows.map((row) => ({ day: row.day, platform: row.platform, value: figureOf(row) }));
  const sold = Map.groupBy(sales, (sale) => sale.currency);
  if (sold.size === 0 && currency !== NO_CURRENCY) sold.set(currency, []);
  return [
    { title: "Searches", points: pointsOf(activity, (row) => row.searches), format },
    { title: "Carts", points: pointsOf(activity, (row) => row.carts), format },
    { title: "Checkouts", points: pointsOf(activity, (row) => row.checkouts), format },
    { title: "Orders", points: pointsOf(sales, (row) => row.orders), format },
    ...[...sold].map(([code, rows]) => ({
      title: sold.size > 1 ? `Net revenue in ${code}` : "Net revenue",
      points: pointsOf(rows, ({ total, refunded }) => total - refunded),
      format: (amount: number) => formatMoney(amount, code, locale),
    })),
  ];
}

/** A platform by its host, or by its whole address where two share a host. */
function namesOf(platforms: string[]): string[] {
  const hosts = platforms.map((platform) => NAMES.get(platform) ?? URL.parse(platform)?.host ?? platform);
  return hosts.map((host, index) =>
    hosts.indexOf(host) === hosts.lastIndexOf(host) ? host : (platforms[index] ?? "").replace(/^https?:\/\//, ""),
  );
}

function totalsBy(points: Measure["points"], key: "day" | "platform"): Map<string, number> {
  const groups = Map.groupBy(points, (point) => point[key]);
  return new Map([...groups].map(([name, group]) => [name, sum(group.map(({ value }) => value))]));
}

const MOST_LISTED = 50;

/** The charts, and the table of platforms that is also their legend. */
export function Trends({ insights, ...notation }: Notation & { insights: Insights }): Html {
  const days = daysBetween(insights.from, insights.to);
  const measures = measuresOf(insights, notation);
  const totals = measures.map(({ points }) => totalsBy(points, "platform"));
  // By revenue, then by orders, and so back to searches.
  const platforms = [...new Set(totals.flatMap((total) => [...total.keys()]))].sort((a, b) =>
    totals.reduceRight((order, total) => order || (total.get(b) ?? 0) - (total.get(a) ?? 0), 0),
  );
  const names = namesOf(platforms);
  const colours = new Map(platforms.map((platform, index) => [platform, Math.min(index, MOST_COLOURS)]));
  const legend = names.slice(0, MOST_COLOURS + 1);
  if (names.length > legend.length) legend[MOST_COLOURS] = "The rest";
  return (
    <>
      {platforms.length > 0 && (
        <section class="card stack tight stacked">
          <h2>By platform</h2>
          <Table name="platforms" columns={["Platform"]} figures={measures.map(({ title }) => title)}>
            {platforms.slice(0, MOST_LISTED).map((platform, index) => (
              <tr>
                <td>
                  <span class={`swatch series-${colours.get(platform)}`} />
                  {names[index]}
                </td>
                {measures.map(({ title, format }, column) => (
                  <td class="number" data-label={title}>
                    {format(totals[column]?.get(platform) ?? 0)}
                  </td>
                ))}
              </tr>
            ))}
          </Table>
          {platforms.length > MOST_LISTED && (
            <p class="muted small">And {platforms.length - MOST_LISTED} smaller ones, which the charts include.</p>
          )}
        </section>
      )}
      <div class="charts">
        {measures.map(({ title, points, format }) => {
          const series = legend.map((name, colour) => {
            const own = points.filter(({ platform }) => colours.get(platform) === colour);
            const byDay = totalsBy(own, "day");
            return { name, values: days.map((day) => byDay.get(day) ?? 0) };
          });
          return <Chart title={title} days={days} series={series} format={format} />;
        })}
      </div>
    </>
  );
}
