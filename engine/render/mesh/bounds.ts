import { Affine3, Vec3 } from "../../math/index.ts";
import type { Bounds } from "./mesh.ts";

/** The smallest box around a transformed box. */
export function transformBounds({ min, max }: Bounds, m: Readonly<Affine3>): Bounds {
  const centre = Affine3.transformPoint(m, Vec3.lerp(min, max, 0.5));
  const { x, y, z } = Vec3.scale(Vec3.sub(max, min), 0.5);
  const reach = {
    x: Math.abs(m.xx) * x + Math.abs(m.yx) * y + Math.abs(m.zx) * z,
    y: Math.abs(m.xy) * x + Math.abs(m.yy) * y + Math.abs(m.zy) * z,
    z: Math.abs(m.xz) * x + Math.abs(m.yz) * y + Math.abs(m.zz) * z,
  };
  return { min: Vec3.sub(centre, reach), max: Vec3.add(centre, reach) };
}

/** The smallest box around both. A box that is not finite is passed over, so one bad transform spoils nothing. */
export function joinBounds(a: Bounds | null, b: Bounds): Bounds | null {
  if (!Number.isFinite(Vec3.distance(b.min, b.max))) return a;
  if (!a) return b;
  return {
    min: { x: Math.min(a.min.x, b.min.x), y: Math.min(a.min.y, b.min.y), z: Math.min(a.min.z, b.min.z) },
    max: { x: Math.max(a.max.x, b.max.x), y: Math.max(a.max.y, b.max.y), z: Math.max(a.max.z, b.max.z) },
  };
}
