import { refusal } from "../../contracts/errors.ts";
import type { TaxReportQuery, TaxReportRow } from "../../contracts/merchant/tax.ts";
import { reportFault, summed } from "../commerce/tax/report.ts";
import { askLedger } from "../ledger/connection.ts";
import type { CallContext } from "./context.ts";

/** Reads the orders a stretch at a time, so that the ledger goes on selling in between. */
export async function getTaxReport(context: CallContext, asked: TaxReportQuery): Promise<{ rows: TaxReportRow[] }> {
  const query = { ...asked, time_zone: asked.time_zone ?? context.config.settings.time_zone };
  const fault = reportFault(query);
  if (fault) throw refusal("invalid_request", `$.${fault.field} ${fault.problem}.`, { path: `$.${fault.field}` });
  let rows: TaxReportRow[] = [];
  for (let after: number | undefined = 0; after !== undefined; ) {
    const stretch: { rows: TaxReportRow[]; next?: number | undefined } = await askLedger(
      context,
      "readTaxReport",
      query,
      after,
    );
    rows = summed([...rows, ...stretch.rows]);
    after = stretch.next;
  }
  return { rows };
}
