import { spawn } from "node:child_process";
import { homedir } from "node:os";
import { join, win32 } from "node:path";
import { coveyHome } from "../host/installation.ts";
import { chromiumSwitches } from "./chromium-switches.ts";

/** A browser that is still running after this long has opened its window. */
const START_GRACE_MS = 3000;

type Machine = Pick<NodeJS.Process, "platform" | "env">;

/** Whether a window could be seen here. */
export function hasDisplay({ platform, env }: Machine = process): boolean {
  if (platform === "darwin" || platform === "win32") return !env.SSH_CONNECTION;
  return Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

/** Where Chrome, Chromium and Edge may be, best first. `COVEY_BROWSER` goes before them. */
export function appBrowsers({ platform, env }: Machine = process): string[] {
  const chosen = env.COVEY_BROWSER ? [env.COVEY_BROWSER] : [];
  if (platform === "darwin") {
    const places = (name: string): string[] =>
      ["/Applications", join(homedir(), "Applications")].map(
        (folder) => `${folder}/${name}.app/Contents/MacOS/${name}`,
      );
    return [...chosen, ...["Google Chrome", "Chromium", "Microsoft Edge"].flatMap(places)];
  }
  if (platform === "win32") {
    const folders = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].filter((path) => path !== undefined);
    const programs = [
      "Google/Chrome/Application/chrome.exe",
      "Chromium/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
    ];
    return [...chosen, ...programs.flatMap((program) => folders.map((folder) => win32.join(folder, program)))];
  }
  return [...chosen, "google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "microsoft-edge"];
}

/** Opens an app window of a Chromium browser, else the default browser. Says whether any started. */
export async function openInBrowser(url: string): Promise<boolean> {
  const appWindow = [
    `--app=${url}`,
    // A browser that is running already would ignore the switches, so the editor has a profile of its own.
    `--user-data-dir=${join(coveyHome(), "browser")}`,
    "--window-size=1440,900",
    "--no-first-run",
    "--no-default-browser-check",
    // Without this, a bar about the switches sits above the editor at every launch.
    "--test-type",
    ...chromiumSwitches(),
  ];
  for (const browser of appBrowsers()) {
    if (await starts(browser, appWindow)) return true;
  }
  if (process.platform === "win32") return starts("rundll32", ["url.dll,FileProtocolHandler", url]);
  return starts(process.platform === "darwin" ? "open" : "xdg-open", [url]);
}

function starts(program: string, args: readonly string[]): Promise<boolean> {
  // Detached, so that Ctrl+C in the terminal does not take a window with unsaved work along.
  const child = spawn(program, args, { detached: true, stdio: "ignore" });
  child.unref();
  return new Promise((resolve) => {
    setTimeout(resolve, START_GRACE_MS, true).unref();
    child.on("error", () => resolve(false)).on("exit", (code) => resolve(code === 0));
  });
}
