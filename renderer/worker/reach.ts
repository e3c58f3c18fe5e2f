import {
  type Affine3,
  AssetServer,
  Camera,
  DirectionalLight,
  type Entity,
  GlobalTransform,
  InheritedVisibility,
  Mesh,
  Mesh3d,
  PointLight,
  SpotLight,
  type World,
} from "covey";
import type { Reach } from "./orbit.ts";

export const LIGHTS = [PointLight, SpotLight, DirectionalLight] as const;

/** Past this many vertices, further meshes count as their boxes, which keeps framing quick. */
const VERTEX_BUDGET = 500_000;
const ORIGIN = [0, 0, 0];

interface Placed {
  readonly pose: Affine3;
  /** Three numbers a point, in the entity's own space. */
  readonly points: ArrayLike<number>;
}

const cornersOf = ({ bounds: { min, max } }: Mesh): number[] =>
  [min.x, max.x].flatMap((x) => [min.y, max.y].flatMap((y) => [x, y, min.z, x, y, max.z]));

/**
 * How far entities reach, or null if none has a place. Lights and cameras often stand far off, so they count, as hidden
 * entities do, only when the rest give no size.
 */
export function reachOf(world: World, entities: Iterable<Entity>): Reach | null {
  const assets = world.resource(AssetServer);
  const [subjects, others]: [Placed[], Placed[]] = [[], []];
  const boxes = new Map<Mesh, number[]>();
  const boxOf = (mesh: Mesh): number[] => boxes.get(mesh) ?? boxes.set(mesh, cornersOf(mesh)).get(mesh)!;
  let budget = VERTEX_BUDGET;
  for (const entity of entities) {
    const pose = world.copyOf(entity, GlobalTransform);
    if (!pose || !Object.values(pose).every(Number.isFinite)) continue;
    const mesh = assets.get(Mesh, world.copyOf(entity, Mesh3d) ?? "")?.value;
    budget -= (mesh?.positions.length ?? 0) / 3;
    const hidden = world.copyOf(entity, InheritedVisibility) === false;
    const aside = hidden || (!mesh && [Camera, ...LIGHTS].some((type) => world.has(entity, type)));
    (aside ? others : subjects).push({ pose, points: !mesh ? ORIGIN : budget > 0 ? mesh.positions : boxOf(mesh) });
  }

  const first = subjects[0]?.pose;
  const hasSize = subjects.some(
    ({ pose, points }) => points !== ORIGIN || pose.tx !== first?.tx || pose.ty !== first.ty || pose.tz !== first.tz,
  );
  const chosen = hasSize ? subjects : [...subjects, ...others];
  if (chosen.length === 0) return null;

  return ({ x, y, z }) => {
    let most = -Infinity;
    for (const { pose: m, points } of chosen) {
      const start = x * m.tx + y * m.ty + z * m.tz;
      const [a, b, c] = [
        x * m.xx + y * m.xy + z * m.xz,
        x * m.yx + y * m.yy + z * m.yz,
        x * m.zx + y * m.zy + z * m.zz,
      ];
      for (let i = 0; i < points.length; i += 3) {
        most = Math.max(most, start + a * points[i]! + b * points[i + 1]! + c * points[i + 2]!);
      }
    }
    return most;
  };
}
