import { integerRange, shortestF32, type Schema } from "covey/tools";
import type { NumberValue } from "./values.ts";

/** What a number field accepts. */
export interface NumberRules {
  readonly type: "integer" | "f32" | "f64";
  readonly min?: number | bigint | undefined;
  readonly max?: number | bigint | undefined;
  readonly unit?: string | undefined;
  /** The change for one pixel of a drag, where the value's size is no guide. */
  readonly step?: number;
}

const FLOAT = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const SPECIAL_FLOATS = new Map([
  ["inf", Infinity],
  ["+inf", Infinity],
  ["-inf", -Infinity],
  ["nan", NaN],
]);

/** The rules that a schema sets or, without one, that the value's own kind implies. */
export function numberRules(value: NumberValue, schema: Schema | undefined): NumberRules {
  if (schema?.kind === "vector") return { type: "f32", min: schema.min, max: schema.max, unit: schema.unit };
  if (schema?.kind !== "number" && schema?.kind !== "bigint") return { type: value.kind === "int" ? "integer" : "f64" };
  const [least, greatest] = integerRange(schema.type) ?? [];
  const { min = least, max = greatest, unit } = schema.kind === "number" ? schema : {};
  return { type: schema.type === "f32" || schema.type === "f64" ? schema.type : "integer", min, max, unit };
}

/** Every digit of a number. */
export function formatNumber({ value }: NumberValue): string {
  return value === Infinity ? "inf" : value === -Infinity ? "-inf" : String(value);
}

/** A number in few enough characters for a third of a row. */
export function abbreviateNumber(number: NumberValue): string {
  if (number.kind === "int" || !Number.isFinite(number.value)) return formatNumber(number);
  const size = Math.abs(number.value);
  if (size >= 1e6) return number.value.toExponential(0).replace("+", "");
  return String(Number(number.value.toFixed(size < 10 ? 3 : size < 100 ? 2 : size < 1000 ? 1 : 0)));
}

/**
 * Reads a typed number. Integers keep every digit.
 * @throws Error saying what would be accepted.
 */
export function parseNumber(typed: string, rules: NumberRules): NumberValue {
  const text = typed.trim().replace(/^−/, "-").replaceAll("_", "");
  const number = rules.type === "integer" ? parseInteger(text) : parseFloatText(text, rules);
  const { min, max } = rules;
  if ((min !== undefined && !(number.value >= min)) || (max !== undefined && !(number.value <= max))) {
    const limit = (bound: number | bigint): number | bigint => (typeof bound === "bigint" ? bound : shortestF32(bound));
    if (max === undefined) throw new Error(`Enter ${limit(min!)} or more.`);
    if (min === undefined) throw new Error(`Enter ${limit(max)} or less.`);
    throw new Error(`Enter a number from ${limit(min)} to ${limit(max)}.`);
  }
  return number.kind === "float" ? makeFloat(number.value, rules) : number;
}

function parseInteger(text: string): NumberValue {
  if (!/^(?:[+-]?\d{1,39}|0x[\da-f]{1,32})$/i.test(text)) throw new Error("Enter a whole number, such as 12.");
  return { kind: "int", value: BigInt(text) };
}

function parseFloatText(text: string, rules: NumberRules): NumberValue {
  const special = SPECIAL_FLOATS.get(text.toLowerCase());
  if (special !== undefined) return { kind: "float", value: special };
  if (!FLOAT.test(text)) {
    throw new Error(text.includes(",") ? "Write decimals with a point, as in 1.5." : "Enter a number, such as 1.5.");
  }
  const value = Number(text);
  if (!Number.isFinite(makeFloat(value, rules).value)) throw new Error(`This is too large for an ${rules.type}.`);
  return { kind: "float", value };
}

const makeFloat = (value: number, { type }: NumberRules): NumberValue & { kind: "float" } => ({
  kind: "float",
  value: type === "f32" ? shortestF32(value) : value,
});

/** The change for one pixel of a drag: a power of ten that suits the range, or else the value's size. */
export function scrubStep(start: NumberValue, { type, min, max, step }: NumberRules): number {
  if (step !== undefined) return step;
  const magnitude = (size: number): number => 10 ** Math.floor(Math.log10(size));
  const size = Math.abs(Number(start.value));
  if (type === "integer") return size > 1e9 ? 0.2 : Math.max(0.2, magnitude(size) / 100);
  const bySize = Math.max(0.01, magnitude(size) / 100);
  const span = Number(max) - Number(min);
  return span > 0 ? Math.min(bySize, magnitude(span / 100)) : bySize;
}

/** `start` moved by a number of steps, rounded to the step's last digit and kept in range. */
export function stepNumber(start: NumberValue, steps: number, step: number, rules: NumberRules): NumberValue {
  const { min, max } = rules;
  const clamp = (value: number | bigint): number | bigint =>
    min !== undefined && value < min ? min : max !== undefined && value > max ? max : value;
  if (rules.type === "integer" && start.kind === "int") {
    return { kind: "int", value: BigInt(clamp(start.value + BigInt(Math.round(steps * step)))) };
  }
  const from = Number.isFinite(Number(start.value)) ? Number(start.value) : 0;
  const digits = Math.min(12, Math.max(0, -Math.floor(Math.log10(step))));
  // Adding zero turns -0 into 0.
  return makeFloat(Number(clamp(Number((from + steps * step).toFixed(digits)) + 0)), rules);
}
