import { COLOR_CHANNELS, type Color, type ColorSpace } from "../../math/index.ts";
import { makeValue, type Schema } from "../../reflect/index.ts";
import { describeValue, EcsError } from "../errors.ts";

/** A typed array, or an ordinary one for values that are not numbers. */
export interface Column {
  [index: number]: unknown;
  readonly length: number;
}

export interface NumericArrayType {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Column;
  readonly BYTES_PER_ELEMENT: number;
}

/** One column of a type. */
export interface Slot {
  /** `plain` is stored as it is given. `boxed` can be changed in place, so each entity needs its own copy. */
  readonly kind: "plain" | "bigint" | "bool" | "enumeration" | "vector" | "color" | "boxed";
  readonly schema: Schema;
  /** Its position among the type's columns. */
  readonly index: number;
  /** Where its values start in a packed value. */
  readonly offset: number;
  /** Values an entity. */
  readonly stride: number;
  readonly arrayType: NumericArrayType | null;
  /** A vector's parts or an enumeration's names. */
  readonly names: readonly string[];
}

const SPACES = Object.keys(COLOR_CHANNELS) as ColorSpace[];

const NUMERIC_ARRAYS = {
  f32: Float32Array,
  f64: Float64Array,
  i8: Int8Array,
  u8: Uint8Array,
  i16: Int16Array,
  u16: Uint16Array,
  i32: Int32Array,
  u32: Uint32Array,
  i64: BigInt64Array,
  u64: BigUint64Array,
};

export function createSlot(schema: Schema, index: number, offset: number): Slot {
  const slot = (kind: Slot["kind"], array: unknown, stride = 1, names: readonly string[] = []): Slot => {
    return { kind, schema, index, offset, stride, arrayType: array as NumericArrayType | null, names };
  };
  switch (schema.kind) {
    case "number":
      return slot("plain", NUMERIC_ARRAYS[schema.type]);
    case "bigint":
      return slot("bigint", NUMERIC_ARRAYS[schema.type]);
    case "entity":
      return slot("plain", Float64Array);
    case "string":
    case "handle":
      return slot("plain", null);
    case "bool":
      return slot("bool", Uint8Array);
    case "enumeration":
      return slot("enumeration", Uint16Array, 1, schema.names);
    case "vector":
      return slot("vector", Float32Array, schema.parts.length, schema.parts);
    case "color":
      return slot("color", Float32Array, 5);
    default:
      return slot("boxed", null);
  }
}

/** The value whose first number is at `at`. A boxed value is the stored one, not a copy. */
export function readSlot(slot: Slot, column: Column, at: number): unknown {
  switch (slot.kind) {
    case "bool":
      return column[at] !== 0;
    case "enumeration":
      return slot.names[column[at] as number];
    case "vector":
      return Object.fromEntries(slot.names.map((part, i) => [part, column[at + i]]));
    case "color": {
      const channels = [column[at], column[at + 1], column[at + 2]];
      return { space: SPACES[column[at + 4] as number], channels, alpha: column[at + 3] };
    }
    default:
      return column[at];
  }
}

/** Stores a value in a column or a packed value, starting at `at`. */
export function writeSlot(slot: Slot, column: Column, at: number, value: unknown): void {
  switch (slot.kind) {
    case "plain":
      column[at] = value;
      return;
    case "bigint":
      column[at] = BigInt(value as bigint);
      return;
    case "bool":
      column[at] = value ? 1 : 0;
      return;
    case "enumeration":
      column[at] = positionOf(value, slot.names);
      return;
    case "vector": {
      const isArray = Array.isArray(value);
      for (let i = 0; i < slot.stride; i++) {
        column[at + i] = (value as Record<string, unknown>)[isArray ? i : slot.names[i]!];
      }
      return;
    }
    case "color": {
      const { space, channels, alpha } = value as Color;
      column[at + 4] = positionOf(space, SPACES);
      for (let i = 0; i < 3; i++) column[at + i] = channels[i];
      column[at + 3] = alpha;
      return;
    }
    case "boxed":
      column[at] = makeValue(slot.schema, value);
  }
}

function positionOf(name: unknown, names: readonly string[]): number {
  const position = names.indexOf(name as string);
  if (position >= 0) return position;
  throw new EcsError("value-invalid", `Expected one of ${names.join(", ")}, found ${describeValue(name)}.`);
}
