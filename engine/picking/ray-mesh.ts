import { type Affine3, Vec3 } from "../math/index.ts";
import type { Bounds, Mesh, Ray } from "../render/index.ts";

/**
 * How far along a ray it first meets a placed mesh, or null if it does not. `faces` says which side of a triangle
 * counts, as a material's culling decides which is seen.
 */
export function rayMeshDistance(
  ray: Ray,
  mesh: Mesh,
  m: Readonly<Affine3>,
  faces: "front" | "back" | "both" = "front",
): number | null {
  if (passesFarFrom(ray, mesh.bounds, m)) return null;
  const local = toLocal(ray, m);
  if (!local || !meetsBounds(local, mesh.bounds)) return null;

  const { positions, indices } = mesh;
  const corner = (i: number): Vec3 => {
    const at = indices[i]! * 3;
    return { x: positions[at]!, y: positions[at + 1]!, z: positions[at + 2]! };
  };
  let nearest = Infinity;
  for (let i = 0; i < indices.length; i += 3) {
    const a = corner(i);
    const [ab, ac] = [Vec3.sub(corner(i + 1), a), Vec3.sub(corner(i + 2), a)];
    const normal = Vec3.cross(ab, ac);
    const facing = -Vec3.dot(local.direction, normal);
    if (facing === 0 || faces === (facing > 0 ? "back" : "front")) continue;

    // Cramer's rule, for the distance and for the shares of the two edges that lead to the point.
    const offset = Vec3.sub(local.origin, a);
    const twist = Vec3.cross(offset, local.direction);
    const [u, v] = [Vec3.dot(ac, twist) / facing, -Vec3.dot(ab, twist) / facing];
    const distance = Vec3.dot(offset, normal) / facing;
    if (u >= -SLACK && v >= -SLACK && u + v <= 1 + SLACK && distance >= 0) nearest = Math.min(nearest, distance);
  }
  return nearest < Infinity ? nearest : null;
}

/** Lets a ray along a shared edge hit one of its triangles in spite of rounding. */
const SLACK = 1e-9;

/** A rough test that allocates nothing, and rules out nearly all of a large scene. */
function passesFarFrom({ origin, direction }: Ray, { min, max }: Bounds, m: Readonly<Affine3>): boolean {
  const stretch2 =
    m.xx ** 2 + m.xy ** 2 + m.xz ** 2 + m.yx ** 2 + m.yy ** 2 + m.yz ** 2 + m.zx ** 2 + m.zy ** 2 + m.zz ** 2;
  const reach2 = Math.max(-min.x, max.x) ** 2 + Math.max(-min.y, max.y) ** 2 + Math.max(-min.z, max.z) ** 2;
  const x = m.tx - origin.x;
  const y = m.ty - origin.y;
  const z = m.tz - origin.z;
  const along = x * direction.x + y * direction.y + z * direction.z;
  return (
    (x - along * direction.x) ** 2 + (y - along * direction.y) ** 2 + (z - along * direction.z) ** 2 > stretch2 * reach2
  );
}

/** The ray in the mesh's own space. Its direction is not normalised, so distances along it stay those of the world. */
function toLocal({ origin, direction }: Ray, m: Readonly<Affine3>): Ray | null {
  let [x, y, z] = [Vec3.of(m.xx, m.xy, m.xz), Vec3.of(m.yx, m.yy, m.yz), Vec3.of(m.zx, m.zy, m.zz)];
  // A mesh that is scaled flat is still seen, so it gets a sliver of thickness.
  const sliver = (a: Vec3, b: Vec3): Vec3 => Vec3.scale(Vec3.normalize(Vec3.cross(a, b)), 1e-6);
  if (Vec3.length(x) === 0) x = sliver(y, z);
  if (Vec3.length(y) === 0) y = sliver(z, x);
  if (Vec3.length(z) === 0) z = sliver(x, y);

  const rows = [Vec3.cross(y, z), Vec3.cross(z, x), Vec3.cross(x, y)] as const;
  const scale = 1 / Vec3.dot(x, rows[0]);
  if (!Number.isFinite(scale)) return null;
  const undo = (v: Readonly<Vec3>): Vec3 =>
    Vec3.scale(Vec3.of(Vec3.dot(rows[0], v), Vec3.dot(rows[1], v), Vec3.dot(rows[2], v)), scale);
  return { origin: undo(Vec3.sub(origin, Vec3.of(m.tx, m.ty, m.tz))), direction: undo(direction) };
}

function meetsBounds({ origin, direction }: Ray, { min, max }: Bounds): boolean {
  let [enter, leave] = [0, Infinity];
  for (const axis of ["x", "y", "z"] as const) {
    if (direction[axis] === 0) {
      if (origin[axis] < min[axis] || origin[axis] > max[axis]) return false;
      continue;
    }
    const [a, b] = [(min[axis] - origin[axis]) / direction[axis], (max[axis] - origin[axis]) / direction[axis]];
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  }
  return enter <= leave * (1 + SLACK);
}
