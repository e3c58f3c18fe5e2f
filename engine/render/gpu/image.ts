import { assetType } from "../../asset/index.ts";

/** A picture on the GPU that cameras draw to. One with no area is not drawn to. */
export interface Image {
  /** In device pixels. */
  readonly width: number;
  readonly height: number;
  readonly format: "rgba8unorm-srgb" | "bgra8unorm-srgb";
}

/** The asset type of images. */
export const Image = assetType<Image>("Image");

/** An image's texture, and the others of its size that passes need while they draw to it. */
export class GpuImage {
  readonly image: Image;
  /** Null if the image has no area. */
  readonly texture: GPUTexture | null;
  readonly view: GPUTextureView | null;
  readonly #device: GPUDevice;
  readonly #scratch = new Map<string, { texture: GPUTexture; view: GPUTextureView }>();

  constructor(device: GPUDevice, image: Image, label: string) {
    const { width, height, format } = image;
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_SRC;
    this.#device = device;
    this.image = image;
    this.texture =
      width > 0 && height > 0 ? device.createTexture({ label, size: [width, height], format, usage }) : null;
    this.view = this.texture?.createView() ?? null;
  }

  /** A texture of the image's size, such as a depth buffer, that lives as long as the image does. */
  scratch(label: string, format: GPUTextureFormat, sampleCount: number): GPUTextureView {
    const key = `${label} ${format} ${sampleCount}`;
    let found = this.#scratch.get(key);
    if (!found) {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | (sampleCount > 1 ? 0 : GPUTextureUsage.TEXTURE_BINDING);
      const size = [this.image.width, this.image.height];
      const texture = this.#device.createTexture({ label, size, format, sampleCount, usage });
      this.#scratch.set(key, (found = { texture, view: texture.createView() }));
    }
    return found.view;
  }

  destroy(): void {
    this.texture?.destroy();
    for (const { texture } of this.#scratch.values()) texture.destroy();
  }
}
