import { describeExpected, integerRange, type Schema, unwrapNewtypes } from "../../reflect/index.ts";
import { describeValue, EcsError } from "../errors.ts";

type Bag = Readonly<Record<string, unknown>>;

/** Refuses a value that does not fit its schema. `place` names it, such as `Transform.scale`. */
export function checkValue(wrapper: Schema, value: unknown, place: string): void {
  const schema = unwrapNewtypes(wrapper);
  if (value === undefined || fits(schema, value, place)) return;
  const isSpreadCursor =
    typeof value === "object" &&
    value !== null &&
    "$place" in value &&
    Object.getPrototypeOf(value) === Object.prototype;
  const found = isSpreadCursor
    ? "a spread cursor, which copies no fields. Write to the fields, or use Vec3.copy"
    : describeValue(value);
  throw new EcsError("value-invalid", `${place} expects ${describeExpected(schema)}, but got ${found}.`);
}

function fits(schema: Schema, value: unknown, place: string): boolean {
  const isObject = typeof value === "object" && value !== null;
  switch (schema.kind) {
    case "number":
    case "bigint": {
      if (typeof value !== schema.kind) return false;
      const range = integerRange(schema.type);
      if (!range) return true;
      const number = value as number | bigint;
      return (typeof number === "bigint" || Number.isInteger(number)) && number >= range[0] && number <= range[1];
    }
    case "entity":
      return Number.isInteger(value);
    case "bool":
      return typeof value === "boolean";
    case "string":
    case "handle":
      return typeof value === "string";
    case "enumeration":
      return schema.names.includes(value as string);
    case "color":
      return isObject && Array.isArray((value as Bag).channels);
    case "vector":
      if (Array.isArray(value))
        return value.length === schema.parts.length && value.every((n) => typeof n === "number");
      return isObject && schema.parts.every((part) => typeof (value as Bag)[part] === "number");
    case "option":
      if (value !== null) checkValue(schema.inner, value, place);
      return true;
    case "list":
      if (Array.isArray(value)) value.forEach((item, i) => checkValue(schema.item, item, `${place}[${i}]`));
      return Array.isArray(value);
    case "tuple":
      if (!Array.isArray(value) || value.length !== schema.items.length) return false;
      schema.items.forEach((item, i) => checkValue(item, value[i], `${place}[${i}]`));
      return true;
    case "map":
      // Another kind of iterable might not survive being read twice.
      if (!Array.isArray(value) && !(value instanceof Map)) return isObject && Symbol.iterator in value;
      for (const [key, item] of value as Iterable<[unknown, unknown]>) {
        checkValue(schema.key, key, `A key of ${place}`);
        checkValue(schema.value, item, `${place}[${describeValue(key)}]`);
      }
      return true;
    case "struct": {
      if (!isObject || Array.isArray(value)) return false;
      const keys = schema.fields.map(({ key }) => key);
      // A cursor's own properties start with `$`.
      const stray = Object.keys(value).find((key) => !key.startsWith("$") && !keys.includes(key));
      if (stray !== undefined) {
        throw new EcsError(
          "value-invalid",
          `${place} has no field "${stray}". Its fields: ${keys.join(", ") || "none"}.`,
        );
      }
      for (const field of schema.fields) checkValue(field.schema, (value as Bag)[field.key], `${place}.${field.key}`);
      return true;
    }
    case "variants": {
      const variant = isObject ? schema.variants.find(({ name }) => name === (value as Bag).kind) : undefined;
      if (variant?.payload) checkValue(variant.payload, (value as Bag).value, `${place}.value`);
      return variant !== undefined;
    }
    default:
      return true;
  }
}
