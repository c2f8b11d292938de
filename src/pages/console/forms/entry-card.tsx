import type { Child } from "hono/jsx";
import type { Html } from "../../layout.tsx";

interface EntryCardProps {
  title: string;
  id?: string;
  /** Said while there are no entries. */
  empty: string;
  add: { href: string; label: string };
  entries: { href: string; name: string; detail: Child }[];
}

/** Lists the entries that `editEntry` has the forms for. */
export function EntryCard({ title, id, empty, add, entries }: EntryCardProps): Html {
  return (
    <section class="card stack tight" id={id}>
      <div class="row spread">
        <h2>{title}</h2>
        <a class="button compact" href={add.href}>
          {add.label}
        </a>
      </div>
      {entries.length === 0 ? (
        <p class="muted">{empty}</p>
      ) : (
        <ul class="plain ruled">
          {entries.map(({ href, name, detail }) => (
            <li>
              <a href={href}>{name}</a>
              <p class="muted small excerpt">{detail}</p>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
