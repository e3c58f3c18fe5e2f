import { errorMessage } from "../../text/index.ts";

/** Why there is no graphics device, in words for the user. */
export interface GpuFailure {
  readonly reason: string;
  readonly remedy: string;
}

/** Asks WebGPU, given as `navigator.gpu`, for a device. It never throws. */
export async function requestDevice(
  gpu: GPU | undefined,
): Promise<{ readonly device: GPUDevice; readonly adapter: string } | GpuFailure> {
  if (!gpu) {
    return {
      reason: "This browser does not offer WebGPU.",
      remedy: "Use a current Chrome or Edge. On Linux, start it with --enable-unsafe-webgpu --enable-features=Vulkan.",
    };
  }
  const remedy =
    "Turn on graphics acceleration in the browser's settings and update the graphics driver. " +
    "On Linux, start the browser with --enable-unsafe-webgpu --enable-features=Vulkan.";
  try {
    const adapter = await gpu.requestAdapter({ powerPreference: "high-performance" });
    if (!adapter) return { reason: "WebGPU found no graphics adapter that it can use.", remedy };
    const { vendor, architecture, description } = adapter.info;
    const { maxTextureDimension2D } = adapter.limits;
    return {
      device: await adapter.requestDevice({ requiredLimits: { maxTextureDimension2D } }),
      adapter: description || `${vendor} ${architecture}`.trim() || "WebGPU adapter",
    };
  } catch (error) {
    return { reason: `WebGPU could not start: ${errorMessage(error)}`, remedy };
  }
}
