import type { Child } from "hono/jsx";
import { MAX_TEXT_LENGTH } from "../../../contracts/limits.ts";
import type { Html } from "../layout.tsx";

export interface FieldProps {
  name: string;
  label: string;
  autocomplete: string;
  value?: string | undefined;
  problem?: string | undefined;
  /** The buyer has just tried to go on, so a problem takes the focus. */
  attempted?: boolean | undefined;
  placeholder?: string | undefined;
  type?: "email" | "tel";
  required?: boolean;
  full?: boolean;
  /** The id of a list of suggestions. */
  list?: string | undefined;
  /** Options, which make the field a menu. */
  children?: Child;
}

export function Field({ name, label, problem, attempted, full, children, value, type, ...rest }: FieldProps): Html {
  // A browser gives the focus to the first field that asks for it, and scrolls there.
  const invalid = problem
    ? { "aria-invalid": "true", "aria-describedby": `${name}.problem`, autofocus: attempted }
    : {};
  const control = { id: name, name, ...rest, ...invalid };
  return (
    <div class={full ? "field full" : "field"}>
      <label for={name}>{label}</label>
      {children ? (
        <select {...control}>{children}</select>
      ) : (
        <input {...control} type={type} value={value} maxlength={MAX_TEXT_LENGTH} />
      )}
      {problem && (
        <p class="problem" id={`${name}.problem`}>
          {problem}
        </p>
      )}
    </div>
  );
}
