import { Color } from "../math/index.ts";
import { ALPHA_BLENDING, bindGroup, bufferWith } from "../render/index.ts";
import type { StandardMaterial } from "./standard-material.ts";

type AlphaMode = StandardMaterial["alphaMode"]["kind"];

// As `bevy_pbr::pbr_types` has them.
const DOUBLE_SIDED_BIT = 0x10;
const UNLIT_BIT = 0x20;
const ALPHA_MODE_SHIFT = 29;
const ALPHA_MODES: readonly AlphaMode[] = [
  "Opaque",
  "Mask",
  "Blend",
  "Premultiplied",
  "Add",
  "Multiply",
  "AlphaToCoverage",
];

const KEEP_ALPHA: GPUBlendComponent = { srcFactor: "zero", dstFactor: "one" };
const BLENDS: Partial<Record<AlphaMode, GPUBlendState>> = {
  Blend: ALPHA_BLENDING,
  Premultiplied: { color: ALPHA_BLENDING.alpha, alpha: ALPHA_BLENDING.alpha },
  Add: { color: { srcFactor: "src-alpha", dstFactor: "one" }, alpha: KEEP_ALPHA },
  Multiply: { color: { srcFactor: "dst", dstFactor: "one-minus-src-alpha" }, alpha: KEEP_ALPHA },
};

/** A material's values on the GPU. */
export class GpuMaterial {
  readonly values: StandardMaterial;
  readonly bindGroup: GPUBindGroup;
  /** Undefined for a material that hides what is behind it. */
  readonly blend: GPUBlendState | undefined;
  readonly castsShadow: boolean;
  readonly #buffer: GPUBuffer;

  constructor(device: GPUDevice, layout: GPUBindGroupLayout, values: StandardMaterial, label: string) {
    const { alphaMode, baseColor } = values;
    const cutoff = alphaMode.kind === "Mask" ? alphaMode.value : 0.5;
    const [emissive, tint] = [values.emissive, values.specularTint].map((color) => Color.toLinear(color).slice(0, 3));
    const floats = new Float32Array([
      ...Color.toLinear(baseColor),
      ...[...emissive!, values.emissiveExposureWeight],
      ...[...tint!.map((channel) => channel * values.reflectance), values.perceptualRoughness],
      ...[values.metallic, 0, cutoff, 0],
    ]);
    new Uint32Array(floats.buffer)[13] =
      (values.doubleSided ? DOUBLE_SIDED_BIT : 0) |
      (values.unlit ? UNLIT_BIT : 0) |
      (ALPHA_MODES.indexOf(alphaMode.kind) << ALPHA_MODE_SHIFT);

    this.values = values;
    this.#buffer = bufferWith(device, label, GPUBufferUsage.UNIFORM, floats);
    this.bindGroup = bindGroup(device, layout, { 0: this.#buffer });
    this.blend = BLENDS[alphaMode.kind];
    this.castsShadow = alphaMode.kind === "Opaque" || (!this.blend && baseColor.alpha >= cutoff);
  }

  destroy(): void {
    this.#buffer.destroy();
  }
}
