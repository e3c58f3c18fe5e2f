// The arithmetic of the viewport's camera, which circles a point.
import { type Bounds, Quat, Vec3 } from "covey";
import type { ViewState } from "../engine/protocol.ts";

/** The vertical field of view. */
export const FOV = Math.PI / 4.5;

export const HOME_VIEW: ViewState = { focus: Vec3.ZERO, distance: 10, yaw: 0.6, pitch: 0.42 };

const RADIANS_PER_PIXEL = 0.007;
const MIN_DISTANCE = 1e-5;
const MAX_DISTANCE = 1e12;
/** Nearer than this share of its distance from the origin, a 32-bit position moves in visible steps. */
const MIN_RELATIVE_DISTANCE = 1e-4;
/** The share of the picture that framed things fill. */
const FILL = 0.9;
/** How far from a lone point the camera stands. */
const POINT_DISTANCE = 6;

const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

const usable = (distance: number, focus: Readonly<Vec3>): number =>
  clamp(distance, Math.max(MIN_DISTANCE, Vec3.length(focus) * MIN_RELATIVE_DISTANCE), MAX_DISTANCE);

export const rotationOf = ({ yaw, pitch }: ViewState): Quat => Quat.fromEuler({ x: -pitch, y: yaw, z: 0 });

export const positionOf = (view: ViewState): Vec3 =>
  Vec3.add(view.focus, Quat.rotate(rotationOf(view), Vec3.of(0, 0, view.distance)));

/** Turns about the focus, as if the pointer had dragged the scene this many pixels. */
export const orbit = (view: ViewState, dx: number, dy: number): ViewState => ({
  ...view,
  yaw: (view.yaw - dx * RADIANS_PER_PIXEL) % (2 * Math.PI),
  pitch: clamp(view.pitch + dy * RADIANS_PER_PIXEL, -Math.PI / 2, Math.PI / 2),
});

/** Slides sideways, so that what is as far away as the focus stays under the pointer. */
export function pan(view: ViewState, dx: number, dy: number, viewportHeight: number): ViewState {
  const perPixel = (2 * view.distance * Math.tan(FOV / 2)) / viewportHeight;
  const shift = Quat.rotate(rotationOf(view), Vec3.of(-dx * perPixel, dy * perPixel, 0));
  return { ...view, focus: Vec3.add(view.focus, shift) };
}

/** Multiplies the distance to the focus. */
export const zoom = (view: ViewState, factor: number): ViewState => ({
  ...view,
  distance: usable(view.distance * factor, view.focus),
});

/** Keeps the direction, and stands just far enough away to see all of `boxes`. `whole` is the box around them. */
export function frame(view: ViewState, whole: Bounds, boxes: readonly Bounds[], aspect: number): ViewState {
  const focus = Vec3.lerp(whole.min, whole.max, 0.5);
  const rotation = rotationOf(view);
  const [right, up, back] = [Vec3.X, Vec3.Y, Vec3.Z].map((axis) => Quat.rotate(rotation, axis)) as [Vec3, Vec3, Vec3];
  const slope = Math.tan(FOV / 2) * FILL;
  // Each side of the view is a plane through the camera, which must stand back until every box is behind that plane.
  const sides = [Vec3.scale(right, 1 / (slope * aspect)), Vec3.scale(up, 1 / slope)].flatMap((outward) => [
    Vec3.add(back, outward),
    Vec3.sub(back, outward),
  ]);
  let distance = 0;
  for (const { min, max } of boxes) {
    for (const side of sides) {
      const corner = Vec3.of((side.x > 0 ? max : min).x, (side.y > 0 ? max : min).y, (side.z > 0 ? max : min).z);
      distance = Math.max(distance, Vec3.dot(side, Vec3.sub(corner, focus)));
    }
  }
  const size = Vec3.distance(whole.min, whole.max);
  return { ...view, focus, distance: usable(size > 0 ? Math.max(distance, size * 0.7) : POINT_DISTANCE, focus) };
}
