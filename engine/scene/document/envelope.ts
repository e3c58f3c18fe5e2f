// Up to Bevy 0.8 every value is wrapped in a map that names its type: `{"type": "f32", "value": 1.0}`.
import { childValues, valuesEqual, vectorItems, type DynamicValue, type ValuePath } from "../../value/index.ts";
import { childIndex } from "../../value/index.ts";
import { EditError } from "./edits.ts";

const FORMS = ["value", "struct", "tuple_struct", "tuple", "list", "array", "map"];

interface Envelope {
  readonly type: string;
  readonly form: string;
  readonly body: DynamicValue;
  /** Which of the map's entries holds the body. */
  readonly bodyIndex: number;
}

const text = (value: string): DynamicValue => ({ kind: "string", value });
const keyText = (key: DynamicValue): string => (key.kind === "string" ? key.value : "");

/** A value's envelope, or undefined if it is not in one. */
export function readEnvelope(value: DynamicValue | undefined): Envelope | undefined {
  if (value?.kind !== "map" || value.entries.length !== 2) return undefined;
  const bodyIndex = value.entries.findIndex(([key]) => FORMS.includes(keyText(key)));
  const [typeKey, type] = value.entries[1 - bodyIndex] ?? [];
  if (!typeKey || keyText(typeKey) !== "type" || type?.kind !== "string") return undefined;
  const [form, body] = value.entries[bodyIndex]!;
  return { type: type.value, form: keyText(form), body, bodyIndex };
}

/** The value as later versions would write it. */
export function unwrapEnvelope(value: DynamicValue): DynamicValue {
  const envelope = readEnvelope(value);
  if (!envelope) return value;
  const { form, body } = envelope;
  if (form === "value") return body;
  if (body.kind === "list") {
    return { kind: form === "list" || form === "array" ? "list" : "tuple", items: body.items.map(unwrapEnvelope) };
  }
  if (body.kind !== "map") return body;
  if (form === "map") {
    return { kind: "map", entries: body.entries.map(([key, item]) => [unwrapEnvelope(key), unwrapEnvelope(item)]) };
  }
  if (body.entries.length === 0) return { kind: "tuple", items: [] };
  return { kind: "struct", fields: body.entries.map(([key, item]) => [keyText(key), unwrapEnvelope(item)]) };
}

/** Where in the wrapped value a path through the unwrapped one leads, as far as it goes. */
export function pathInEnvelope(value: DynamicValue, path: ValuePath): ValuePath {
  const envelope = readEnvelope(value);
  if (!envelope) return path;
  if (envelope.form === "value") return [envelope.bodyIndex, ...path];
  const index = path[0] === undefined ? -1 : childIndex(unwrapEnvelope(value), path[0]);
  const child = childValues(envelope.body)[index];
  return child ? [envelope.bodyIndex, index, ...pathInEnvelope(child, path.slice(1))] : [];
}

/**
 * Wraps `next` with the type names of `model`, the wrapped value that it replaces or stands beside.
 * @throws EditError for a new part whose type cannot be told.
 */
export function wrapLike(model: DynamicValue | undefined, next: DynamicValue, field = ""): DynamicValue {
  if (!model) return wrap(guessType(next, field), "value", next);
  const envelope = readEnvelope(model);
  if (!envelope) return next;
  const { type, form, body } = envelope;
  if (form === "value") return wrap(type, form, next);
  const wrapped = wrapParts(form, body, next);
  if (wrapped) return wrap(type, form, wrapped);
  throw new EditError(`this value does not have the shape of a ${type}`);
}

/** Wraps a component that the file does not have yet. */
export function wrapComponent(typePath: string, value: DynamicValue): DynamicValue {
  const isTuple = value.kind === "tuple" && value.items.length > 0;
  if (isTuple) return wrapLike(wrap(typePath, "tuple_struct", { kind: "list", items: [] }), value);
  if (value.kind !== "struct" && value.kind !== "tuple") return wrap(typePath, "value", value);
  return wrapLike(wrap(typePath, "struct", { kind: "map", entries: [] }), value);
}

function wrapParts(form: string, body: DynamicValue, next: DynamicValue): DynamicValue | undefined {
  if (body.kind === "list" && (next.kind === "list" || next.kind === "tuple")) {
    const sibling = next.kind === "list" ? body.items[0] : undefined;
    return { kind: "list", items: next.items.map((item, i) => wrapLike(body.items[i] ?? sibling, item)) };
  }
  if (body.kind !== "map") return undefined;
  if (form === "map" && next.kind === "map") {
    const entries = next.entries.map(([key, item]) => {
      const model = body.entries.find(([old]) => valuesEqual(unwrapEnvelope(old), key)) ?? body.entries[0];
      return [wrapLike(model?.[0], key), wrapLike(model?.[1], item)] as const;
    });
    return { kind: "map", entries };
  }
  if (next.kind === "tuple" && next.items.length === 0) return { kind: "map", entries: [] };
  if (next.kind !== "struct") return undefined;
  const oldField = (name: string): DynamicValue | undefined => body.entries.find(([key]) => keyText(key) === name)?.[1];
  return {
    kind: "map",
    entries: next.fields.map(([name, item]) => [text(name), wrapLike(oldField(name), item, name)]),
  };
}

function wrap(type: string, form: string, body: DynamicValue): DynamicValue {
  return {
    kind: "map",
    entries: [
      [text("type"), text(type)],
      [text(form), body],
    ],
  };
}

function guessType(value: DynamicValue, field: string): string {
  if (value.kind === "bool") return "bool";
  if (value.kind === "float") return "f32";
  if (value.kind === "string") return "alloc::string::String";
  const length = vectorItems(value)?.length;
  if (length === 4 && field === "rotation") return "glam::quat::Quat";
  if (length) return `glam::vec${length}::Vec${length}`;
  throw new EditError(
    `scenes up to Bevy 0.8 name the type of every value, and that of ${field ? `\`${field}\`` : "this one"} is not known`,
    "Add it in the scene's text.",
  );
}
