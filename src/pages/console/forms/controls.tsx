import type { Settings } from "../../../../contracts/merchant/settings.ts";
import { NO_CURRENCY } from "../../../commerce/money.ts";
import type { Html } from "../../layout.tsx";
import type { Entry } from "./draft.ts";
import { linesIn } from "./entries.ts";
import { cellsIn, type Field, type Options } from "./fields.ts";

const SPARE_ROWS = 2;
const TALLEST = 12;

export interface Shown {
  field: Field;
  entry: Entry;
  settings: Settings;
}

/** A variant's id may hold spaces, which an element's may not. */
export function idOf({ name }: Pick<Field, "name">, part = "field"): string {
  return `${part}-${name.replace(/[^\w.]/gu, (character) => `-${character.codePointAt(0)}-`)}`;
}

function labelOf({ label, unit }: Field, { currency }: Settings): string {
  const shown = unit === "currency" ? currency : unit;
  return shown && shown !== NO_CURRENCY ? `${label} (${shown})` : label;
}

/** A value that the record holds stays on offer, so that saving the form cannot drop it. */
function including(options: Options, values: string[]): Options {
  const others = values.filter((value) => !options.some(([known]) => known === value));
  return [...options, ...others.map((value) => [value, value] as const)];
}

export function Select({ options, value, ...attributes }: { options: Options; value: string; name: string }): Html {
  return (
    <select {...attributes}>
      {including(options, [value]).map(([option, label]) => (
        <option value={option} selected={option === value}>
          {label}
        </option>
      ))}
    </select>
  );
}

function Input({ field, text, ...given }: { field: Field; text: string; [attribute: string]: unknown }): Html {
  const { control, placeholder } = field;
  const attributes = { name: field.name, ...given };
  if (control.kind === "select") return <Select options={control.options} value={text} {...attributes} />;
  if (control.kind === "area") {
    const rows = Math.max(control.rows, Math.min(text.split("\n").length + Math.floor(text.length / 80), TALLEST));
    return (
      <textarea rows={rows} placeholder={placeholder} {...attributes}>
        {text}
      </textarea>
    );
  }
  if (control.kind !== "input") return <input type="checkbox" checked={text !== ""} {...attributes} />;
  const list = control.suggestions?.length ? idOf(field, "list") : undefined;
  const { type = "text", inputmode, suggestions } = control;
  return (
    <>
      <input {...{ type, inputmode, list, placeholder }} value={text} autocomplete="off" {...attributes} />
      {list && (
        <datalist id={list}>
          {suggestions?.map((value) => (
            <option value={value} />
          ))}
        </datalist>
      )}
    </>
  );
}

function stateOf({ field, entry }: Shown): Record<string, string | undefined> {
  const notes = [entry.error && idOf(field, "error"), field.hint && idOf(field, "hint")].filter(Boolean);
  return { id: idOf(field), "aria-invalid": entry.error && "true", "aria-describedby": notes.join(" ") || undefined };
}

function Notes({ field, entry }: Shown): Html {
  return (
    <>
      <input type="hidden" name={`was.${field.name}`} value={entry.was} />
      {entry.error && (
        <p class="problem" id={idOf(field, "error")}>
          {entry.error}
        </p>
      )}
      {field.hint && (
        <p class="hint" id={idOf(field, "hint")}>
          {field.hint}
        </p>
      )}
    </>
  );
}

function Rows({ field, entry, settings, columns }: Shown & { columns: Field[] }): Html {
  const rows = [...cellsIn(entry.text), ...Array.from({ length: SPARE_ROWS }, (): string[] => [])];
  return (
    <>
      {rows.map((cells, row) => (
        <div class="cells">
          {columns.map((column, index) => (
            <div class="field">
              <span aria-hidden="true">{labelOf(column, settings)}</span>
              <Input
                field={column}
                text={cells[index] ?? ""}
                name={field.name}
                aria-label={`${labelOf(column, settings)}, row ${row + 1}`}
              />
            </div>
          ))}
        </div>
      ))}
      <p class="hint">Empty a row to remove it. Each save gives more empty rows.</p>
    </>
  );
}

/** A field whose label only a screen reader needs, as in a table's cell. */
export function BareControl(shown: Shown): Html {
  const { field, entry } = shown;
  return (
    <>
      <Input field={field} text={entry.text} class="figure" aria-label={field.label} {...stateOf(shown)} />
      <Notes {...shown} />
    </>
  );
}

export function LabelledControl(shown: Shown): Html {
  const { field, entry, settings } = shown;
  const { control } = field;
  const label = labelOf(field, settings);
  const input = <Input field={field} text={entry.text} {...stateOf(shown)} />;
  if (control.kind === "table" || control.kind === "ticks") {
    const { id, "aria-describedby": notes } = stateOf(shown);
    const ticked = linesIn(entry.text);
    return (
      <fieldset class="field full" id={id} aria-describedby={notes}>
        <legend>{label}</legend>
        <Notes {...shown} />
        {control.kind === "table" ? (
          <Rows {...shown} columns={control.columns} />
        ) : (
          including(control.options, ticked).map(([value, text]) => (
            <label class="check">
              <input type="checkbox" name={field.name} value={value} checked={ticked.includes(value)} />
              {text}
            </label>
          ))
        )}
      </fieldset>
    );
  }
  const caption = <label for={idOf(field)}>{label}</label>;
  return (
    <div class={`field${field.wide ? " full" : ""}${control.kind === "tick" ? " ticked" : ""}`}>
      {control.kind === "tick" ? [input, caption] : [caption, input]}
      <Notes {...shown} />
    </div>
  );
}
