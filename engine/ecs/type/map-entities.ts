import { type Entity, type Schema, unwrapNewtypes } from "../../reflect/index.ts";

/** A complete value with each entity in it replaced. */
export function mapEntities(wrapper: Schema, value: unknown, replace: (entity: Entity) => Entity): unknown {
  const schema = unwrapNewtypes(wrapper);
  const map = (inner: Schema, item: unknown): unknown => mapEntities(inner, item, replace);
  switch (schema.kind) {
    case "entity":
      return replace(value as Entity);
    case "option":
      return value === null ? null : map(schema.inner, value);
    case "list":
      return (value as unknown[]).map((item) => map(schema.item, item));
    case "tuple":
      return schema.items.map((item, i) => map(item, (value as unknown[])[i]));
    case "map":
      return new Map([...(value as Map<unknown, unknown>)].map(([k, v]) => [map(schema.key, k), map(schema.value, v)]));
    case "struct": {
      const fields = value as Record<string, unknown>;
      return Object.fromEntries(schema.fields.map(({ key, schema: field }) => [key, map(field, fields[key])]));
    }
    case "variants": {
      const { kind, value: content } = value as { kind: string; value?: unknown };
      const payload = schema.variants.find(({ name }) => name === kind)?.payload;
      return payload ? { kind, value: map(payload, content) } : value;
    }
    default:
      return value;
  }
}
