import { createOpaque } from "./compound-fields.ts";
import { type InitOf, NO_ENTITY, type Schema, type TypedSchema, type ValueOf } from "./schema.ts";

type Bag = Readonly<Record<string, unknown>>;

/** A complete value that shares nothing mutable with `init`. What `init` leaves out takes its default. */
export function makeValue<S extends TypedSchema>(schema: S, init?: InitOf<S>): ValueOf<S>;
export function makeValue(schema: Schema, init?: unknown): unknown;
export function makeValue(schema: Schema, init?: unknown): unknown {
  return build(schema, init, schema.default);
}

function build(schema: Schema, init: unknown, fallback: unknown): unknown {
  const given = init === undefined ? (fallback === undefined ? schema.default : fallback) : init;
  switch (schema.kind) {
    case "number":
      return given ?? 0;
    case "bigint":
      return given ?? 0n;
    case "bool":
      return given ?? false;
    case "string":
    case "handle":
      return given ?? "";
    case "entity":
      return given ?? NO_ENTITY;
    case "color":
      return given;
    case "enumeration":
      return given ?? schema.names[0];
    case "opaque":
      return given === undefined ? createOpaque(schema) : given;
    case "vector": {
      const vector: Record<string, unknown> = {};
      schema.parts.forEach(
        (part, i) => (vector[part] = Array.isArray(given) ? (given[i] as unknown) : (given as Bag)[part]),
      );
      return vector;
    }
    case "option":
      return given === null || given === undefined ? null : makeValue(schema.inner, given);
    case "newtype":
      return build(schema.inner, init, fallback);
    case "list":
      return ((given ?? []) as unknown[]).map((item) => makeValue(schema.item, item));
    case "map": {
      const entries = [...((given ?? []) as Iterable<[unknown, unknown]>)];
      return new Map(entries.map(([key, value]) => [makeValue(schema.key, key), makeValue(schema.value, value)]));
    }
    case "tuple":
      return schema.items.map((item, i) => makeValue(item, (given as unknown[] | undefined)?.[i]));
    case "struct": {
      // A struct's own default overrides its fields' defaults, field by field.
      const defaults = (fallback ?? schema.default) as Bag | undefined;
      const value: Record<string, unknown> = {};
      for (const { key, schema: field } of schema.fields) {
        value[key] = build(field, (init as Bag | undefined)?.[key], defaults?.[key]);
      }
      return value;
    }
    case "variants": {
      const chosen = given as { kind: string; value?: unknown } | undefined;
      const variant = chosen ? schema.variants.find(({ name }) => name === chosen.kind) : schema.variants[0];
      if (!variant) {
        const names = schema.variants.map(({ name }) => name).join(", ");
        throw new TypeError(`"${chosen?.kind}" is not a variant. Use one of: ${names}.`);
      }
      const kind = variant.name;
      return variant.payload ? { kind, value: makeValue(variant.payload, chosen?.value) } : { kind };
    }
  }
}

/** The schema inside any newtypes, which have the same values. */
export const unwrapNewtypes = (schema: Schema): Schema =>
  schema.kind === "newtype" ? unwrapNewtypes(schema.inner) : schema;
