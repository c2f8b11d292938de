import { type Refusal, refusal } from "../../../../contracts/errors.ts";
import { dayBounds } from "../../../commerce/local-time.ts";
import type { Html } from "../../layout.tsx";
import type { ConsoleContext } from "../frame.tsx";
import { Select } from "./controls.tsx";
import type { Options } from "./fields.ts";

/** A filter's value in the page's address, or nothing if it is blank. */
export function filterOf(c: ConsoleContext, name: string): string | undefined {
  return c.req.query(name)?.trim() || undefined;
}

export function Filter({
  c,
  name,
  label,
  options,
}: {
  c: ConsoleContext;
  name: string;
  label: string;
  options: Options;
}): Html {
  return (
    <div class="field">
      <label for={`filter-${name}`}>{label}</label>
      <Select
        {...{ id: `filter-${name}` }}
        name={name}
        options={options}
        value={filterOf(c, name) ?? options[0]?.[0] ?? ""}
      />
    </div>
  );
}

export function Days({ c }: { c: ConsoleContext }): Html {
  return (
    <>
      {Object.entries({ from: "From", to: "To" }).map(([name, label]) => (
        <label class="field">
          <span>{label}</span>
          <input type="date" name={name} value={filterOf(c, name)} />
        </label>
      ))}
    </>
  );
}

/** What is wrong with the days in the page's address, if anything. */
export function daysFault(c: ConsoleContext): Refusal | undefined {
  const [from, to] = [filterOf(c, "from"), filterOf(c, "to")];
  if ([from, to].some((day) => day && !dayBounds(day)))
    return refusal("invalid_request", "From and To must be dates, such as 2027-01-31.");
  return from && to && to < from ? refusal("invalid_request", "To must not be before From.") : undefined;
}
