import type { ValuePath } from "../value/index.ts";
import type { NumberType, Schema } from "./schema.ts";

/** A value that does not fit its schema. */
export class ValueError extends Error {
  override readonly name = "ValueError";
  /** The way to the part at fault. */
  readonly path: ValuePath;

  constructor(path: ValuePath, message: string) {
    super(message);
    this.path = path;
  }
}

/** The least and greatest value of an integer type, or null for a float. */
export function integerRange(type: NumberType | "i64" | "u64"): readonly [min: bigint, max: bigint] | null {
  if (type.startsWith("f")) return null;
  const bits = BigInt(type.slice(1));
  return type.startsWith("u") ? [0n, 2n ** bits - 1n] : [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
}

/** What a schema expects, in words that follow "expected". */
export function describeExpected(schema: Schema): string {
  switch (schema.kind) {
    case "number":
    case "bigint": {
      const range = integerRange(schema.type);
      return range ? `a whole number from ${range[0]} to ${range[1]}` : "a number";
    }
    case "bool":
      return "true or false";
    case "string":
      return "a string";
    case "vector":
      return `${schema.parts.length} numbers (${schema.parts.join(", ")})`;
    case "color":
      return "a colour";
    case "entity":
      return "an entity id";
    case "handle":
      return `the path of a ${schema.asset} asset`;
    case "option":
      return `${describeExpected(schema.inner)}, or nothing`;
    case "newtype":
      return describeExpected(schema.inner);
    case "list":
      return "a list";
    case "map":
      return "a map";
    case "tuple":
      return `${schema.items.length} values`;
    case "struct":
      return schema.fields.length ? `a struct with ${schema.fields.map(({ name }) => name).join(", ")}` : "no fields";
    case "enumeration":
      return `one of ${schema.names.join(", ")}`;
    case "variants":
      return `one of ${schema.variants.map(({ name }) => name).join(", ")}`;
    case "opaque":
      return "a value that exists only at run time";
  }
}
