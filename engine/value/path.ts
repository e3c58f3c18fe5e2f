import type { DynamicValue, ValuePath } from "./dynamic-value.ts";

const AXES = ["x", "y", "z", "w"];

/** Whether a value is an integer or a float. */
export function isNumber(value: DynamicValue): value is DynamicValue & { kind: "int" | "float" } {
  return value.kind === "int" || value.kind === "float";
}

/** The two to four numbers of a vector written as `(1, 2)` or `(x: 1, y: 2)`; undefined for anything else. */
export function vectorItems(value: DynamicValue): readonly DynamicValue[] | undefined {
  const named = value.kind === "struct" && value.fields.every(([name], i) => name === AXES[i]);
  if (!named && value.kind !== "tuple") return undefined;
  const items = childValues(value);
  return items.length >= 2 && items.length <= 4 && items.every(isNumber) ? items : undefined;
}

/** The parts that one step of a path can reach, in order. */
export function childValues(value: DynamicValue): readonly DynamicValue[] {
  switch (value.kind) {
    case "list":
    case "tuple":
      return value.items;
    case "struct":
      return value.fields.map(([, field]) => field);
    case "map":
      return value.entries.map(([, entry]) => entry);
    case "option":
      return value.value ? [value.value] : [];
    default:
      return [];
  }
}

/**
 * Which of {@link childValues} a step picks, or -1. Bevy has written vectors both as tuples and as structs, so on a
 * vector `"x"` and `0` are the same step.
 */
export function childIndex(value: DynamicValue, step: string | number): number {
  if (typeof step === "string" && value.kind === "struct") return value.fields.findIndex(([name]) => name === step);
  if ((typeof step === "string" || value.kind === "struct") && !vectorItems(value)) return -1;
  const index = typeof step === "string" ? AXES.indexOf(step) : step;
  return childValues(value)[index] ? index : -1;
}

/** The part of `value` at `path`, or undefined if there is none. */
export function valueAt(value: DynamicValue, path: ValuePath): DynamicValue | undefined {
  let part: DynamicValue | undefined = value;
  for (const step of path) part = part && childValues(part)[childIndex(part, step)];
  return part;
}

/**
 * A copy of `value` with `part` at `path`, sharing everything else. The last step may be new: a struct's field, the
 * index just past a list's end, or the content of `None`.
 * @throws RangeError if the path leads nowhere.
 */
export function withValueAt(value: DynamicValue, path: ValuePath, part: DynamicValue): DynamicValue {
  const rebuild = (parent: DynamicValue, depth: number): DynamicValue => {
    const step = path[depth];
    if (step === undefined) return part;
    const index = childIndex(parent, step);
    const child = childValues(parent)[index];
    if (child) return withChild(parent, index, rebuild(child, depth + 1));
    const grown = depth === path.length - 1 ? withNewChild(parent, step, part) : undefined;
    if (!grown) throw new RangeError(`there is no value at ${formatValuePath(path.slice(0, depth + 1))}`);
    return grown;
  };
  return rebuild(value, 0);
}

/** A path as people write it, such as `points[2].x`. */
export function formatValuePath(path: ValuePath): string {
  return path.map((step, i) => (typeof step === "number" ? `[${step}]` : i === 0 ? step : `.${step}`)).join("");
}

function withChild(parent: DynamicValue, index: number, child: DynamicValue): DynamicValue {
  switch (parent.kind) {
    case "list":
    case "tuple":
      return { ...parent, items: parent.items.with(index, child) };
    case "struct":
      return { ...parent, fields: parent.fields.map((field, i) => (i === index ? [field[0], child] : field)) };
    case "map":
      return { ...parent, entries: parent.entries.map((entry, i) => (i === index ? [entry[0], child] : entry)) };
    default:
      return { kind: "option", value: child };
  }
}

function withNewChild(parent: DynamicValue, step: string | number, child: DynamicValue): DynamicValue | undefined {
  if (typeof step === "string") {
    if (parent.kind === "struct") return { ...parent, fields: [...parent.fields, [step, child]] };
    // `()` is also how a struct with every field omitted is written.
    if (parent.kind !== "tuple" || parent.items.length > 0) return undefined;
    return { kind: "struct", ...(parent.name !== undefined && { name: parent.name }), fields: [[step, child]] };
  }
  if (parent.kind === "list" && step === parent.items.length) return { ...parent, items: [...parent.items, child] };
  return parent.kind === "option" && step === 0 ? { kind: "option", value: child } : undefined;
}
