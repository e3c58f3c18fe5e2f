// `covey/ecs`: the ECS alone, with apps, time, states and transforms. It needs no GPU and no DOM.
export * from "../app/index.ts";
export * from "../ecs/index.ts";
export { Affine3, Color, Quat, Vec3 } from "../math/index.ts";
export type { ColorSpace, Vec2, Vec4 } from "../math/index.ts";
export {
  affine3,
  bool,
  color,
  entity,
  enumeration,
  f32,
  f64,
  handle,
  i16,
  i32,
  i64,
  i8,
  list,
  map,
  newtype,
  NO_ENTITY,
  opaque,
  option,
  quat,
  string,
  struct,
  tuple,
  u16,
  u32,
  u64,
  u8,
  variants,
  vec2,
  vec3,
  vec4,
} from "../reflect/index.ts";
export type {
  DeepReadonly,
  FieldOptions,
  Fields,
  Handle,
  InitOf,
  Schema,
  TypedSchema,
  ValueOf,
} from "../reflect/index.ts";
export * from "../state/index.ts";
export * from "../time/index.ts";
export * from "../transform/index.ts";
