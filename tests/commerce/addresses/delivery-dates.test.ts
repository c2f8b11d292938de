import { expect, test } from "vitest";
import { deliveryDates } from "../../../src/commerce/addresses/delivery-dates.ts";

test.each([
  ["2027-01-05T03:00:00Z", undefined, { min: 0, max: 1 }, "2027-01-05T00:00:00+00:00", "2027-01-06T23:59:59+00:00"],
  [
    "2027-01-05T03:00:00Z",
    "America/New_York",
    { min: 1, max: 1 },
    "2027-01-05T00:00:00-05:00",
    "2027-01-05T23:59:59-05:00",
  ],
  [
    "2027-01-05T19:00:00Z",
    "Asia/Kolkata",
    { min: 0, max: 0 },
    "2027-01-06T00:00:00+05:30",
    "2027-01-06T23:59:59+05:30",
  ],
  // The clocks go forward on 14 March.
  [
    "2027-03-12T15:00:00Z",
    "America/New_York",
    { min: 2, max: 2 },
    "2027-03-14T00:00:00-05:00",
    "2027-03-14T23:59:59-04:00",
  ],
  // A Friday, then a Saturday.
  [
    "2027-01-08T12:00:00Z",
    "UTC",
    { min: 1, max: 6, business_days: true },
    "2027-01-11T00:00:00+00:00",
    "2027-01-18T23:59:59+00:00",
  ],
  [
    "2027-01-09T12:00:00Z",
    "UTC",
    { min: 0, max: 2, business_days: true },
    "2027-01-11T00:00:00+00:00",
    "2027-01-12T23:59:59+00:00",
  ],
])("an order at %s in %s, with %j, arrives from %s to %s", (now, zone, days, earliest, latest) => {
  expect(deliveryDates(days, Date.parse(now), zone)).toEqual({ earliest, latest });
});
