import type { Child } from "hono/jsx";
import { Badge, type Html, type Tone } from "../../layout.tsx";
import { type ConsoleContext, Form, WithCode } from "../frame.tsx";

interface StateProps {
  title: string;
  badge: [label: string, tone: Tone];
  /** Work is under way, so `browser/console-state.ts` keeps the card current. */
  busy: boolean;
  children?: Child;
}

export function StateCard({ title, badge: [label, tone], busy, children }: StateProps): Html {
  return (
    <section id="state" class="card stack" data-busy={busy ? "" : undefined} aria-live="polite">
      <div class="row spread">
        <h2 class="grow">{title}</h2>
        <Badge tone={tone}>{label}</Badge>
      </div>
      {children}
    </section>
  );
}

/** Terms with nothing to say are left out. */
export function Facts({ of }: { of: Record<string, Child> }): Html {
  return (
    <dl class="facts">{Object.entries(of).map(([term, value]) => value && [<dt>{term}</dt>, <dd>{value}</dd>])}</dl>
  );
}

export function Warnings({ of }: { of: readonly string[] }): Html | null {
  if (of.length === 0) return null;
  return (
    <ul class="notice warning notes">
      {of.map((text) => (
        <li>
          <WithCode text={text} />
        </li>
      ))}
    </ul>
  );
}

/** Buttons that post `do` to one address. Those with no label are left out. */
export function Actions({
  c,
  action,
  of,
}: {
  c: ConsoleContext;
  action: string;
  of: Record<string, string | false>;
}): Html {
  return (
    <Form c={c} action={action}>
      <div class="row">
        {Object.entries(of).map(
          ([value, label]) =>
            label && (
              <button type="submit" name="do" value={value}>
                {label}
              </button>
            ),
        )}
      </div>
    </Form>
  );
}
