import type { App } from "../../app/index.ts";
import { AssetServer } from "../../asset/index.ts";
import { GpuImages, Image, RenderDevice, renderApp, updateUntilSettled } from "../index.ts";

export type Rgb = [red: number, green: number, blue: number];

/** An image's pixels, as sRGB bytes. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
  at(x: number, y: number): Rgb;
  count(matches: (color: Rgb, x: number, y: number) => boolean): number;
}

/** Draws until nothing is loading, then reads an RGBA image back. */
export async function takePicture(app: App, path: string): Promise<Picture> {
  await updateUntilSettled(app);
  const { world } = renderApp(app);
  const device = world.resource(RenderDevice);
  const texture = world.resource(GpuImages).get(world.resource(AssetServer).get(Image, path))!.texture!;
  const { width, height } = texture;
  const bytesPerRow = Math.ceil(width / 64) * 256;
  const buffer = device.createBuffer({
    size: bytesPerRow * height,
    usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
  });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const padded = new Uint8Array(buffer.getMappedRange());
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++)
    data.set(padded.subarray(y * bytesPerRow, y * bytesPerRow + width * 4), y * width * 4);
  buffer.destroy();

  const at = (x: number, y: number): Rgb => {
    const start = 4 * (Math.floor(y) * width + Math.floor(x));
    return [data[start]!, data[start + 1]!, data[start + 2]!];
  };
  const count: Picture["count"] = (matches) => {
    let found = 0;
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) if (matches(at(x, y), x, y)) found++;
    return found;
  };
  return { width, height, data, at, count };
}
