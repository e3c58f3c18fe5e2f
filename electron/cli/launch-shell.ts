import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { Failure, toFailure } from "../host/failure.ts";
import { builtPath } from "../host/installation.ts";
import { SHELL_READY_LINE, SHELL_REQUEST_VARIABLE, type ShellRequest } from "../shell/launch-contract.ts";
import { chromiumSwitches } from "./chromium-switches.ts";

const START_LIMIT_MS = 60_000;

/**
 * Runs the editor under Electron, and resolves to its exit code once it has quit.
 * @throws Failure, of one line, if it ends or stalls before the editor has loaded.
 */
export function runShell(binary: string, request: ShellRequest): Promise<number> {
  const shell = spawn(binary, [builtPath("shell/main.js"), ...chromiumSwitches()], {
    // Terminals inside other Electron apps may set the first, which makes Electron a plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [SHELL_REQUEST_VARIABLE]: JSON.stringify(request) },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const quit = (): void => void shell.kill();
  process.on("SIGTERM", quit).on("SIGINT", quit);

  return new Promise<number>((resolve, reject) => {
    let ready = false;
    let lastWords: string | undefined;
    const fail = (reason: string): void => reject(new Failure(`Electron failed to start (${reason})`));
    const stalled = setTimeout(() => {
      lastWords = `no window after ${START_LIMIT_MS / 1000} s`;
      shell.kill("SIGKILL");
    }, START_LIMIT_MS).unref();

    createInterface(shell.stdout).on("line", (line) => {
      if (line !== SHELL_READY_LINE) return;
      ready = true;
      clearTimeout(stalled);
    });
    createInterface(shell.stderr).on("line", (line) => {
      if (ready) console.error(line);
      else lastWords = line.trim().slice(0, 200) || lastWords;
    });
    shell.on("error", (error) => fail(toFailure(error, binary).message));
    shell.on("close", (code, signal) => {
      clearTimeout(stalled);
      // A clean exit before the editor has loaded is the user closing the window.
      if (ready || code === 0) resolve(code ?? 1);
      else fail(lastWords ?? signal ?? `exit code ${code}`);
    });
  }).finally(() => process.off("SIGTERM", quit).off("SIGINT", quit));
}
