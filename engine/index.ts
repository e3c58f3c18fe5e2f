// `covey`: what games build on.
export { Affine3, Color, Quat, Vec3 } from "./math/index.ts";
export type { ColorSpace, Vec2, Vec4 } from "./math/index.ts";
export * from "./entries/ecs.ts";
