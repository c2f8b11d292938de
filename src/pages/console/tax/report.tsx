import { Hono } from "hono";
import { TAX_PERIODS, type TaxReportQuery, type TaxReportRow } from "../../../../contracts/merchant/tax.ts";
import { sum } from "../../../commerce/money.ts";
import { marked } from "../../../exports/csv.ts";
import { reportCsv } from "../../../exports/tax-report.ts";
import { type App, contextOf } from "../../../transports/http.ts";
import { type Html, Money } from "../../layout.tsx";
import { download } from "../downloads.ts";
import { Days, daysFault, Filter, filterOf } from "../forms/filters.tsx";
import { countryName } from "../forms/place-fields.ts";
import { type ConsoleContext, merchantOf, show, Table } from "../frame.tsx";
import { TAX } from "./tabs.ts";

const PERIODS = [
  ["month", "Month"],
  ["quarter", "Quarter"],
  ["year", "Year"],
  ["day", "Day"],
] as const;
const FIGURES = ["Taxed sales", "Tax", "Given back", "Tax due"];

function queryOf(c: ConsoleContext): TaxReportQuery {
  const period = TAX_PERIODS.find((name) => name === c.req.query("period"));
  return { from: filterOf(c, "from"), to: filterOf(c, "to"), period };
}

function Report({ rows, locale }: { rows: TaxReportRow[]; locale: string }): Html {
  const due = ({ tax, tax_refunded }: TaxReportRow): number => tax - tax_refunded;
  return (
    <div class="card stack tight stacked">
      <Table name="tax by period" columns={["Period and place"]} figures={FIGURES}>
        {rows.map((row) => (
          <tr>
            <td>
              {row.period} ·{" "}
              {[row.country && countryName(row.country), row.region, row.locality].filter(Boolean).join(", ")}
              <div class="muted small">{row.percent === undefined ? row.title : `${row.title} at ${row.percent}%`}</div>
            </td>
            {[row.taxable, row.tax, row.tax_refunded, due(row)].map((amount, index) => (
              <td class="number" data-label={FIGURES[index]}>
                <Money amount={amount} currency={row.currency} locale={locale} />
              </td>
            ))}
          </tr>
        ))}
      </Table>
      {[...Map.groupBy(rows, ({ currency }) => currency)].map(([currency, own]) => (
        <p class="number">
          Tax due in all:{" "}
          <strong>
            <Money amount={sum(own.map(due))} currency={currency} locale={locale} />
          </strong>
        </p>
      ))}
    </div>
  );
}

export const taxReport = new Hono<App>().get("/", async (c) => {
  const refusal = daysFault(c);
  const { rows } = refusal ? { rows: [] } : await merchantOf(c).getTaxReport(queryOf(c));
  if (c.req.query("export") && !refusal) return download(c, "tax-report", "csv", marked([reportCsv(rows)]));
  return show(
    c,
    { ...TAX, refusal },
    <>
      <form class="row filters">
        <Days c={c} />
        <Filter c={c} name="period" label="A row for each" options={PERIODS} />
        <button type="submit">Show</button>
        <button type="submit" name="export" value="csv">
          Export CSV
        </button>
      </form>
      {rows.length === 0 ? (
        <p class="card empty">No tax was charged on these days.</p>
      ) : (
        <Report rows={rows} locale={contextOf(c).config.settings.locale} />
      )}
    </>,
  );
});
