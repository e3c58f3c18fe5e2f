// Finds the Chromium and the software Vulkan driver (SwiftShader) that tests run on, so that none needs a GPU.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { root } from "./paths.js";

const require = createRequire(import.meta.url);
const hasPackagedChromium = process.platform === "linux" && process.arch === "x64";
const driverManifest = "vk_swiftshader_icd.json";

/** With the first flag alone there is an adapter, but drawing to a canvas loses the device. */
const softwareWebGpuFlags = [
  "--enable-unsafe-webgpu",
  "--use-angle=swiftshader",
  "--use-webgpu-adapter=swiftshader",
  ...(process.platform === "linux" ? ["--enable-features=Vulkan", "--use-vulkan=swiftshader"] : []),
];

const offlineFlags = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--no-first-run",
];

/** Playwright launch options for a browser that reaches for no network, with software WebGPU or with no adapter. */
export async function chromiumLaunchOptions({ webgpu = true } = {}) {
  const gpuFlags = webgpu ? softwareWebGpuFlags : ["--disable-gpu"];
  return { executablePath: await findChromium(), args: [...gpuFlags, ...offlineFlags] };
}

/** `COVEY_CHROMIUM`, else one on PATH, else the one in `@sparticuz/chromium`, else Playwright's download. */
export async function findChromium() {
  const chosen = process.env.COVEY_CHROMIUM;
  if (chosen) {
    if (!existsSync(chosen)) throw new Error(`COVEY_CHROMIUM names ${chosen}, which does not exist.`);
    return chosen;
  }
  const installed = ["chromium", "google-chrome", "google-chrome-stable"]
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  if (installed) return installed;
  return hasPackagedChromium ? join(await unpackChromium(), "chromium") : downloadChromium();
}

/** The variables that point Dawn at SwiftShader. Empty off Linux, where Dawn has Metal or Direct3D. */
export async function softwareGpuEnvironment() {
  if (process.platform !== "linux") return {};
  const candidates = hasPackagedChromium
    ? [await unpackChromium()]
    : [dirname(realpathSync(await findChromium())), "/usr/lib/chromium"];
  const folder = candidates.find((candidate) => existsSync(join(candidate, driverManifest)));
  if (!folder) return {};
  return {
    VK_ICD_FILENAMES: join(folder, driverManifest),
    // The folder also holds a Vulkan loader, which a machine with no GPU may lack.
    LD_LIBRARY_PATH: [folder, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
  };
}

async function unpackChromium() {
  const { version } = JSON.parse(readFileSync(join(root, "node_modules/@sparticuz/chromium/package.json"), "utf8"));
  const folder = join(root, "node_modules/.cache", `chromium-${version}`);
  if (existsSync(folder)) return folder;
  // The package unpacks into the temp folder. Staging it keeps two test runs from seeing a half-written browser.
  mkdirSync(dirname(folder), { recursive: true });
  const staging = mkdtempSync(`${folder}-`);
  const unpack = `const { default: chromium } = await import("@sparticuz/chromium"); await chromium.executablePath();`;
  try {
    const env = { ...process.env, TMPDIR: staging };
    execFileSync(process.execPath, ["--input-type=module", "--eval", unpack], { cwd: root, env, stdio: "inherit" });
    if (!existsSync(folder)) renameSync(staging, folder);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}

async function downloadChromium() {
  const { chromium } = await import("@playwright/test");
  if (!existsSync(chromium.executablePath())) {
    const install = [require.resolve("@playwright/test/cli"), "install", "--no-shell", "chromium"];
    execFileSync(process.execPath, install, { stdio: "inherit" });
  }
  return chromium.executablePath();
}
