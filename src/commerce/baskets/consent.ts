import type { Settings } from "../../../contracts/merchant/settings.ts";
import type { Consent, ConsentChoices } from "../../../contracts/shopping/buyer.ts";
import type { Message } from "../../../contracts/shopping/envelope.ts";
import { warning } from "../messages.ts";
import type { Draft } from "./draft.ts";

type Offers = Settings["consent"];

/** What the buyer said, by purpose or segment name. */
export type ConsentAnswers = Record<string, boolean>;

/** Channels that cannot be used without a way to reach the buyer. */
const CHANNELS = [
  { segment: "dev.ucp.consent.marketing.email", field: "email", what: "an email address" },
  { segment: "dev.ucp.consent.marketing.sms", field: "phone_number", what: "a phone number" },
] as const;

/** Takes the answers to what the store asks about. A name that is left out keeps its earlier answer. */
export function mergeConsent(
  offers: Offers,
  earlier: ConsentAnswers,
  choices: ConsentChoices | undefined,
): ConsentAnswers {
  if (!choices) return earlier;
  const answers = { ...earlier };
  for (const purpose of offers) {
    const choice = choices[purpose.name];
    const given = [
      [purpose.name, choice] as const,
      ...purpose.segments.map(({ name }) => [name, choice?.segments?.[name]] as const),
    ];
    for (const [name, answer] of given) {
      if (answer?.source === "platform") answers[name] = answer.granted;
      else if (answer) delete answers[name];
    }
  }
  return answers;
}

export function consentView(offers: Offers, answers: ConsentAnswers): Consent | undefined {
  if (offers.length === 0) return undefined;
  const stateOf = ({ name, granted, description }: Omit<Offers[number], "segments">): Consent[string] => ({
    granted: answers[name] ?? granted,
    source: answers[name] === undefined ? "business" : "platform",
    description,
  });
  return Object.fromEntries(
    offers.map((purpose) => {
      const segments = purpose.segments.map((segment) => [segment.name, stateOf(segment)]);
      return [
        purpose.name,
        { ...stateOf(purpose), segments: segments.length > 0 ? Object.fromEntries(segments) : undefined },
      ];
    }),
  );
}

/** Warnings while the basket is being filled. At completion each one stands in the way. */
export function unmetConsent({ consent, buyer }: Draft): Message[] {
  return CHANNELS.filter(({ segment, field }) => consent[segment] && !buyer?.[field]?.trim()).map(({ field, what }) =>
    warning(
      "missing_consent_data",
      `$.buyer.${field}`,
      `The buyer agreed to marketing that needs ${what}. Send it, or withdraw that consent.`,
    ),
  );
}
