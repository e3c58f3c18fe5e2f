import { f32, makeValue, type Schema, unwrapNewtypes } from "../../reflect/index.ts";
import { EcsError } from "../errors.ts";
import { checkValue } from "./check-value.ts";
import type { TypeInfo } from "./type-info.ts";

interface Part {
  readonly schema: Schema;
  readonly value: unknown;
  readonly assign: (value: unknown) => void;
}

/** The field of a complete value at a path such as `points[2].y`. */
export const readField = (info: TypeInfo, whole: unknown, path: string): unknown => find(info, [whole], path).value;

/** Changes one field of `whole`, in place, and returns the whole. */
export function writeField(info: TypeInfo, whole: unknown, path: string, value: unknown): unknown {
  const holder = [whole];
  const { schema, assign } = find(info, holder, path);
  checkValue(schema, value, path === "" ? info.name : `${info.name}.${path.replace(/^\./, "")}`);
  assign(makeValue(schema, value));
  return holder[0];
}

function find(info: TypeInfo, holder: unknown[], path: string): Part {
  let part = member(holder, 0, info.schema);
  let reached = info.name;
  for (const step of path.split(/[.[\]]/).filter((name) => name !== "")) {
    const next = enter(part.schema, part.value, step);
    if (!next) throw new EcsError("type-unknown", `${reached} has no field "${step}". Check the field path "${path}".`);
    part = next;
    reached += `.${step}`;
  }
  return part;
}

function member(owner: unknown, key: string | number, schema: Schema): Part {
  const fields = owner as Record<string | number, unknown>;
  return { schema, value: fields[key], assign: (value) => void (fields[key] = value) };
}

function enter(wrapper: Schema, value: unknown, step: string): Part | undefined {
  const schema = unwrapNewtypes(wrapper);
  const index = /^\d+$/.test(step) ? Number(step) : Infinity;
  switch (schema.kind) {
    case "struct": {
      const field = schema.fields.find(({ key, name }) => key === step || name === step);
      return field && member(value, field.key, field.schema);
    }
    case "vector":
      return schema.parts.includes(step) ? member(value, step, f32()) : undefined;
    case "list":
      return index < (value as unknown[]).length ? member(value, index, schema.item) : undefined;
    case "tuple":
      return schema.items[index] && member(value, index, schema.items[index]);
    case "option":
      return value === null ? undefined : enter(schema.inner, value, step);
    case "variants": {
      const { kind, value: content } = value as { kind: string; value?: unknown };
      const payload = schema.variants.find(({ name }) => name === kind)?.payload;
      return payload ? (step === "value" ? member(value, step, payload) : enter(payload, content, step)) : undefined;
    }
    case "map": {
      const entries = value as Map<unknown, unknown>;
      const key = [...entries.keys()].find((candidate) => String(candidate) === step);
      if (key === undefined) return undefined;
      return { schema: schema.value, value: entries.get(key), assign: (item) => void entries.set(key, item) };
    }
    default:
      return undefined;
  }
}
