// Small things to ask of a value, and ways to change one that keep the form its file gave it.
import { DiagnosticError, ValueError, decodeValue, encodeValue, makeValue, parseRon, valueAt } from "covey/tools";
import { withValueAt, type DynamicValue, type Schema, type ValuePath } from "covey/tools";

export type NumberValue = DynamicValue & { kind: "int" | "float" };

export const isNumber = (value: DynamicValue): value is NumberValue => value.kind === "int" || value.kind === "float";

export const defaultOf = (schema: Schema): DynamicValue => encodeValue(schema, makeValue(schema));

/** A value as its schema's type, or the reason that it is not one. */
export function tryDecode(schema: Schema, value: DynamicValue): { value: unknown } | ValueError {
  try {
    return { value: decodeValue(schema, value, { skipUnknownFields: true }) };
  } catch (error) {
    if (error instanceof ValueError) return error;
    throw error;
  }
}

export const fits = (schema: Schema, value: DynamicValue): boolean => !(tryDecode(schema, value) instanceof ValueError);

/** A copy with a float at each of these paths. */
export function withFloats(value: DynamicValue, floats: readonly (readonly [ValuePath, number])[]): DynamicValue {
  return floats.reduce((result, [path, number]) => withValueAt(result, path, { kind: "float", value: number }), value);
}

export function numberAt(value: DynamicValue, path: ValuePath): number {
  const part = valueAt(value, path);
  return part && isNumber(part) ? Number(part.value) : NaN;
}

/**
 * Reads what was typed as RON.
 * @throws Error with a message that names no file.
 */
export function readRon(text: string): DynamicValue {
  try {
    return parseRon(text, "");
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    const { line, message } = error.diagnostic;
    throw new Error(text.includes("\n") ? `Line ${line}: ${message}` : message, { cause: error });
  }
}

/** `shadow_maps_enabled` as "Shadow maps enabled". */
export function humanize(name: string): string {
  const words = name.replaceAll("_", " ").trim() || name;
  return words.charAt(0).toUpperCase() + words.slice(1);
}
