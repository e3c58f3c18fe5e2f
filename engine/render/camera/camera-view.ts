import { mat4d, vec3d, vec4d } from "wgpu-matrix";
import { type Affine3, type Vec2, Vec3 } from "../../math/index.ts";

/** A half line. `direction` has length 1. */
export interface Ray {
  readonly origin: Readonly<Vec3>;
  readonly direction: Readonly<Vec3>;
}

/** A rectangle in device pixels, from the top left. */
export interface PixelRect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A column-major matrix in double precision, so that products far from the origin lose nothing before the GPU. */
export const matrixOf = (m: Readonly<Affine3>): Float64Array =>
  Float64Array.of(m.xx, m.xy, m.xz, 0, m.yx, m.yy, m.yz, 0, m.zx, m.zy, m.zz, 0, m.tx, m.ty, m.tz, 1);

/** How a camera sees the world in one frame. Points in its viewport are in logical pixels from the top left. */
export class CameraView {
  readonly worldFromView: Float64Array;
  readonly viewFromWorld: Float64Array;
  readonly clipFromView: Float64Array;
  readonly viewFromClip: Float64Array;
  readonly clipFromWorld: Float64Array;
  /** The part of the target that it draws to. */
  readonly viewport: PixelRect;
  /** Device pixels per logical pixel. */
  readonly scaleFactor: number;

  /** @internal */
  constructor(worldFromView: Float64Array, clipFromView: Float64Array, viewport: PixelRect, scaleFactor: number) {
    this.worldFromView = worldFromView;
    this.viewFromWorld = mat4d.inverse(worldFromView);
    this.clipFromView = clipFromView;
    this.viewFromClip = mat4d.inverse(clipFromView);
    this.clipFromWorld = mat4d.multiply(clipFromView, this.viewFromWorld);
    this.viewport = viewport;
    this.scaleFactor = scaleFactor;
  }

  get position(): Vec3 {
    return Vec3.of(this.worldFromView[12]!, this.worldFromView[13]!, this.worldFromView[14]!);
  }

  /** How far in front of the camera a point is. */
  depthOf({ x, y, z }: Readonly<Vec3>): number {
    const m = this.viewFromWorld;
    return -(m[2]! * x + m[6]! * y + m[10]! * z + m[14]!);
  }

  /** The size in the world of a logical pixel at this depth. */
  pixelSizeAt(depth: number): number {
    const w = this.clipFromView[15]! - this.clipFromView[11]! * depth;
    return (2 * w * this.scaleFactor) / (this.clipFromView[5]! * this.viewport.height);
  }

  /** The ray through a point of the viewport, from the near plane. */
  viewportToWorld({ x, y }: Readonly<Vec2>): Ray {
    const { width, height } = this.viewport;
    const ndc = [(2 * x * this.scaleFactor) / width - 1, 1 - (2 * y * this.scaleFactor) / height];
    const at = (depth: number): Vec3 => {
      const point = vec3d.transformMat4(vec3d.transformMat4([...ndc, depth], this.viewFromClip), this.worldFromView);
      return Vec3.of(point[0]!, point[1]!, point[2]!);
    };
    const origin = at(1);
    return { origin, direction: Vec3.normalize(Vec3.sub(at(0.01), origin)) };
  }

  /** Where a point of the world is in the viewport, or null if it is behind the camera. */
  worldToViewport({ x, y, z }: Readonly<Vec3>): Vec2 | null {
    const [right = 0, up = 0, , w = 0] = vec4d.transformMat4([x, y, z, 1], this.clipFromWorld);
    if (!(w > 0)) return null;
    const { width, height } = this.viewport;
    return {
      x: ((1 + right / w) * width) / (2 * this.scaleFactor),
      y: ((1 - up / w) * height) / (2 * this.scaleFactor),
    };
  }
}
