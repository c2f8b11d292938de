import type { Heading } from "../frame.tsx";

export const SETTINGS: Heading = {
  section: "Settings",
  tabs: {
    Store: "/console/settings",
    Policies: "/console/settings/policies",
    Checkout: "/console/settings/checkout",
    Payments: "/console/settings/payments",
    Search: "/console/settings/search",
    Notifications: "/console/settings/notifications",
    Agents: "/console/settings/agents",
    Data: "/console/settings/data",
  },
};
