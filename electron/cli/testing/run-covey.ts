// Runs the real `covey` command, as built, for the tests of the command line and of the whole app.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { build } from "../../../scripts/build/steps.js";
import { coveyBin } from "../../../scripts/paths.js";

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

let built: Promise<void> | undefined;

/** No test may open a window on the developer's screen or start Electron's download. */
const safeEnvironment = {
  DISPLAY: "",
  WAYLAND_DISPLAY: "",
  SSH_CONNECTION: "test",
  ELECTRON_SKIP_BINARY_DOWNLOAD: "1",
};

/** Starts `covey`. `finished` resolves to its exit code and all that it printed. */
export async function spawnCovey(args: readonly string[], { cwd, env }: RunOptions = {}) {
  await (built ??= build(["cli"], { quiet: true }));
  const child = spawn(process.execPath, [coveyBin, ...args], {
    cwd,
    env: { ...process.env, ...safeEnvironment, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const finished = once(child, "close").then(([code]) => ({ code: code as number | null, ...output }));
  return { child, output, finished };
}

/** Runs `covey` to its end. */
export async function runCovey(args: readonly string[], options?: RunOptions) {
  return (await spawnCovey(args, options)).finished;
}

/** Starts a `covey` that serves the editor, and waits for its URL. */
export async function serveCovey(args: readonly string[], options?: RunOptions) {
  const { child, output, finished } = await spawnCovey(args, options);
  const first = await Promise.race([once(createInterface(child.stdout), "line"), finished]);
  if (!Array.isArray(first)) throw new Error(`covey ended with code ${first.code}:\n${first.stderr}`);
  return {
    url: first[0] as string,
    output,
    stop() {
      child.kill();
      return finished;
    },
  };
}
