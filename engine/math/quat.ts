import { Vec3 } from "./vector.ts";

/** A rotation, as a unit quaternion. */
export interface Quat {
  x: number;
  y: number;
  z: number;
  w: number;
}

type In = Readonly<Quat>;

/** Rotations. Angles are in radians, and each function returns a new value. */
export const Quat = {
  IDENTITY: Object.freeze({ x: 0, y: 0, z: 0, w: 1 }) as In,

  /** `axis` must have length 1. */
  fromAxisAngle(axis: Readonly<Vec3>, angle: number): Quat {
    const sin = Math.sin(angle / 2);
    return { x: axis.x * sin, y: axis.y * sin, z: axis.z * sin, w: Math.cos(angle / 2) };
  },

  /** Yaw about Y, then pitch about the turned X, then roll about the turned Z (Bevy's `EulerRot::YXZ`). */
  fromEuler({ x, y, z }: Readonly<Vec3>): Quat {
    const yawAndPitch = Quat.mul(Quat.fromAxisAngle(Vec3.Y, y), Quat.fromAxisAngle(Vec3.X, x));
    return Quat.mul(yawAndPitch, Quat.fromAxisAngle(Vec3.Z, z));
  },

  /** The inverse of `fromEuler`. Pointing straight up or down, roll is reported as zero. */
  toEuler(rotation: In): Vec3 {
    const { x, y, z, w } = Quat.normalize(rotation);
    const sinPitch = 2 * (w * x - y * z);
    if (Math.abs(sinPitch) > 1 - 1e-12) {
      const yaw = Math.atan2(2 * (w * y - x * z), 1 - 2 * (y * y + z * z));
      return { x: (Math.sign(sinPitch) * Math.PI) / 2, y: yaw, z: 0 };
    }
    return {
      x: Math.asin(sinPitch),
      y: Math.atan2(2 * (x * z + w * y), 1 - 2 * (x * x + y * y)),
      z: Math.atan2(2 * (x * y + w * z), 1 - 2 * (x * x + z * z)),
    };
  },

  /** The rotation that points −Z along `direction`, with +Y as near to `up` as it can be. */
  lookingTo(direction: Readonly<Vec3>, up: Readonly<Vec3> = Vec3.Y): Quat {
    const back = Vec3.length(direction) > 0 ? Vec3.normalize(Vec3.scale(direction, -1)) : Vec3.Z;
    let side = Vec3.cross(up, back);
    if (Vec3.length(side) < 1e-9) side = Vec3.cross(Math.abs(back.z) < 0.9 ? Vec3.Z : Vec3.Y, back);
    const right = Vec3.normalize(side);
    return fromBasis(right, Vec3.cross(back, right), back);
  },

  /** The rotation that applies `b`, then `a`. */
  mul: (a: In, b: In): Quat => ({
    x: a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
    y: a.w * b.y - a.x * b.z + a.y * b.w + a.z * b.x,
    z: a.w * b.z + a.x * b.y - a.y * b.x + a.z * b.w,
    w: a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
  }),

  inverse: (q: In): Quat => ({ x: -q.x, y: -q.y, z: -q.z, w: q.w }),

  /** The zero quaternion becomes the identity. */
  normalize(q: In): Quat {
    const length = Math.hypot(q.x, q.y, q.z, q.w);
    if (length === 0) return { ...Quat.IDENTITY };
    return { x: q.x / length, y: q.y / length, z: q.z / length, w: q.w / length };
  },

  /** Turns a vector. */
  rotate(q: In, v: Readonly<Vec3>): Vec3 {
    const twice = Vec3.scale(Vec3.cross(q, v), 2);
    return Vec3.add(Vec3.add(v, Vec3.scale(twice, q.w)), Vec3.cross(q, twice));
  },
} as const;

function fromBasis(x: Vec3, y: Vec3, z: Vec3): Quat {
  // Each candidate is the quaternion times one of its own components; the largest loses the least precision.
  const trace = x.x + y.y + z.z;
  if (trace > 0) return Quat.normalize({ x: y.z - z.y, y: z.x - x.z, z: x.y - y.x, w: 1 + trace });
  if (x.x > y.y && x.x > z.z) {
    return Quat.normalize({ x: 1 + 2 * x.x - trace, y: x.y + y.x, z: z.x + x.z, w: y.z - z.y });
  }
  if (y.y > z.z) return Quat.normalize({ x: x.y + y.x, y: 1 + 2 * y.y - trace, z: y.z + z.y, w: z.x - x.z });
  return Quat.normalize({ x: z.x + x.z, y: y.z + z.y, z: 1 + 2 * z.z - trace, w: x.y - y.x });
}
