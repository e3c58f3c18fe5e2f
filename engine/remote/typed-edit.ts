// What a schema adds to an edit: defaults for the fields that a file leaves out, and refusal of what does not fit.
import { ValueError, decodeValue, encodeValue, makeValue, shortPath, type Schema } from "../reflect/index.ts";
import { EditError } from "../scene/document/index.ts";
import { formatValuePath, valueAt, withValueAt, type DynamicValue, type ValuePath } from "../value/index.ts";

/**
 * A copy of `value` in which the field that it leaves out at `gap` is written at its default.
 * @throws RangeError if the schema has no such field.
 */
export function withDefaultAt(schema: Schema, value: DynamicValue, gap: ValuePath): DynamicValue {
  const known = misfit(schema, value, true)
    ? makeValue(schema)
    : decodeValue(schema, value, { skipUnknownFields: true });
  const field = valueAt(encodeValue(schema, known), gap);
  if (!field) throw new RangeError(`there is no value at ${formatValuePath(gap)}`);
  return withValueAt(value, gap, field);
}

/** The start of `path` up to its first step that `value` lacks. */
export function firstGap(value: DynamicValue, path: ValuePath): ValuePath {
  const depth = path.findIndex((_, i) => !valueAt(value, path.slice(0, i + 1)));
  return depth === -1 ? path : path.slice(0, depth + 1);
}

/**
 * Refuses a value that fits its schema worse than the one it replaces. An old version's form of a type may not fit at
 * all, and stays editable.
 * @throws EditError
 */
export function checkFit(typePath: string, schema: Schema, next: DynamicValue, old?: DynamicValue): void {
  if (old && misfit(schema, old, true)) return;
  const error = misfit(schema, next, old !== undefined && misfit(schema, old, false) !== undefined);
  if (error) throw new EditError(`${describePlace(typePath, error.path)}: ${error.message}`);
}

/** A part of a value as people name it, such as `Transform.translation.x`. */
export const describePlace = (typePath: string, path: ValuePath): string =>
  formatValuePath([shortPath(typePath), ...path]);

/** Why a value does not fit a schema, or undefined if it does. */
export function misfit(schema: Schema, value: DynamicValue, skipUnknownFields: boolean): ValueError | undefined {
  try {
    decodeValue(schema, value, { skipUnknownFields });
    return undefined;
  } catch (error) {
    if (error instanceof ValueError) return error;
    throw error;
  }
}
