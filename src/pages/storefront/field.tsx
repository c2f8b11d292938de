import type { Child } from "hono/jsx";
import { MAX_TEXT_LENGTH } from "../../../contracts/limits.ts";
import type { Html } from "../layout.tsx";

export interface FieldProps {
  name: string;
  label: string;
  autocomplete: string;
  value?: string | undefined;
  problem?: string | undefined;
  type?: "email" | "tel";
  required?: boolean;
  full?: boolean;
  /** The id of a list of suggestions. */
  list?: string | undefined;
  /** Options, which make the field a menu. */
  children?: Child;
}

export function Field({ name, label, problem, full, children, value, type, ...rest }: FieldProps): Html {
  const invalid = problem ? { "aria-invalid": "true", "aria-describedby": `${name}.problem` } : {};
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
