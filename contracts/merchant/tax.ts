import * as v from "valibot";
import { Amount, about, CountryCode, CurrencyCode, Id, Label, listOf, maybe, named } from "../primitives.ts";
import { merchantOperation } from "./operation.ts";

export const TaxRate = named(
  "TaxRate",
  "One row of the tax table. Of the rows for a variant's class, the most specific that fits in each group applies.",
  v.strictObject({
    country: CountryCode,
    region: v.optional(Label),
    postal_prefix: v.optional(Label),
    city: v.optional(Label),
    percent: about("Such as 7.25, with up to four decimals.", v.pipe(v.number(), v.minValue(0), v.maxValue(100))),
    title: v.optional(Label, "Tax"),
    on_shipping: v.optional(about("These goods' share of the shipping is taxed too.", v.boolean()), false),
    class: maybe("The `tax_class` of the variants that it taxes. Left out, those with none.", Id),
    group: maybe("Rows of different groups apply side by side, as GST and PST do.", Id),
    compound: maybe("It is charged on the price plus the other taxes.", v.boolean()),
  }),
);
export type TaxRate = v.InferOutput<typeof TaxRate>;

export const MAX_TAX_RATES = 10_000;
export const STRIPE_TAX_CODE = /^txcd_\d{8}$/;

export const TaxSettings = named(
  "TaxSettings",
  "How tax is worked out.",
  v.strictObject({
    inclusive: v.optional(about("Prices and shipping rates already hold the tax.", v.boolean()), false),
    rates: v.optional(listOf(TaxRate, MAX_TAX_RATES), []),
    home: v.optional(
      named(
        "TaxHome",
        "The place whose tax inclusive prices hold. For a buyer elsewhere it comes off, and their own goes on.",
        v.strictObject({ country: CountryCode, region: v.optional(Label), postal_code: v.optional(Label) }),
      ),
    ),
    service: maybe(
      "`stripe` has Stripe Tax work out the tax, and `rates` is not read.",
      v.pipe(Id, v.regex(/^stripe$/, "must be stripe")),
    ),
    codes: v.optional(
      named(
        "TaxCodes",
        "Stripe's tax code for each `tax_class`.",
        v.pipe(
          v.record(Id, v.pipe(Id, v.regex(STRIPE_TAX_CODE, "must be a Stripe tax code, such as txcd_99999999"))),
          v.maxEntries(200),
        ),
      ),
    ),
  }),
);
export type TaxSettings = v.InferOutput<typeof TaxSettings>;

/** What tells one tax from another. */
const levy = {
  title: v.string(),
  percent: maybe("Absent for a flat fee, and for an order placed before rates were kept.", v.number()),
  country: v.optional(v.string()),
  region: maybe("Set where the tax is that of a region, or of a part of one.", v.string()),
  locality: maybe("The postal prefix, city, county or district whose tax it is.", v.string()),
};

const lineId = maybe("Absent for shipping.", v.string());

const TaxShare = named(
  "TaxShare",
  "One tax on one line, or on shipping.",
  v.object({ line_id: lineId, taxable: about("What was taxed, without tax.", Amount), amount: Amount }),
);
export type TaxShare = v.InferOutput<typeof TaxShare>;

export const AppliedTax = named(
  "AppliedTax",
  "One tax at one rate, by line.",
  v.object({ ...levy, shares: v.array(TaxShare) }),
);
export type AppliedTax = v.InferOutput<typeof AppliedTax>;

const TaxPlace = named(
  "TaxPlace",
  "The place that decided an order's tax.",
  v.object({
    source: about("The address that it came from: `shipping`, `pickup`, `billing` or `context`.", v.string()),
    country: v.string(),
    region: v.optional(v.string()),
    postal_code: v.optional(v.string()),
  }),
);
export type TaxPlace = v.InferOutput<typeof TaxPlace>;

export const TaxDetail = named(
  "TaxDetail",
  "An order's tax by rate and line.",
  v.object({
    included: about("The tax is inside the prices.", v.boolean()),
    place: v.optional(TaxPlace),
    rates: v.array(AppliedTax),
    service: maybe("The outside service that worked it out.", v.string()),
    reference: maybe("That service's id for its calculation.", v.string()),
  }),
);
export type TaxDetail = v.InferOutput<typeof TaxDetail>;

export const RefundDetail = named(
  "RefundDetail",
  "What one refund gave back, by line and by rate.",
  v.object({
    id: about("The id of the `refund` adjustment.", v.string()),
    parts: v.array(
      named(
        "RefundPart",
        "A line's or the shipping's part of a refund, tax included.",
        v.object({ line_id: lineId, amount: Amount }),
      ),
    ),
    rates: v.array(AppliedTax),
  }),
);
export type RefundDetail = v.InferOutput<typeof RefundDetail>;

export const Day = v.pipe(v.string(), v.regex(/^\d{4}-\d{2}-\d{2}$/, "must be a date, such as 2027-01-31"));
export const TAX_PERIODS = ["day", "month", "quarter", "year"] as const;

export const TaxReportQuery = v.object({
  from: maybe("The first day. Left out, that of the first order.", Day),
  to: maybe("The last day. Left out, today.", Day),
  period: v.optional(named("TaxPeriod", "What one row covers; a month unless set.", v.picklist(TAX_PERIODS))),
  time_zone: maybe("Where days begin and end, such as `Europe/Berlin`. Left out, the store's.", Id),
});
export type TaxReportQuery = v.InferOutput<typeof TaxReportQuery>;

export const TaxReportRow = named(
  "TaxReportRow",
  "One tax in one period. A sale counts on its own day, and a refund on the day that it was ordered.",
  v.object({
    period: about("Such as `2027-01-31`, `2027-01`, `2027-Q1` or `2027`.", v.string()),
    currency: CurrencyCode,
    ...levy,
    taxable: about("Sales at this rate, without tax.", Amount),
    tax: Amount,
    taxable_refunded: Amount,
    tax_refunded: Amount,
  }),
);
export type TaxReportRow = v.InferOutput<typeof TaxReportRow>;

const tax = merchantOperation.route({ tags: ["Tax"], method: "GET" });

export const getTaxReport = tax
  .route({
    path: "/merchant/tax/report",
    operationId: "get_tax_report",
    summary: "Sum tax by place, rate and period",
    successDescription: "The report.",
  })
  .input(TaxReportQuery)
  .output(named("TaxReport", "Tax charged and given back.", v.object({ rows: v.array(TaxReportRow) })));

export const checkTax = tax
  .route({
    path: "/merchant/tax/warnings",
    operationId: "check_tax",
    summary: "Check the tax set-up",
    description: "Finds rows that can never apply, and tax classes on sale that have no rate.",
    successDescription: "What was found.",
  })
  .output(named("TaxWarnings", "What is amiss, and how to mend it.", v.object({ warnings: v.array(v.string()) })));
