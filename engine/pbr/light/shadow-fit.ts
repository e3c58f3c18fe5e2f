import { mat4d } from "wgpu-matrix";
import { type Affine3, Quat, Vec3 } from "../../math/index.ts";
import { type Bounds, CameraView, matrixOf, transformBounds } from "../../render/index.ts";

/** The width and height of a shadow map, as in Bevy. */
export const SHADOW_MAP_SIZE = 2048;

/** How a directional light sees the meshes that cast its shadows. */
export interface ShadowFit {
  readonly view: CameraView;
  /** From the world to the map's u and v, and a depth that grows toward the light. */
  readonly shadowFromWorld: Float64Array;
  /** The diagonal of a texel, in metres. */
  readonly texelSize: number;
}

const UV_FROM_CLIP = [0.5, 0, 0, 0, 0, -0.5, 0, 0, 0, 0, 1, 0, 0.5, 0.5, 0, 1];

function affineOf(rotation: Quat): Affine3 {
  const [x, y, z] = [Quat.rotate(rotation, Vec3.X), Quat.rotate(rotation, Vec3.Y), Quat.rotate(rotation, Vec3.Z)];
  return { xx: x.x, xy: x.y, xz: x.z, yx: y.x, yy: y.y, yz: y.z, zx: z.x, zy: z.y, zz: z.z, tx: 0, ty: 0, tz: 0 };
}

/** The tightest view along a light that holds all of `casters`. */
export function fitShadow(toLight: Vec3, casters: Bounds): ShadowFit {
  const rotation = Quat.lookingTo(Vec3.scale(toLight, -1));
  const { min, max } = transformBounds(casters, affineOf(Quat.inverse(rotation)));
  const centre = Vec3.lerp(min, max, 0.5);
  // The margin leaves room for the filter, and gives a flat caster some depth.
  const margin = Vec3.distance(min, max) * 0.01 || 1;
  const { x, y, z } = Vec3.add(Vec3.sub(max, min), Vec3.scale(Vec3.ONE, margin));
  // prettier-ignore
  const clipFromView = Float64Array.of(
    2 / x, 0, 0, 0,
    0, 2 / y, 0, 0,
    0, 0, 1 / z, 0,
    (-2 * centre.x) / x, (-2 * centre.y) / y, 0.5 - centre.z / z, 1,
  );
  const viewport = { x: 0, y: 0, width: SHADOW_MAP_SIZE, height: SHADOW_MAP_SIZE };
  const view = new CameraView(matrixOf(affineOf(rotation)), clipFromView, viewport, 1);
  const shadowFromWorld = mat4d.multiply(UV_FROM_CLIP, view.clipFromWorld);
  return { view, shadowFromWorld, texelSize: Math.hypot(x, y) / SHADOW_MAP_SIZE };
}
