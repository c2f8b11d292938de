import type { Settings } from "../../contracts/merchant/settings.ts";
import { strictUri } from "../commerce/text.ts";
import { type Finding, known } from "./finding.ts";

const DETAILS = [
  { field: "email", label: "Email", asked: /\be-?\s?mail\b/i },
  { field: "phone", label: "Phone", asked: /\b(?:(?:tele)?phone|call)\b/i },
  { field: "address", label: "Address", asked: /\b(?:(?<!mail )address|located|based)\b/i },
  { field: "hours", label: "Hours", asked: /\b(?:hours|open(?:ing)?|closed?)\b/i },
] as const;

const ANY_WAY = /\b(?:contact|reach|in touch|customer (?:service|support)|(?:speak|talk) (?:to|with))\b/i;

/** The contact details, if they hold what the question asks for. An address does not say that there is a showroom. */
export function aboutContact(question: string, { contact = {} }: Settings): Finding | undefined {
  const given = DETAILS.flatMap(({ field, label, asked }) => {
    const text = contact[field]?.trim().replace(/\s*\n\s*/g, ", ");
    return text ? { line: `${label}: ${text}`, wanted: asked.test(question) } : [];
  });
  const lines = [...given.map(({ line }) => line), ...(contact.url ? [`Contact page: ${contact.url}`] : [])];
  if (lines.length === 0 || !(ANY_WAY.test(question) || given.some(({ wanted }) => wanted))) return undefined;
  const links = contact.url ? [{ type: "contact", url: strictUri(contact.url), title: "Contact" }] : [];
  return known(["The store's contact details:", ...lines].join("\n"), links);
}
