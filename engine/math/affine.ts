import type { Vec3 } from "./vector.ts";

/** The names of an {@link Affine3}'s numbers in stored order: the X, Y and Z axes, then the translation. */
export const AFFINE_PARTS = ["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz", "tx", "ty", "tz"] as const;

/** Any mix of translation, rotation, scale and shear. `xy` is the y component of the X axis, and so on. */
export type Affine3 = Record<(typeof AFFINE_PARTS)[number], number>;

type In = Readonly<Affine3>;

/** Applying and converting affine transforms. */
export const Affine3 = {
  transformVector: (m: In, { x, y, z }: Readonly<Vec3>): Vec3 => ({
    x: m.xx * x + m.yx * y + m.zx * z,
    y: m.xy * x + m.yy * y + m.zy * z,
    z: m.xz * x + m.yz * y + m.zz * z,
  }),

  transformPoint(m: In, point: Readonly<Vec3>): Vec3 {
    const { x, y, z } = Affine3.transformVector(m, point);
    return { x: x + m.tx, y: y + m.ty, z: z + m.tz };
  },

  /** A column-major 4×4 matrix, as WGSL and wgpu-matrix lay it out. */
  toMat4(m: In, out: Float32Array = new Float32Array(16)): Float32Array {
    out.set([m.xx, m.xy, m.xz, 0, m.yx, m.yy, m.yz, 0, m.zx, m.zy, m.zz, 0, m.tx, m.ty, m.tz, 1]);
    return out;
  },
} as const;
