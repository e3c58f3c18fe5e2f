import { AFFINE_PARTS, type Affine3, Color, type Quat, type Vec2, type Vec3, type Vec4 } from "../math/index.ts";
import type { Entity, FieldOptions, Handle, NumberHints, NumberType, Schema, TypedSchema } from "./schema.ts";

/** Attaches compile-time types to a schema. */
export const typed = <Value, Init, Column>(schema: Schema): TypedSchema<Value, Init, Column> =>
  schema as TypedSchema<Value, Init, Column>;

const numberField =
  <Column>(type: NumberType) =>
  (options?: FieldOptions<number> & NumberHints): TypedSchema<number, number, Column> =>
    typed({ ...options, kind: "number", type });

/** A 32-bit float. */
export const f32 = numberField<Float32Array>("f32");
/** A 64-bit float. */
export const f64 = numberField<Float64Array>("f64");
/** A signed 8-bit integer. */
export const i8 = numberField<Int8Array>("i8");
/** An unsigned 8-bit integer. */
export const u8 = numberField<Uint8Array>("u8");
/** A signed 16-bit integer. */
export const i16 = numberField<Int16Array>("i16");
/** An unsigned 16-bit integer. */
export const u16 = numberField<Uint16Array>("u16");
/** A signed 32-bit integer. */
export const i32 = numberField<Int32Array>("i32");
/** An unsigned 32-bit integer. */
export const u32 = numberField<Uint32Array>("u32");

/** A signed 64-bit integer, as a bigint. */
export const i64 = (options?: FieldOptions<bigint>): TypedSchema<bigint, bigint, BigInt64Array> =>
  typed({ ...options, kind: "bigint", type: "i64" });

/** An unsigned 64-bit integer, as a bigint. */
export const u64 = (options?: FieldOptions<bigint>): TypedSchema<bigint, bigint, BigUint64Array> =>
  typed({ ...options, kind: "bigint", type: "u64" });

/** True or false. Its column holds 1 or 0. */
export const bool = (options?: FieldOptions<boolean>): TypedSchema<boolean, boolean, Uint8Array> =>
  typed({ ...options, kind: "bool" });

/** Text. */
export const string = (
  options?: FieldOptions<string> & { readonly formerlyInField?: string },
): TypedSchema<string, string, string[]> => typed({ ...options, kind: "string" });

const vectorField =
  <Value, Items>(type: "vec2" | "vec3" | "vec4" | "quat" | "affine3", parts: readonly string[], zero: Items) =>
  (
    options?: FieldOptions<Readonly<Value> | Readonly<Items>> & NumberHints,
  ): TypedSchema<Value, Readonly<Value> | Readonly<Items>, Float32Array> =>
    typed({ default: zero, ...options, kind: "vector", type, parts });

type Four = [number, number, number, number];

/** Two f32s. Its column holds x and y side by side, two numbers an entity. */
export const vec2 = vectorField<Vec2, [number, number]>("vec2", ["x", "y"], [0, 0]);
/** Three f32s. Its column holds three numbers an entity. */
export const vec3 = vectorField<Vec3, [number, number, number]>("vec3", ["x", "y", "z"], [0, 0, 0]);
/** Four f32s. Its column holds four numbers an entity. */
export const vec4 = vectorField<Vec4, Four>("vec4", ["x", "y", "z", "w"], [0, 0, 0, 0]);
/** A rotation, by default none. Its column holds four numbers an entity. */
export const quat = vectorField<Quat, Four>("quat", ["x", "y", "z", "w"], [0, 0, 0, 1]);
/** An affine transform, by default the identity. Its column holds twelve numbers an entity. */
export const affine3 = vectorField<Affine3, number[]>("affine3", AFFINE_PARTS, [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);

/** A colour, by default white. Its column holds three channels, alpha and the number of the space. */
export const color = (options?: FieldOptions<Color>): TypedSchema<Color, Color, Float32Array> =>
  typed({ default: Color.WHITE, ...options, kind: "color" });

/** A reference to an entity. Scenes and clones remap it. */
export const entity = (options?: Omit<FieldOptions<Entity>, "default">): TypedSchema<Entity, Entity, Float64Array> =>
  typed({ ...options, kind: "entity" });

/** The path of an asset whose type is named `asset`, such as `"Mesh"`. */
export const handle = <const Asset extends string>(
  asset: Asset,
  options?: FieldOptions<string>,
): TypedSchema<Handle<Asset>, Handle<Asset>, Handle<Asset>[]> => typed({ ...options, kind: "handle", asset });
