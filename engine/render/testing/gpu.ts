// Dawn frees its adapters and devices once the object from `create` is collected, so it is held here for good.
let gpu: Promise<GPU> | undefined;

/** Real WebGPU in Node, through Dawn. Also installs `GPUBufferUsage` and the other WebGPU globals. */
export function testGpu(): Promise<GPU> {
  return (gpu ??= startDawn());
}

async function startDawn(): Promise<GPU> {
  const { create, globals } = await import("webgpu");
  Object.assign(globalThis, globals);
  const dawn = create([]);
  if (!(await dawn.requestAdapter())) {
    throw new Error("Dawn found no WebGPU adapter. Set COVEY_CHROMIUM to a Chromium that has SwiftShader beside it.");
  }
  return dawn;
}

/** A device for a test. `close` throws if anything made a validation error on it. */
export async function testDevice(): Promise<{ device: GPUDevice; close(): Promise<void> }> {
  const device = await (await (await testGpu()).requestAdapter())!.requestDevice();
  device.pushErrorScope("validation");
  return {
    device,
    async close() {
      const error = await device.popErrorScope();
      device.destroy();
      if (error) throw new Error(error.message);
    },
  };
}
