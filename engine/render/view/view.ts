import type { CameraView } from "../camera/camera-view.ts";
import type { GpuImage } from "../gpu/image.ts";
import type { PipelineDescriptor } from "../pipeline/compile.ts";
import type { ViewUniform } from "./view-uniform.ts";

export const DEPTH_FORMAT = "depth32float";

/** Ordinary transparency, for colours that are not premultiplied. */
export const ALPHA_BLENDING: GPUBlendState = {
  color: { srcFactor: "src-alpha", dstFactor: "one-minus-src-alpha" },
  alpha: { srcFactor: "one", dstFactor: "one-minus-src-alpha" },
};

/** Something to draw. It sets its own pipeline and bind groups. */
export interface PhaseItem {
  /** Items are drawn from the lowest to the highest. */
  readonly order: number;
  draw(pass: GPURenderPassEncoder): void;
}

/** What a camera draws this frame. Its phases are drawn in the order that they are listed here. */
export interface View {
  readonly camera: CameraView;
  readonly uniform: ViewUniform;
  readonly target: GpuImage;
  readonly sampleCount: 1 | 4;
  /** Linear. Null keeps what the target holds. */
  readonly clearColor: readonly number[] | null;
  readonly invertCulling: boolean;
  /** Equal for views that can share pipelines. */
  readonly key: string;
  readonly phases: {
    readonly opaque: PhaseItem[];
    readonly transparent: PhaseItem[];
    readonly overlay: PhaseItem[];
  };
}

/** The parts of a pipeline that must suit a view's main pass. With `blend`, it leaves the depth buffer as it is. */
export function mainPassState(
  view: View,
  blend?: GPUBlendState,
): Required<Pick<PipelineDescriptor, "targets" | "depthStencil" | "multisample">> {
  return {
    targets: [{ format: view.target.image.format, ...(blend && { blend }) }],
    depthStencil: { format: DEPTH_FORMAT, depthCompare: "greater-equal", depthWriteEnabled: !blend },
    multisample: { count: view.sampleCount },
  };
}

/** Records a view's main pass. `keepSamples` is for a target that a later view draws over. */
export function encodeMainPass(encoder: GPUCommandEncoder, view: View, keepSamples: boolean): void {
  const { target, sampleCount, clearColor, phases } = view;
  if (!target.view) return;
  const load = clearColor ? { loadOp: "clear" as const, clearValue: [...clearColor] } : { loadOp: "load" as const };
  const color: GPURenderPassColorAttachment =
    sampleCount === 1
      ? { ...load, view: target.view, storeOp: "store" }
      : {
          ...load,
          view: target.scratch("samples", target.image.format, sampleCount),
          resolveTarget: target.view,
          storeOp: keepSamples || !clearColor ? "store" : "discard",
        };
  const pass = encoder.beginRenderPass({
    label: "main pass",
    colorAttachments: [color],
    depthStencilAttachment: {
      view: target.scratch("depth", DEPTH_FORMAT, sampleCount),
      depthLoadOp: "clear",
      depthClearValue: 0,
      depthStoreOp: "discard",
    },
  });
  const { x, y, width, height } = view.camera.viewport;
  pass.setViewport(x, y, width, height, 0, 1);
  for (const item of [...phases.opaque, ...phases.transparent, ...phases.overlay]) item.draw(pass);
  pass.end();
}
