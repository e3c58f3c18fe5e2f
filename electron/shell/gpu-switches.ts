/**
 * The Chromium switches that turn WebGPU on where it is off by default: Windows on ARM, and most GPUs under Linux.
 * `COVEY_GPU_SWITCHES` replaces them, for a driver that they do not suit.
 */
export function gpuSwitches({
  platform,
  arch,
  env,
}: Pick<NodeJS.Process, "platform" | "arch" | "env"> = process): string[] {
  if (env.COVEY_GPU_SWITCHES !== undefined) return env.COVEY_GPU_SWITCHES.split(/\s+/).filter(Boolean);
  if (platform === "win32" && arch === "arm64") return ["--enable-unsafe-webgpu"];
  if (platform !== "linux") return [];
  // Chromium's Vulkan path needs X11 or XWayland.
  const vulkan = ["--ozone-platform=x11", "--use-angle=vulkan", "--enable-features=Vulkan,VulkanFromANGLE"];
  return ["--enable-unsafe-webgpu", ...(env.DISPLAY ? vulkan : [])];
}
