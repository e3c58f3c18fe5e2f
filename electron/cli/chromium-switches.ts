import { gpuSwitches } from "../shell/gpu-switches.ts";

/** The switches for Electron or a Chromium browser. Neither starts as root with its sandbox on. */
export function chromiumSwitches(): string[] {
  return [...gpuSwitches(), ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
}
