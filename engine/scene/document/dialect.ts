import type { Schema } from "../../reflect/index.ts";
import { childValues, withValueAt, type DynamicValue } from "../../value/index.ts";
import type { SceneEra } from "./era.ts";

/** Respells a value from `encodeValue` with the vectors that an era writes: `(x: 1.0, y: 2.0)` from 0.9 to 0.14. */
export function inDialect(schema: Schema, value: DynamicValue, era: SceneEra): DynamicValue {
  if (era.latest < 9 || era.latest > 14) return value;
  const items = childValues(value);
  const eachItem = (schemaOf: (index: number) => Schema | undefined): DynamicValue =>
    items.reduce((result, item, i) => {
      const inner = schemaOf(i);
      const step = value.kind === "struct" ? value.fields[i]![0] : i;
      const respelled = inner ? inDialect(inner, item, era) : item;
      return respelled === item ? result : withValueAt(result, [step], respelled);
    }, value);

  switch (schema.kind) {
    case "vector":
      if (value.kind !== "tuple" || schema.type === "affine3" || (schema.type === "quat" && era.latest < 12)) break;
      return { kind: "struct", fields: items.map((item, i) => [schema.parts[i] ?? String(i), item]) };
    case "option":
    case "newtype":
      return eachItem(() => schema.inner);
    case "list":
      return eachItem(() => schema.item);
    case "map":
      return eachItem(() => schema.value);
    case "tuple":
      return eachItem((i) => schema.items[i]);
    case "struct":
      if (value.kind !== "struct") break;
      return eachItem((i) => schema.fields.find(({ name }) => name === value.fields[i]?.[0])?.schema);
    case "variants": {
      const { payload, inline } = schema.variants.find(({ name }) => "name" in value && name === value.name) ?? {};
      if (payload) return inline ? inDialect(payload, value, era) : eachItem(() => payload);
      break;
    }
    default:
      break;
  }
  return value;
}
