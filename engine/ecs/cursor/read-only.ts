import { type Schema, unwrapNewtypes } from "../../reflect/index.ts";
import { EcsError } from "../errors.ts";

/** Refuses a write to `place`, such as `Transform.scale`. */
export function refuseWrite(place: string): never {
  throw new EcsError(
    "read-only",
    `${place} is read-only here. To write it, ask for it with mut(), resMut(), getMut() or resourceMut().`,
  );
}

/** `value` behind proxies that refuse writes at any depth. Opaque values are left as they are. */
export function readOnlyView(wrapper: Schema, value: unknown, place: string): unknown {
  const schema = unwrapNewtypes(wrapper);
  if (typeof value !== "object" || value === null || schema.kind === "opaque") return value;
  if (schema.kind === "option") return readOnlyView(schema.inner, value, place);
  const refuse = (): never => refuseWrite(place);
  if (schema.kind === "map") {
    // A Map's methods do not work through a proxy.
    const entries = [...(value as Map<unknown, unknown>)];
    const copy = new Map(entries.map(([key, item]) => [key, readOnlyView(schema.value, item, place)]));
    const blocked = { value: refuse };
    return Object.defineProperties(copy, { set: blocked, delete: blocked, clear: blocked });
  }
  return new Proxy(value as Record<string | symbol, unknown>, {
    get(target, key) {
      const inner = typeof key === "string" ? schemaAt(schema, target, key) : undefined;
      return inner ? readOnlyView(inner, target[key], place) : target[key];
    },
    set: refuse,
    deleteProperty: refuse,
    defineProperty: refuse,
  });
}

function schemaAt(schema: Schema, value: Record<string, unknown>, key: string): Schema | null | undefined {
  switch (schema.kind) {
    case "list":
      return schema.item;
    case "tuple":
      return schema.items[Number(key)];
    case "struct":
      return schema.fields.find((field) => field.key === key)?.schema;
    case "variants":
      return key === "value" ? schema.variants.find(({ name }) => name === value.kind)?.payload : undefined;
    default:
      return undefined;
  }
}
