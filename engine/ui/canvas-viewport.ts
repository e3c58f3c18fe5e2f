import { AssetServer } from "../asset/index.ts";
import { type World, component, extract, query, res, resMut, system } from "../ecs/index.ts";
import { type Entity, opaque } from "../reflect/index.ts";
import { Frame, GpuImages, Image, RenderDevice, RenderTarget } from "../render/index.ts";
import { GestureReader } from "./pointer-gestures.ts";
import type { ViewportPointerInput } from "./pointer-input.ts";
import { ComputedNode, ViewportNode, ViewportPointer } from "./viewport-node.ts";

/** The longest side of a texture that every WebGPU device can make. */
const MAX_SIDE = 8192;

interface Surface {
  readonly context: GPUCanvasContext;
  /** What the context has been configured for. */
  format: Image["format"] | null;
}

const NodeCanvas = component(
  "covey::ui::NodeCanvas",
  opaque<Surface | null>(() => null),
  { derived: true },
);

/** Lets a canvas stand for a viewport node: it gives the node its size and pointer input, and shows its picture. */
export class CanvasViewport {
  readonly #world: World;
  readonly #node: Entity;
  readonly #gestures = new GestureReader();

  constructor(world: World, node: Entity) {
    this.#world = world;
    this.#node = node;
  }

  /** Presents on this canvas from the next update on, or on none. The canvas is resized to fit the picture. */
  attach(canvas: OffscreenCanvas | HTMLCanvasElement | null): void {
    const context = canvas?.getContext("webgpu");
    if (context) this.#world.insert(this.#node, NodeCanvas({ context, format: null }));
    else this.#world.remove(this.#node, NodeCanvas);
  }

  /** Sets the node's size, in device pixels. One too large for a texture is drawn coarser, in the same shape. */
  resize(width: number, height: number, pixelRatio: number): void {
    const shrink = Math.min(1, MAX_SIDE / Math.max(width, height));
    const size = { x: width * shrink, y: height * shrink };
    this.#world.insert(this.#node, ComputedNode({ size, inverseScaleFactor: 1 / (pixelRatio * shrink) }));
  }

  /** Passes pointer input on as `ViewportPointer` messages, and tells whether it was more than hovering. */
  pointer(input: ViewportPointerInput): boolean {
    const gestures = this.#gestures.read(input);
    const acts = gestures.some(({ kind }) => kind !== "hover" && kind !== "leave");
    for (const gesture of gestures) this.#world.writeMessage(ViewportPointer, { node: this.#node, ...gesture });
    return acts;
  }
}

export const presentViewports = system(
  "presentViewports",
  {
    nodes: extract(query([ViewportNode, NodeCanvas])),
    targets: extract(query([RenderTarget])),
    assets: res(AssetServer),
    device: res(RenderDevice),
    images: resMut(GpuImages),
    frame: resMut(Frame),
  },
  ({ nodes, targets, assets, device, images, frame }) =>
    nodes.each(({ camera }, { value: surface }) => {
      const target = camera === null ? undefined : targets.get(camera)?.[0].value;
      const picture = target?.kind === "Image" ? images.get(assets.get(Image, target.value.handle)) : undefined;
      if (!surface || !picture?.texture) return;
      const { context } = surface;
      const { width, height, format } = picture.image;
      // Resizing blanks a canvas, so it is done here, where the new picture follows at once.
      if (context.canvas.width !== width || context.canvas.height !== height)
        Object.assign(context.canvas, { width, height });
      if (surface.format !== format) {
        const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT;
        context.configure({ device, usage, format: format === "bgra8unorm-srgb" ? "bgra8unorm" : "rgba8unorm" });
        surface.format = format;
      }
      frame.encoder.copyTextureToTexture({ texture: picture.texture }, { texture: context.getCurrentTexture() }, [
        width,
        height,
      ]);
    }),
);
