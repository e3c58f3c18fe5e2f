import { expect, test } from "vitest";
import { testGpu } from "./gpu.ts";

test("the test GPU clears a texture and reads it back", async () => {
  const adapter = await (await testGpu()).requestAdapter();
  const device = await adapter!.requestDevice();
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const texture = device.createTexture({ size: [1, 1], format: "rgba8unorm", usage });
  const buffer = device.createBuffer({ size: 4, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });

  const encoder = device.createCommandEncoder();
  const view = texture.createView();
  encoder
    .beginRenderPass({ colorAttachments: [{ view, clearValue: [1, 0, 0.2, 1], loadOp: "clear", storeOp: "store" }] })
    .end();
  encoder.copyTextureToBuffer({ texture }, { buffer }, [1, 1]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);

  expect([...new Uint8Array(buffer.getMappedRange())]).toEqual([255, 0, 51, 255]);
  device.destroy();
});
