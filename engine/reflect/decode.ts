import { COLOR_CHANNELS, type Color, type ColorSpace } from "../math/index.ts";
import type { DynamicValue, ValuePath } from "../value/index.ts";
import { makeValue } from "./make-value.ts";
import type { Entity, Field, Schema, SchemaOfKind, TypedSchema, ValueOf } from "./schema.ts";
import { describeExpected, integerRange, ValueError } from "./value-error.ts";

/** How to read values that come from another world or version. */
export interface DecodeOptions {
  /** Turns an id as written into an entity of the world at hand. By default the number is kept. */
  readonly entity?: (id: bigint) => Entity;
  /** Pass over fields that the schema does not have, instead of refusing them. */
  readonly skipUnknownFields?: boolean;
}

/**
 * Reads a dynamic value as a schema's type. Missing fields take their defaults, and the forms of older Bevy versions
 * are understood.
 * @throws ValueError naming the part that does not fit.
 */
export function decodeValue<S extends TypedSchema>(schema: S, value: DynamicValue, options?: DecodeOptions): ValueOf<S>;
export function decodeValue(schema: Schema, value: DynamicValue, options?: DecodeOptions): unknown;
export function decodeValue(schema: Schema, value: DynamicValue, options: DecodeOptions = {}): unknown {
  return makeValue(schema, decode(schema, value, [], options));
}

/** The field that a name in a file refers to. */
export const findField = (fields: readonly Field[], name: string): Field | undefined =>
  fields.find((field) => field.name === name) ?? fields.find((field) => field.schema.formerly?.includes(name));

function decode(schema: Schema, value: DynamicValue, path: ValuePath, options: DecodeOptions): unknown {
  const part = (inner: Schema, item: DynamicValue, step: string | number): unknown =>
    decode(inner, item, [...path, step], options);

  switch (schema.kind) {
    case "number":
    case "bigint": {
      const range = integerRange(schema.type);
      if (!range && (value.kind === "float" || value.kind === "int")) return Number(value.value);
      if (!range || value.kind !== "int" || value.value < range[0] || value.value > range[1]) break;
      return schema.kind === "number" ? Number(value.value) : value.value;
    }
    case "bool":
      if (value.kind === "bool") return value.value;
      break;
    case "string": {
      const text = (schema.formerlyInField && fieldOf(value, schema.formerlyInField)) || value;
      if (text.kind === "string") return text.value;
      break;
    }
    case "vector": {
      const numbers = numbersOf(value, schema.parts, path);
      if (numbers) return numbers;
      break;
    }
    case "color": {
      const color = decodeColor(value, path);
      if (color) return color;
      break;
    }
    case "entity": {
      // Bevy 0.9 and 0.10 refer to an entity by index and generation, and key it by index alone.
      const id = fieldOf(value, "index") ?? value;
      if (id.kind === "int") return options.entity ? options.entity(id.value) : Number(id.value);
      break;
    }
    case "handle": {
      if (value.kind !== "tuple" || value.items.length !== 1 || value.items[0]?.kind !== "string") break;
      const text = value.items[0].value;
      if (value.name === "Path") return text;
      if (value.name === "Uuid") return text === DEFAULT_HANDLE_UUID ? "" : `${UUID_PREFIX}${text}`;
      break;
    }
    case "option":
      if (value.kind !== "option") return decode(schema.inner, value, path, options);
      return value.value && part(schema.inner, value.value, 0);
    case "newtype": {
      const inner = newtypeContent(schema, value);
      return inner ? part(schema.inner, inner, 0) : decode(schema.inner, value, path, options);
    }
    case "list":
      if (value.kind === "list") return value.items.map((item, i) => part(schema.item, item, i));
      break;
    case "map":
      if (value.kind !== "map") break;
      return value.entries.map(([key, item], i) => [part(schema.key, key, i), part(schema.value, item, i)]);
    case "tuple":
      if (value.kind !== "tuple" || value.items.length !== schema.items.length) break;
      return value.items.map((item, i) => part(schema.items[i]!, item, i));
    case "struct": {
      if (value.kind === "tuple" && value.items.length === 0) return {};
      if (value.kind === "name" && schema.fields.length === 0) return {};
      if (value.kind !== "struct") break;
      const result: Record<string, unknown> = {};
      for (const [name, item] of value.fields) {
        const field = findField(schema.fields, name);
        if (field) result[field.key] = part(field.schema, item, name);
        else if (!options.skipUnknownFields) {
          throw new ValueError([...path, name], `unknown field \`${name}\`; expected ${describeExpected(schema)}`);
        }
      }
      return result;
    }
    case "enumeration": {
      const name = variantName(value);
      if (value.kind !== "tuple" && name !== undefined && schema.names.includes(name)) return name;
      break;
    }
    case "variants": {
      const variant = schema.variants.find(({ name }) => name === variantName(value));
      if (!variant) break;
      const { name: kind, payload, inline } = variant;
      if (!payload) return { kind };
      if (!inline && value.kind === "tuple" && value.items.length === 1) {
        return { kind, value: part(payload, value.items[0]!, 0) };
      }
      return { kind, value: decode(payload, value, path, options) };
    }
    case "opaque":
      return undefined;
  }
  throw new ValueError(path, `expected ${describeExpected(schema)}, found ${describeFound(value)}`);
}

/** What Bevy writes for a handle to its default asset. */
export const DEFAULT_HANDLE_UUID = "97128bb1-2588-480b-bdc6-87b4adbec477";
/** Starts a handle that names an asset by UUID rather than by path. */
export const UUID_PREFIX = "uuid://";

/** The value inside a newtype's brackets, or undefined where the file leaves the brackets out. */
export function newtypeContent(schema: SchemaOfKind<"newtype">, value: DynamicValue): DynamicValue | undefined {
  if (value.kind !== "tuple" || value.items.length !== 1) return undefined;
  const isBareVariant = value.name !== undefined && variantNames(schema.inner).includes(value.name);
  return isBareVariant ? undefined : value.items[0];
}

function variantNames(schema: Schema): readonly string[] {
  if (schema.kind === "variants") return schema.variants.map(({ name }) => name);
  if (schema.kind === "handle") return ["Path", "Uuid"];
  return schema.kind === "color" ? Object.keys(COLOR_CHANNELS) : [];
}

/** The enum variant that a value names. RON reads the variants `None` and `Some` as an option. */
export function variantName(value: DynamicValue): string | undefined {
  if (value.kind === "option") return value.value ? undefined : "None";
  return "name" in value ? value.name : undefined;
}

const fieldOf = (value: DynamicValue, name: string): DynamicValue | undefined =>
  value.kind === "struct" ? value.fields.find(([field]) => field === name)?.[1] : undefined;

function numbersOf(value: DynamicValue, parts: readonly string[], path: ValuePath): number[] | undefined {
  const isTuple = value.kind === "tuple";
  const items: readonly (DynamicValue | undefined)[] = isTuple
    ? value.items
    : parts.map((part) => fieldOf(value, part));
  if (items.length !== parts.length || items.includes(undefined)) return undefined;
  if (value.kind === "struct" && value.fields.length !== parts.length) return undefined;
  return (items as DynamicValue[]).map((item, i) => {
    if (item.kind === "float" || item.kind === "int") return Number(item.value);
    throw new ValueError([...path, isTuple ? i : parts[i]!], `expected a number, found ${describeFound(item)}`);
  });
}

/** The names of colour spaces before Bevy 0.14. */
const FORMER_SPACES = new Map<string, ColorSpace>([
  ["Rgba", "Srgba"],
  ["RgbaLinear", "LinearRgba"],
]);

function decodeColor(value: DynamicValue, path: ValuePath): Color | undefined {
  // A bare LinearRgba struct, such as a material's emissive colour, has no variant around it.
  const name = variantName(value) ?? "LinearRgba";
  const space = Object.hasOwn(COLOR_CHANNELS, name) ? (name as ColorSpace) : FORMER_SPACES.get(name);
  if (!space) return undefined;
  const wrapped = value.kind === "tuple" && value.items.length === 1 ? value.items[0] : undefined;
  const body = wrapped ?? value;
  if (body.kind !== "struct") return undefined;
  const numbers = numbersOf(body, [...COLOR_CHANNELS[space], "alpha"], wrapped ? [...path, 0] : path);
  return numbers && { space, channels: [numbers[0]!, numbers[1]!, numbers[2]!], alpha: numbers[3]! };
}

function describeFound(value: DynamicValue): string {
  switch (value.kind) {
    case "bool":
    case "int":
    case "float":
      return String(value.value);
    case "name":
      return value.name;
    case "option":
      return value.value ? "Some(…)" : "None";
    case "tuple":
      return value.name ? `${value.name}(…)` : `${value.items.length} value${value.items.length === 1 ? "" : "s"}`;
    case "struct":
      return value.name ? `${value.name}(…)` : `a struct with ${value.fields.map(([name]) => name).join(", ")}`;
    case "bytes":
      return "bytes";
    default:
      return `a ${value.kind}`;
  }
}
