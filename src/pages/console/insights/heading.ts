import { contextOf } from "../../../transports/http.ts";
import type { ConsoleContext, Heading } from "../frame.tsx";

export const INSIGHTS = "/console/insights";

/** Only a sandbox has a second page. */
export function insightsHeading(c: ConsoleContext): Heading {
  const tabs = { Trends: INSIGHTS, "Recent calls": `${INSIGHTS}/calls` };
  return { section: "Insights", ...(contextOf(c).config.sandbox && { tabs }) };
}
