import { isSchema, type Schema, struct } from "../../reflect/index.ts";
import { describeValue, EcsError, messageOf } from "../errors.ts";
import type { Packed } from "./layout.ts";
import { infoOf, type Insertable, type TypeInfo } from "./type-info.ts";

/** The schema that a definition stands for. */
export function schemaOf(path: string, definition: unknown): Schema {
  try {
    return isSchema(definition) ? definition : struct((definition ?? {}) as Parameters<typeof struct>[0]);
  } catch (cause) {
    throw new EcsError("type-declaration", `In ${path}: ${messageOf(cause)}`, { cause });
  }
}

export class TypeValue implements Insertable {
  declare readonly info: TypeInfo;
  declare readonly packed: Packed;

  constructor(info: TypeInfo, packed: Packed) {
    this.info = info;
    this.packed = packed;
  }
}

/** The function that users hold: it makes values, and stands for the type's default value. */
export function callableType(info: TypeInfo): unknown {
  const engineOwned = info.traits.derived && info.traits.immutable;
  const create = (init?: unknown): Insertable => {
    if (engineOwned && init !== undefined) {
      throw new EcsError("component-immutable", `${info.name} is worked out by the engine, so it takes no value.`);
    }
    return new TypeValue(info, info.pack(init));
  };
  return Object.assign(create, { info, packed: info.layout.defaults, path: info.path, schema: info.schema });
}

/** The record of `type`, which must be a declared type of this kind. */
export function expectType(type: unknown, kind: TypeInfo["kind"]): TypeInfo {
  const info = infoOf(type);
  if (info?.kind === kind) return info;
  const found = info ? `the ${info.kind} ${info.name}` : describeValue(type);
  throw new EcsError("type-unknown", `Expected a type declared with \`${kind}()\`, but got ${found}.`);
}
