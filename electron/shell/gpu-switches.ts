import { existsSync } from "node:fs";

/** Where Linux shows a GPU: through Mesa, NVIDIA's driver, or WSL. */
const GPU_DEVICES = ["/dev/dri/renderD128", "/dev/dri/renderD129", "/dev/nvidia0", "/dev/dxg"];

const VULKAN = ["--ozone-platform=x11", "--use-angle=vulkan", "--enable-features=Vulkan,VulkanFromANGLE"];
const SOFTWARE = [
  "--use-angle=swiftshader",
  "--use-vulkan=swiftshader",
  "--use-webgpu-adapter=swiftshader",
  "--enable-features=Vulkan",
];

/**
 * The Chromium switches that turn WebGPU on where it is off by default: Windows on ARM, and most of Linux, where a
 * machine with no GPU draws in software. `COVEY_GPU_SWITCHES` replaces them, for a driver that they do not suit.
 */
export function gpuSwitches(
  { platform, arch, env }: Pick<NodeJS.Process, "platform" | "arch" | "env"> = process,
  exists: (path: string) => boolean = existsSync,
): string[] {
  if (env.COVEY_GPU_SWITCHES !== undefined) return env.COVEY_GPU_SWITCHES.split(/\s+/).filter(Boolean);
  if (platform === "win32" && arch === "arm64") return ["--enable-unsafe-webgpu"];
  if (platform !== "linux") return [];
  if (!GPU_DEVICES.some(exists)) return ["--enable-unsafe-webgpu", ...SOFTWARE];
  // Chromium's Vulkan path needs X11 or XWayland.
  return ["--enable-unsafe-webgpu", ...(env.DISPLAY ? VULKAN : [])];
}
