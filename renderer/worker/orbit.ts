// The arithmetic of the viewport's camera, which circles a point.
import { Quat, Vec3 } from "covey";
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
const FILL = 0.84;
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

/** How far some things reach along a direction: the greatest dot product of it with any of their points. */
export type Reach = (direction: Readonly<Vec3>) => number;

/** Keeps the direction, and stands where the things just fill the picture. */
export function frame(view: ViewState, reach: Reach, aspect: number): ViewState {
  const rotation = rotationOf(view);
  const back = Quat.rotate(rotation, Vec3.Z);
  const span = (axis: Readonly<Vec3>): [number, number] => [-reach(Vec3.scale(axis, -1)), reach(axis)];
  const size = Math.hypot(...[Vec3.X, Vec3.Y, Vec3.Z].map(span).map(([min, max]) => max - min));

  // Two opposite sides of the view are planes through the camera. It stands where they meet when both touch the things.
  const fit = (axis: Readonly<Vec3>, slope: number): { offset: Vec3; depth: number } => {
    const outward = Vec3.scale(Quat.rotate(rotation, axis), 1 / slope);
    const [one, other] = [reach(Vec3.add(back, outward)), reach(Vec3.sub(back, outward))];
    return { offset: Vec3.scale(outward, (slope * slope * (one - other)) / 2), depth: (one + other) / 2 };
  };
  const slope = Math.tan(FOV / 2) * FILL;
  const [across, up] = [fit(Vec3.X, slope * aspect), fit(Vec3.Y, slope)];
  const [farthest, nearest] = span(back);
  const middle = (farthest + nearest) / 2;
  const focus = Vec3.add(Vec3.add(across.offset, up.offset), Vec3.scale(back, middle));
  const distance = Math.max(across.depth - middle, up.depth - middle, size * 0.7);
  return { ...view, focus, distance: usable(size > 0 ? distance : POINT_DISTANCE, focus) };
}
