import { mat4d } from "wgpu-matrix";
import type { CameraView } from "../camera/camera-view.ts";
import { bindGroup } from "../gpu/bindings.ts";

/** What Bevy's default exposure, an EV100 of 9.7, multiplies light by. */
export const DEFAULT_EXPOSURE = 2 ** -9.7 / 1.2;

const FLOATS = 128;

/** The `View` struct of `bevy_render::view`, on the GPU. */
export class ViewUniform {
  readonly buffer: GPUBuffer;
  /** Group 0 for pipelines that need the view and no lights. */
  readonly bindGroup: GPUBindGroup;
  readonly #device: GPUDevice;
  readonly #floats = new Float32Array(FLOATS);

  constructor(device: GPUDevice, layout: GPUBindGroupLayout) {
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    this.#device = device;
    this.buffer = device.createBuffer({ label: "view", size: FLOATS * 4, usage });
    this.bindGroup = bindGroup(device, layout, { 0: this.buffer });
  }

  write(view: CameraView, frameCount: number): void {
    const { clipFromWorld, worldFromView, viewFromWorld, clipFromView, viewFromClip, position } = view;
    const worldFromClip = mat4d.multiply(worldFromView, viewFromClip);
    const floats = this.#floats;
    [clipFromWorld, clipFromWorld, worldFromClip, worldFromView, viewFromWorld, clipFromView, viewFromClip].forEach(
      (matrix, i) => floats.set(matrix, i * 16),
    );
    const { x, y, width, height } = view.viewport;
    floats.set([position.x, position.y, position.z, DEFAULT_EXPOSURE, x, y, width, height, x, y, width, height], 112);
    new Uint32Array(floats.buffer)[125] = frameCount;
    floats[126] = view.scaleFactor;
    this.#device.queue.writeBuffer(this.buffer, 0, floats);
  }
}
