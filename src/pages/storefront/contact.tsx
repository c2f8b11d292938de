import type { StoreContact } from "../../../contracts/merchant/contact.ts";
import type { Html } from "../layout.tsx";

/** The ways to reach the merchant that a tap can follow. `subject` starts an email off. */
export function contactLinks({ email, phone, url }: StoreContact = {}, subject?: string): Html[] {
  const query = subject ? `?subject=${encodeURIComponent(subject)}` : "";
  // In "+44 (0)20", the zero is dialled only without the country's code.
  const dialled = phone?.replace(/^(\+.*?)\(0\)/, "$1").replace(/[^\d+]/g, "");
  return [
    ...(email ? [<a href={`mailto:${encodeURIComponent(email).replace("%40", "@")}${query}`}>{email}</a>] : []),
    ...(phone ? [<a href={`tel:${dialled}`}>{phone}</a>] : []),
    ...(url
      ? [
          <a href={url} target="_blank" rel="noreferrer">
            Contact us
          </a>,
        ]
      : []),
  ];
}

export function ContactCard({
  contact = {},
  subject,
}: {
  contact?: StoreContact | undefined;
  subject: string;
}): Html | null {
  const links = contactLinks(contact, subject);
  const notes = [contact.hours, contact.address].filter(Boolean);
  if (links.length + notes.length === 0) return null;
  return (
    <section class="card stack tight">
      <h2>Questions about your order?</h2>
      {links.map((link) => (
        <p>{link}</p>
      ))}
      {notes.map((note) => (
        <p class="small muted prose">{note}</p>
      ))}
    </section>
  );
}
