import { type Mesh, MeshBuilder } from "./mesh.ts";

/** A point of an outline that is turned about the Y axis, with its outward normal. */
export interface ProfilePoint {
  readonly radius: number;
  readonly y: number;
  readonly normal: readonly [outward: number, up: number];
}

/** Turns outlines about the Y axis. Each runs from top to bottom on the outside, and is smooth along its length. */
export function lathe(profiles: readonly (readonly ProfilePoint[])[], sectors: number): Mesh {
  const builder = new MeshBuilder();
  for (const profile of profiles) {
    const isCap = profile.every(({ y }) => y === profile[0]!.y);
    const widest = Math.max(...profile.map(({ radius }) => radius)) || 1;
    const rings = profile.map(({ radius, y, normal: [outward, up] }, row) =>
      Array.from({ length: sectors + 1 }, (_, sector) => {
        // The seam's two vertices get the very same position, so no ray slips between them.
        const angle = ((sector % sectors) / sectors) * 2 * Math.PI;
        const [x, z] = [Math.sin(angle), Math.cos(angle)];
        const u = isCap ? 0.5 + (0.5 * x * radius) / widest : sector / sectors;
        const v = isCap ? 0.5 + (0.5 * z * radius) / widest : row / (profile.length - 1);
        return builder.vertex([x * radius, y, z * radius], [x * outward, up, z * outward], u, v);
      }),
    );
    for (let row = 1; row < profile.length; row++) {
      const [above, below] = [rings[row - 1]!, rings[row]!];
      for (let i = 0; i < sectors; i++) {
        if (profile[row]!.radius > 0) builder.triangle(above[i]!, below[i]!, below[i + 1]!);
        if (profile[row - 1]!.radius > 0) builder.triangle(above[i]!, below[i + 1]!, above[i + 1]!);
      }
    }
  }
  return builder.build();
}

/** Part of a circle about (`offset`, `y`). Angles are in half turns, from 0 at the top through the outside. */
export function arc(radius: number, [from, to]: [number, number], steps: number, y = 0, offset = 0): ProfilePoint[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const halfTurns = from + ((to - from) * step) / steps;
    const outward = Number.isInteger(halfTurns) ? 0 : Math.sin(halfTurns * Math.PI);
    const up = Math.cos(halfTurns * Math.PI);
    return { radius: offset + radius * outward, y: y + radius * up, normal: [outward, up] };
  });
}

/** A straight stretch of an outline, between two (radius, y) points. */
export function straight([r0, y0]: [number, number], [r1, y1]: [number, number], steps = 1): ProfilePoint[] {
  const length = Math.hypot(r1 - r0, y1 - y0) || 1;
  const normal = [(y0 - y1) / length, (r1 - r0) / length] as const;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const t = step / steps;
    return { radius: r0 + (r1 - r0) * t, y: y0 + (y1 - y0) * t, normal };
  });
}

type Triple = readonly [number, number, number];

/** A side of a box: the way it faces, and the ways that are right and up for someone who looks at it. */
type Side = readonly [normal: Triple, right: Triple, up: Triple];

// prettier-ignore
export const BOX_SIDES: readonly Side[] = [
  [[0, 1, 0], [1, 0, 0], [0, 0, -1]],
  [[0, -1, 0], [1, 0, 0], [0, 0, 1]],
  [[0, 0, 1], [1, 0, 0], [0, 1, 0]],
  [[0, 0, -1], [-1, 0, 0], [0, 1, 0]],
  [[1, 0, 0], [0, 0, -1], [0, 1, 0]],
  [[-1, 0, 0], [0, 0, 1], [0, 1, 0]],
];

/** Some sides of a box about the origin, each cut into `cells` by `cells` squares. */
export function box(size: Triple, sides: readonly Side[], cells = 1): Mesh {
  const builder = new MeshBuilder();
  for (const [normal, right, up] of sides) {
    const steps = Array.from({ length: cells + 1 }, (_, step) => step / cells);
    const rows = steps.map((v) =>
      steps.map((u) => {
        const along = (axis: 0 | 1 | 2): number =>
          (0.5 * normal[axis] + (u - 0.5) * right[axis] + (0.5 - v) * up[axis]) * size[axis];
        return builder.vertex([along(0), along(1), along(2)], normal, u, v);
      }),
    );
    for (let row = 0; row < cells; row++) {
      const [above, below] = [rows[row]!, rows[row + 1]!];
      for (let i = 0; i < cells; i++) {
        builder.triangle(above[i]!, below[i]!, below[i + 1]!);
        builder.triangle(above[i]!, below[i + 1]!, above[i + 1]!);
      }
    }
  }
  return builder.build();
}
