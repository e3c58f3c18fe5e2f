import { type Command, InvalidArgumentError } from "commander";
import { toFailure } from "../host/failure.ts";
import { coveyHome } from "../host/installation.ts";
import { grantTrust } from "../host/trust.ts";
import type { ShellRequest } from "../shell/launch-contract.ts";
import { obtainElectron } from "./electron-binary.ts";
import { hasDisplay, openInBrowser } from "./launch-browser.ts";
import { runShell } from "./launch-shell.ts";

interface OpenOptions {
  readonly browser?: true;
  readonly open: boolean;
  readonly port?: number;
  readonly trust?: true;
}

/** Adds `covey open`, which is also what `covey` does with no command. */
export function addOpenCommand(program: Command): void {
  program
    .command("open", { isDefault: true })
    .description("open a Covey project, a Bevy project, a folder or one scene in the editor")
    .argument("[path]", "the folder or file", ".")
    .option("--browser", "use a browser's window, not Electron's")
    .option("--no-open", "only serve the editor, and print its URL")
    .option("--port <number>", "the port to serve on; 0 takes any free one", parsePort)
    .option("--trust", "let the project's code run, now and from now on")
    .action(open);
}

async function open(path: string, options: OpenOptions): Promise<void> {
  // The host is loaded only here, so that the other commands start quickly.
  const { locateProject } = await import("../host/project.ts");
  const request = { location: await locateProject(path), port: options.port };
  if (options.trust) await grantTrust(coveyHome(), request.location.root);

  const wantsWindow = options.open && hasDisplay();
  if (options.open && !wantsWindow) console.error("There is no display here, so no window opens.");
  if (wantsWindow && !options.browser) {
    try {
      process.exitCode = (await runShell(await obtainElectron(), request)) === 0 ? 0 : 1;
      return;
    } catch (error) {
      console.error(`${toFailure(error).message}, so the editor opens in a browser.`);
    }
  }
  await serve(request, wantsWindow);
}

async function serve({ location, port }: ShellRequest, wantsWindow: boolean): Promise<void> {
  const { startHost } = await import("../host/host.ts");
  const host = await startHost(location, { port });
  const stopped = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  // The URL has standard output to itself, for scripts.
  console.error(`Serving ${host.root} until Ctrl+C, at:`);
  console.log(host.url);
  if (wantsWindow && !(await openInBrowser(host.url))) {
    console.error("No browser would start. Open that address in Chrome, Chromium or Edge.");
  }
  await stopped;
  await host.close();
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(text);
}
