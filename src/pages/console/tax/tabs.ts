import type { Heading } from "../frame.tsx";

export const BACK = { href: "/console/tax", label: "Tax" };

export const TAX: Heading = {
  section: "Tax",
  tabs: {
    Rates: BACK.href,
    "How tax works": `${BACK.href}/settings`,
    "Try an address": `${BACK.href}/try`,
    Report: `${BACK.href}/report`,
  },
};
