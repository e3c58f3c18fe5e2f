/** A point or direction in the plane. */
export interface Vec2 {
  x: number;
  y: number;
}

/** A point or direction in space: right-handed, Y up, −Z forward. */
export interface Vec3 {
  x: number;
  y: number;
  z: number;
}

/** Four numbers. */
export interface Vec4 {
  x: number;
  y: number;
  z: number;
  w: number;
}

type In = Readonly<Vec3>;

const constant = (x: number, y: number, z: number): In => Object.freeze({ x, y, z });

/** Vector arithmetic. Each function returns a new vector, and takes any object with `x`, `y` and `z`. */
export const Vec3 = {
  ZERO: constant(0, 0, 0),
  ONE: constant(1, 1, 1),
  X: constant(1, 0, 0),
  Y: constant(0, 1, 0),
  Z: constant(0, 0, 1),
  of: (x: number, y: number, z: number): Vec3 => ({ x, y, z }),
  copy: (v: In): Vec3 => ({ x: v.x, y: v.y, z: v.z }),
  add: (a: In, b: In): Vec3 => ({ x: a.x + b.x, y: a.y + b.y, z: a.z + b.z }),
  sub: (a: In, b: In): Vec3 => ({ x: a.x - b.x, y: a.y - b.y, z: a.z - b.z }),
  scale: (v: In, factor: number): Vec3 => ({ x: v.x * factor, y: v.y * factor, z: v.z * factor }),
  dot: (a: In, b: In): number => a.x * b.x + a.y * b.y + a.z * b.z,
  cross: (a: In, b: In): Vec3 => ({ x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x }),
  length: (v: In): number => Math.hypot(v.x, v.y, v.z),
  distance: (a: In, b: In): number => Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z),
  /** The zero vector stays zero. */
  normalize: (v: In): Vec3 => Vec3.scale(v, 1 / (Vec3.length(v) || 1)),
  lerp: (a: In, b: In, t: number): Vec3 => Vec3.add(a, Vec3.scale(Vec3.sub(b, a), t)),
} as const;
