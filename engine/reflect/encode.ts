import { COLOR_CHANNELS, type Color, shortestF32 } from "../math/index.ts";
import type { DynamicValue } from "../value/index.ts";
import { DEFAULT_HANDLE_UUID, UUID_PREFIX } from "./decode.ts";
import type { Entity, Schema } from "./schema.ts";

/** How to write values for another world. */
export interface EncodeOptions {
  /** Turns an entity into the id to write. By default the number is kept. */
  readonly entity?: (entity: Entity) => bigint;
}

const single = (value: number): DynamicValue => ({ kind: "float", value: shortestF32(value) });

/** RON reads a variant named `None` as the empty option, and a name spelled so would be written `r#None`. */
const unitVariant = (name: string): DynamicValue =>
  name === "None" ? { kind: "option", value: null } : { kind: "name", name };

/** Writes a complete value in the form that Bevy 0.19 reads. Opaque fields are left out. */
export function encodeValue(schema: Schema, value: unknown, options: EncodeOptions = {}): DynamicValue {
  const part = (inner: Schema, item: unknown): DynamicValue => encodeValue(inner, item, options);

  switch (schema.kind) {
    case "number":
      if (schema.type === "f32") return single(value as number);
      if (schema.type === "f64") return { kind: "float", value: value as number };
      return { kind: "int", value: BigInt(Math.trunc(value as number)) };
    case "bigint":
      return { kind: "int", value: value as bigint };
    case "bool":
      return { kind: "bool", value: value as boolean };
    case "string":
      return { kind: "string", value: value as string };
    case "vector":
      return { kind: "tuple", items: schema.parts.map((name) => single((value as Record<string, number>)[name]!)) };
    case "color": {
      const { space, channels, alpha } = value as Color;
      const fields = COLOR_CHANNELS[space].map((name, i) => [name, single(channels[i]!)] as const);
      return { kind: "tuple", name: space, items: [{ kind: "struct", fields: [...fields, ["alpha", single(alpha)]] }] };
    }
    case "entity":
      return { kind: "int", value: options.entity?.(value as Entity) ?? BigInt(value as number) };
    case "handle": {
      const path = value as string;
      const uuid = path === "" ? DEFAULT_HANDLE_UUID : path.startsWith(UUID_PREFIX) && path.slice(UUID_PREFIX.length);
      return { kind: "tuple", name: uuid ? "Uuid" : "Path", items: [{ kind: "string", value: uuid || path }] };
    }
    case "option":
      return { kind: "option", value: value === null ? null : part(schema.inner, value) };
    case "newtype":
      return { kind: "tuple", items: [part(schema.inner, value)] };
    case "list":
      return { kind: "list", items: (value as unknown[]).map((item) => part(schema.item, item)) };
    case "map": {
      const entries = [...(value as Map<unknown, unknown>)];
      return { kind: "map", entries: entries.map(([key, item]) => [part(schema.key, key), part(schema.value, item)]) };
    }
    case "tuple":
      return { kind: "tuple", items: schema.items.map((item, i) => part(item, (value as unknown[])[i])) };
    case "struct": {
      const fields = schema.fields
        .filter((field) => field.schema.kind !== "opaque")
        .map((field) => [field.name, part(field.schema, (value as Record<string, unknown>)[field.key])] as const);
      return fields.length > 0 ? { kind: "struct", fields } : { kind: "tuple", items: [] };
    }
    case "enumeration":
      return unitVariant(value as string);
    case "variants": {
      const { kind: name, value: content } = value as { kind: string; value?: unknown };
      const variant = schema.variants.find((candidate) => candidate.name === name);
      if (!variant?.payload) return unitVariant(name);
      const payload = part(variant.payload, content);
      if (variant.inline && (payload.kind === "struct" || payload.kind === "tuple")) return { ...payload, name };
      return { kind: "tuple", name, items: [payload] };
    }
    case "opaque":
      return { kind: "tuple", items: [] };
  }
}
