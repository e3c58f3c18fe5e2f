import { Quat } from "covey";
import { shortestF32, type DynamicValue } from "covey/tools";
import { numberAt, withFloats } from "./values.ts";

/** Degrees about X, Y and Z. Yaw (Y) applies first, then pitch (X), then roll (Z). */
export type EulerDegrees = readonly [number, number, number];

const DEGREE = Math.PI / 180;

export function toEulerDegrees(rotation: DynamicValue): EulerDegrees {
  const [x, y, z, w] = [0, 1, 2, 3].map((axis) => numberAt(rotation, [axis])) as [number, number, number, number];
  const angles = Quat.toEuler({ x, y, z, w });
  // An f32 quaternion holds an angle to about a thousandth of a degree; finer digits are noise.
  const round = (angle: number): number => Number((angle / DEGREE).toFixed(3)) + 0;
  return [round(angles.x), round(angles.y), round(angles.z)];
}

/** The rotation by these angles, in the form of `old`. */
export function withEulerDegrees(old: DynamicValue, [x, y, z]: EulerDegrees): DynamicValue {
  const quat = Quat.fromEuler({ x: x * DEGREE, y: y * DEGREE, z: z * DEGREE });
  const tidy = (part: number): number => (Math.abs(part) < 1e-9 ? 0 : shortestF32(part));
  return withFloats(
    old,
    [quat.x, quat.y, quat.z, quat.w].map((part, axis) => [[axis], tidy(part)]),
  );
}
