import { WEEKDAYS } from "../../../contracts/common/opening-hours.ts";
import type { DiscountInput } from "../../../contracts/merchant/discounts.ts";
import type { SettingsInput } from "../../../contracts/merchant/settings.ts";

export const DEMO_SETTINGS: SettingsInput = {
  name: "Tillhouse Demo Store",
  currency: "USD",
  links: [
    { type: "terms_of_service", title: "Terms of service", url: "https://example.com/terms" },
    { type: "privacy_policy", title: "Privacy policy", url: "https://example.com/privacy" },
    { type: "refund_policy", title: "Refund policy", url: "https://example.com/refunds" },
    { type: "shipping_policy", title: "Shipping policy", url: "https://example.com/shipping" },
  ],
  policies: [
    {
      type: "return",
      text: "Return anything unused within 30 days of delivery for a full refund. We pay the postage.",
    },
    {
      type: "return",
      products: [
        "oat-cookies",
        "chocolate-chunk-cookies",
        "ginger-snap-cookies",
        "lemon-shortbread-cookies",
        "pistachio-cookies",
        "morning-coffee",
        "jasmine-tea",
        "wildflower-honey",
        "maple-granola",
      ],
      text: "Food cannot be returned. If it arrives damaged, tell us within 7 days and we refund it.",
    },
    { type: "warranty", text: "We repair or replace anything that fails in normal use within one year." },
    { type: "shipping", text: "Orders placed by noon on a weekday are packed the same day." },
    {
      type: "privacy",
      text: "We use your details to deliver your order, and for nothing else unless you agree to it.",
    },
  ],
  questions: [
    {
      question: "Do you offer gift wrapping?",
      answer: "Not yet. Every order comes in a plain box, with no prices inside.",
    },
    {
      question: "How can I contact you?",
      also: ["What is your email address?", "How do I reach customer service?"],
      answer: "Write to help@example.com. We answer within one working day.",
    },
  ],
  shipping: [
    {
      name: "United States",
      countries: ["US"],
      rates: [
        { type: "flat", id: "standard", title: "Standard", description: "3 to 5 days", amount: 599, free_over: 15000 },
        { type: "flat", id: "express", title: "Express", description: "1 to 2 days", amount: 1499 },
      ],
    },
    {
      name: "Rest of the world",
      rates: [
        {
          type: "weight",
          id: "international",
          title: "International",
          description: "7 to 14 days",
          brackets: [
            { up_to_grams: 1000, amount: 1500 },
            { up_to_grams: 5000, amount: 3200 },
            { up_to_grams: 30000, amount: 8500 },
          ],
        },
      ],
    },
  ],
  locations: [
    {
      id: "san-francisco",
      name: "San Francisco shop",
      address: {
        street_address: "100 Example Street",
        address_locality: "San Francisco",
        address_region: "CA",
        postal_code: "94103",
        address_country: "US",
      },
      geo: { latitude: 37.7765, longitude: -122.4172 },
      timezone: "America/Los_Angeles",
      hours: WEEKDAYS.slice(0, 6).map((day) => ({ day, opens: "09:00", closes: "18:00" })),
      amenities: { "dev.ucp.amenity.parking": "Parking" },
      pickup: true,
      pickup_time: "Usually ready in 2 hours",
      pickup_instructions: "Give your order number at the front desk.",
    },
    {
      id: "new-york",
      name: "New York shop",
      address: {
        street_address: "200 Example Avenue",
        address_locality: "New York",
        address_region: "NY",
        postal_code: "10012",
        address_country: "US",
      },
      geo: { latitude: 40.7251, longitude: -73.9976 },
      timezone: "America/New_York",
      hours: WEEKDAYS.map((day) => ({ day, opens: day === "sunday" ? "12:00" : "10:00", closes: "20:00" })),
      pickup: true,
      pickup_time: "Usually ready the next day",
    },
  ],
  tax: {
    rates: [
      { country: "US", region: "CA", percent: 7.25, title: "Sales tax" },
      { country: "US", region: "NY", percent: 4, title: "Sales tax", on_shipping: true },
      { country: "US", region: "NY", postal_prefix: "100", percent: 8.875, title: "Sales tax", on_shipping: true },
      { country: "US", region: "TX", percent: 6.25, title: "Sales tax", on_shipping: true },
      { country: "US", region: "WA", percent: 6.5, title: "Sales tax", on_shipping: true },
      { country: "GB", percent: 20, title: "VAT", on_shipping: true },
      { country: "DE", percent: 19, title: "VAT", on_shipping: true },
    ],
  },
  consent: [
    { name: "dev.ucp.consent.analytics", description: "Measure how I use the store" },
    { name: "dev.ucp.consent.preferences", description: "Remember my preferences" },
    {
      name: "dev.ucp.consent.marketing",
      description: "Send me news and offers",
      segments: [
        { name: "dev.ucp.consent.marketing.email", description: "By email" },
        { name: "dev.ucp.consent.marketing.sms", description: "By text message" },
      ],
    },
    { name: "dev.ucp.consent.sale_or_sharing", description: "Share my data with the store's partners" },
  ],
  identity: { linking: true },
  embedded: {
    delegations: ["payment.instruments_change", "payment.credential", "fulfillment.address_change", "window.open"],
  },
};

export const DEMO_DISCOUNTS: DiscountInput[] = [
  { id: "welcome", title: "Welcome: 10% off", code: "WELCOME10", type: "percentage", percent: 10 },
];
