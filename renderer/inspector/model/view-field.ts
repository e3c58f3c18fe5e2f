// Chooses each field's control: by its schema where the value fits one, otherwise by the value's own shape.
import { ONE_LINE_RON_STYLE, encodeValue, findField, makeValue, newtypeContent, printRon } from "covey/tools";
import { valueAt, variantName, vectorItems, type DynamicValue, type Schema, type SchemaOfKind } from "covey/tools";
import { channelsPath, readColor } from "./colors.ts";
import { childField, innerField, viewOf, type Control, type Field, type FieldView } from "./field.ts";
import { numberRules } from "./numbers.ts";
import { defaultOf, fits, humanize, isNumber, tryDecode, type NumberValue } from "./values.ts";

/** The longest tuple of numbers that is laid out as a grid: a 4×4 matrix. */
const MAX_GRID_LENGTH = 16;
const CHANNEL: Schema = { kind: "number", type: "f32" };

export function viewField(field: Field): FieldView {
  return (field.schema && bySchema(field, field.schema)) ?? byShape({ ...field, schema: undefined });
}

function bySchema(field: Field, schema: Schema): FieldView | undefined {
  const { value } = field;
  switch (schema.kind) {
    case "number":
    case "bigint":
    case "bool":
      return fits(schema, value) ? byShape(field) : undefined;
    case "string": {
      const inner = schema.formerlyInField && valueAt(value, [schema.formerlyInField]);
      return inner ? byShape(innerField(field, schema.formerlyInField, inner)) : undefined;
    }
    case "vector":
      if (!fits(schema, value)) return undefined;
      return schema.type === "quat" && vectorItems(value) ? rotationView(field) : numbersView(field);
    case "color":
      return colorView(field);
    case "entity": {
      const id = valueAt(value, ["index"]) ?? value;
      return id.kind === "int" ? viewOf(field, { kind: "entity", id: String(id.value) }) : undefined;
    }
    case "handle": {
      if (!fits(schema, value)) return undefined;
      const { value: path } = tryDecode(schema, value) as { value: string };
      return viewOf(field, { kind: "handle", path, asset: schema.asset });
    }
    case "option":
      // With `implicit_some`, a file leaves out `Some`.
      return value.kind === "option" ? optionView(field, schema.inner) : viewField({ ...field, schema: schema.inner });
    case "newtype": {
      const inner = newtypeContent(schema, value);
      return viewField(inner ? innerField(field, 0, inner, schema.inner) : { ...field, schema: schema.inner });
    }
    case "list":
    case "map":
      return value.kind === schema.kind ? byShape(field) : undefined;
    case "tuple":
      if (value.kind !== "tuple" || value.items.length !== schema.items.length) return undefined;
      return groupView(field, tupleFields(field, value.items, schema.items));
    case "struct":
      return structView(field, schema);
    case "enumeration": {
      const current = variantName(value);
      if (current === undefined || !fits(schema, value)) return undefined;
      const choices = new Map(schema.names.map((name) => [name, () => encodeValue(schema, name)]));
      return viewOf(field, { kind: "choice", current, choices });
    }
    case "variants":
      return variantView(field, schema);
    case "opaque":
      return undefined;
  }
}

function byShape(field: Field): FieldView {
  const { value, schema } = field;
  switch (value.kind) {
    case "bool":
      return viewOf(field, { kind: "bool", value: value.value });
    case "int":
    case "float":
      return viewOf(field, { kind: "number", value, rules: numberRules(value, schema) });
    case "string":
      // A one-line box would drop the line breaks, which RON spells out.
      return viewOf(field, /[\n\r]/.test(value.value) ? { kind: "ron" } : { kind: "text", value: value.value });
    case "char":
    case "bytes":
    case "name":
      return viewOf(field, { kind: "ron" });
    case "option":
      return value.value ? optionView(field, undefined) : viewOf(field, { kind: "ron" });
    case "list": {
      const item = schema?.kind === "list" ? schema.item : undefined;
      const child = (i: number): Field => childField(field, i, String(i), value.items[i]!, item);
      return { field, control: { kind: "collection" }, childCount: value.items.length, child };
    }
    case "map": {
      const child = (i: number): Field => {
        const [key, item] = value.entries[i]!;
        const label = key.kind === "string" ? key.value || '""' : printRon(key, ONE_LINE_RON_STYLE);
        return childField(field, i, label, item, schema?.kind === "map" ? schema.value : undefined);
      };
      return { field, control: { kind: "collection" }, childCount: value.entries.length, child };
    }
    case "struct":
    case "tuple":
      return (value.name === undefined ? undefined : colorView(field)) ?? bracketedView(field, value);
  }
}

function bracketedView(field: Field, value: DynamicValue & { kind: "struct" | "tuple" }): FieldView {
  const numbers = value.name === undefined ? numbersView(field) : undefined;
  if (numbers) return looksLikeRotation(field) ? rotationView(field) : numbers;
  if (value.kind === "struct") {
    return groupView(
      field,
      value.fields.map(([name, item]) => childField(field, name, humanize(name), item)),
    );
  }
  const [only] = value.items.length === 1 ? value.items : [];
  if (!only) return groupView(field, tupleFields(field, value.items));
  if (value.name === "Path" && only.kind === "string") {
    return viewOf(field, { kind: "handle", path: only.value, asset: undefined });
  }
  const inner = innerField(field, 0, only);
  return value.name === undefined ? viewField(inner) : payloadView(field, { kind: "group", title: value.name }, inner);
}

function numbersView(field: Field): FieldView | undefined {
  const { value, schema } = field;
  const vector = vectorItems(value);
  const items = vector ?? (value.kind === "tuple" && value.items.length > 4 ? value.items : []);
  if (items.length === 0 || items.length > MAX_GRID_LENGTH || !items.every(isNumber)) return undefined;
  // A pair such as `(3, 0.5)` is two things, not a vector, and a 64-bit id needs a row to itself.
  const isOdd = (item: NumberValue): boolean =>
    item.kind !== items[0]?.kind || (item.kind === "int" && item.value > 1e6);
  if (!schema && items.some(isOdd)) return undefined;
  return viewOf(field, { kind: "vector", items, hasAxes: vector !== undefined });
}

function looksLikeRotation({ value, label }: Field): boolean {
  const parts = vectorItems(value)?.map((item) => (item.kind === "float" ? item.value : NaN)) ?? [];
  return parts.length === 4 && /rotation|orientation|quat/i.test(label) && Math.abs(Math.hypot(...parts) - 1) < 1e-3;
}

const rotationView = (field: Field): FieldView => viewOf(field, { kind: "rotation" });

function colorView(field: Field): FieldView | undefined {
  const color = readColor(field.value);
  const path = channelsPath(field.value);
  const channels = color && valueAt(field.value, path);
  if (!color || channels?.kind !== "struct") return undefined;
  const parent = { ...field, label: field.name, path: [...field.path, ...path] };
  const children = channels.fields.map(([name, item]) => childField(parent, name, humanize(name), item, CHANNEL));
  return viewOf(field, { kind: "color", color }, children);
}

function optionView(field: Field, schema: Schema | undefined): FieldView {
  const content = valueAt(field.value, [0]);
  const inner = content ? viewField(innerField(field, 0, content, schema)) : null;
  const control: Control = { kind: "option", inner, fresh: schema && defaultOf(schema) };
  return inner ? { ...inner, field, control } : viewOf(field, control);
}

function structView(field: Field, schema: SchemaOfKind<"struct">): FieldView | undefined {
  const { value } = field;
  if (value.kind !== "struct" && !fits(schema, value)) return undefined;
  const written = value.kind === "struct" ? value.fields : [];
  const rows = written.flatMap(([name, item]) => {
    const known = findField(schema.fields, name);
    // Bevy saves some caches, such as a camera's matrices, which nothing reads back.
    if (known?.schema.kind === "opaque") return [];
    return [{ known, row: childField(field, name, humanize(name), item, known?.schema) }];
  });
  // A struct with other fields is another version's, and would not load with ours added to it.
  if (rows.some(({ known, row }) => known?.name !== row.path.at(-1))) {
    return groupView(
      field,
      rows.map(({ row }) => row),
    );
  }
  const defaults = rows.length < schema.fields.length ? defaultOf(schema) : undefined;
  const children = schema.fields.flatMap((known): Field[] => {
    const row = rows.find((candidate) => candidate.known === known)?.row;
    if (row) return [row];
    const item = value.kind === "name" ? undefined : defaults && valueAt(defaults, [known.name]);
    return item ? [{ ...childField(field, known.name, humanize(known.name), item, known.schema), omitted: true }] : [];
  });
  return groupView(field, children);
}

function variantView(field: Field, schema: SchemaOfKind<"variants">): FieldView | undefined {
  const { value } = field;
  const variant = schema.variants.find(({ name }) => name === variantName(value));
  if (!variant) return undefined;
  const choose = (kind: string): DynamicValue => encodeValue(schema, makeValue(schema, { kind }));
  const choices = new Map(schema.variants.map(({ name }) => [name, () => choose(name)]));
  const control: Control = { kind: "choice", current: variant.name, choices };
  if (!variant.payload) return viewOf(field, control);
  const only = !variant.inline && value.kind === "tuple" && value.items.length === 1 ? value.items[0] : undefined;
  return payloadView(
    field,
    control,
    only ? innerField(field, 0, only, variant.payload) : { ...field, schema: variant.payload },
  );
}

/** A variant, with its payload's fields as its own rows, or one row for a payload that has none. */
function payloadView(field: Field, control: Control, payload: Field): FieldView {
  const view = viewField(payload);
  const isPlain = view.control.kind === "group" && (view.control.title === undefined || payload.value === field.value);
  if (isPlain) return { ...view, field, control };
  // A section's only value has no label, so an unknown variant's name can serve as one.
  if (field.label === "" && control.kind === "group" && control.title !== field.name) {
    return viewOf(field, { kind: "group", title: undefined }, [{ ...payload, label: control.title ?? "Value" }]);
  }
  if (field.label === "" && control.kind === "group") return view;
  return viewOf(field, control, [{ ...payload, label: "Value", name: `${field.name} Value` }]);
}

function groupView(field: Field, children: readonly Field[]): FieldView {
  const title = field.schema ? undefined : variantName(field.value);
  return viewOf(field, { kind: "group", title }, children);
}

const tupleFields = (parent: Field, items: readonly DynamicValue[], schemas?: readonly Schema[]): Field[] =>
  items.map((item, i) => childField(parent, i, String(i), item, schemas?.[i]));
