// Line drawings of where a light or camera points. Their sizes are in metres, whatever the entity's scale.
import { Affine3, type Color, type GizmoLines, Vec3 } from "covey";

/** Draws in an entity's own axes. */
export interface Pen {
  readonly gizmos: GizmoLines;
  readonly pose: Readonly<Affine3>;
  readonly color: Color;
}

const WIDTH = 1.25;
/** A scene's camera has no window in the editor, so it is shown in the commonest shape. */
const CAMERA_ASPECT = 16 / 9;
/** In order around a rectangle. */
// prettier-ignore
const CORNERS = [[1, 1], [-1, 1], [-1, -1], [1, -1]] as const;

const axis = ({ pose }: Pen, along: Readonly<Vec3>): Vec3 => Vec3.normalize(Affine3.transformVector(pose, along));

/** The point that is this far to the entity's right, above it and in front of it. */
const at = (pen: Pen, right: number, up: number, ahead: number): Vec3 =>
  [
    Vec3.scale(axis(pen, Vec3.X), right),
    Vec3.scale(axis(pen, Vec3.Y), up),
    Vec3.scale(axis(pen, Vec3.Z), -ahead),
  ].reduce(Vec3.add, Affine3.transformPoint(pen.pose, Vec3.ZERO));

const stroke = ({ gizmos, color }: Pen, ...points: Vec3[]): void => gizmos.linestrip(points, color, WIDTH);

export function drawRange(pen: Pen, range: number): void {
  const faint = { ...pen.color, alpha: 0.45 };
  for (const normal of [Vec3.X, Vec3.Y, Vec3.Z]) pen.gizmos.circle(at(pen, 0, 0, 0), normal, range, faint, WIDTH);
}

export function drawSpotCone(pen: Pen, range: number, angle: number): void {
  const [radius, ahead] = [range * Math.sin(angle), range * Math.cos(angle)];
  pen.gizmos.circle(at(pen, 0, 0, ahead), axis(pen, Vec3.Z), radius, pen.color, WIDTH);
  for (const [x, y] of CORNERS) {
    stroke(pen, at(pen, 0, 0, 0), at(pen, x * radius * Math.SQRT1_2, y * radius * Math.SQRT1_2, ahead));
  }
}

export function drawDirection(pen: Pen, length: number): void {
  const tip = at(pen, 0, 0, length);
  stroke(pen, at(pen, 0, 0, 0), tip);
  for (const [x, y] of CORNERS) stroke(pen, tip, at(pen, x * 0.05 * length, y * 0.05 * length, 0.83 * length));
}

/** A pyramid with this field of view, or a box for an orthographic camera. A triangle marks its top. */
export function drawCameraShape(pen: Pen, fov: number | null, length: number): void {
  const half = fov === null ? 0.3 : fov / 2;
  const [up, ahead] = [length * Math.sin(half), length * Math.cos(half)];
  const rectangle = (scale: number, depth: number): Vec3[] =>
    CORNERS.map(([x, y]) => at(pen, x * up * CAMERA_ASPECT * scale, y * up * scale, depth));
  const [near, far] = [rectangle(fov === null ? 1 : 0, 0), rectangle(1, ahead)];
  for (const corners of [near, far]) stroke(pen, ...corners, corners[0]!);
  near.forEach((corner, i) => stroke(pen, corner, far[i]!));
  stroke(pen, at(pen, -0.5 * up, up, ahead), at(pen, 0, 1.5 * up, ahead), at(pen, 0.5 * up, up, ahead));
}
