/**
 * The mailbox that an email address reaches: without letter case, a +tag, or the dots that Gmail ignores.
 * The ledger's second migration applies the same rule, in SQL, to earlier orders.
 */
export function mailboxOf(email: string | undefined): string | undefined {
  const [, name, domain] = /^([^@+]*)[^@]*@(.+)$/.exec(email?.trim().toLowerCase() ?? "") ?? [];
  if (name === undefined || domain === undefined) return undefined;
  return ["gmail.com", "googlemail.com"].includes(domain)
    ? `${name.replaceAll(".", "")}@gmail.com`
    : `${name}@${domain}`;
}
