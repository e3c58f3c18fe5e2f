import type { Color } from "covey";
import type { DynamicValue, Schema, ValuePath } from "covey/tools";
import type { NumberRules } from "./numbers.ts";
import type { NumberValue } from "./values.ts";

/** A part of a component or resource that gets a row. */
export interface Field {
  /** Shown at the start of the row. */
  readonly label: string;
  /** The accessible name of its control: the labels on the way to it. */
  readonly name: string;
  readonly path: ValuePath;
  /** As the world has it, or the default if it is omitted. */
  readonly value: DynamicValue;
  readonly schema?: Schema | undefined;
  /** Whether the world leaves it out. */
  readonly omitted?: boolean | undefined;
}

/** How a field is edited in its row. */
export type Control =
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "number"; readonly value: NumberValue; readonly rules: NumberRules }
  | { readonly kind: "text"; readonly value: string }
  /** For what has no better control, such as a variant of an unknown enum. */
  | { readonly kind: "ron" }
  | { readonly kind: "vector"; readonly items: readonly NumberValue[]; readonly hasAxes: boolean }
  | { readonly kind: "rotation" }
  | { readonly kind: "color"; readonly color: Color }
  | { readonly kind: "handle"; readonly path: string; readonly asset: string | undefined }
  | { readonly kind: "entity"; readonly id: string }
  | { readonly kind: "option"; readonly inner: FieldView | null; readonly fresh: DynamicValue | undefined }
  | { readonly kind: "choice"; readonly current: string; readonly choices: ReadonlyMap<string, () => DynamicValue> }
  | { readonly kind: "collection" }
  /** A struct or tuple, whose parts have the controls. */
  | { readonly kind: "group"; readonly title: string | undefined };

/** A field's control, and the rows beneath it. */
export interface FieldView {
  /** The field that the control edits, inside any newtypes. Its schema is gone if the value does not fit it. */
  readonly field: Field;
  readonly control: Control;
  readonly childCount: number;
  /** Made on demand, since a list may be long. */
  readonly child: (index: number) => Field;
}

/** A view with no rows beneath it, or with these. */
export function viewOf(field: Field, control: Control, children: readonly Field[] = []): FieldView {
  return { field, control, childCount: children.length, child: (index) => children[index]! };
}

/** A part of `parent` with a row of its own. */
export function childField(
  parent: Field,
  step: string | number,
  label: string,
  value: DynamicValue,
  schema?: Schema,
): Field {
  const isTop = parent.label === "" && typeof step === "string";
  const name = isTop ? label : `${parent.name} ${label}`;
  return { label, name, path: [...parent.path, step], value, schema, omitted: parent.omitted };
}

/** A part of `parent` that shares its row. */
export function innerField(parent: Field, step: string | number, value: DynamicValue, schema?: Schema): Field {
  return { ...parent, path: [...parent.path, step], value, schema };
}
