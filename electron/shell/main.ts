// Electron's entry point. `covey open` starts it.
import { join } from "node:path";
import { app, nativeTheme } from "electron";
import { toFailure } from "../host/failure.ts";
import { coveyHome } from "../host/installation.ts";
import { locateProject } from "../host/project.ts";
import { openEditorWindow } from "./editor-window.ts";
import { gpuSwitches } from "./gpu-switches.ts";
import { SHELL_READY_LINE, SHELL_REQUEST_VARIABLE, type ShellRequest } from "./launch-contract.ts";
import { restrictPermissions } from "./security.ts";

app.setName("Covey");
app.setPath("userData", join(coveyHome(), "electron"));
for (const option of gpuSwitches()) {
  const [name = "", ...value] = option.replace(/^--/, "").split("=");
  if (!app.commandLine.hasSwitch(name)) app.commandLine.appendSwitch(name, value.join("="));
}
// On macOS too, since a terminal is waiting for the command to end.
app.on("window-all-closed", () => app.quit());

async function start(): Promise<void> {
  const request = process.env[SHELL_REQUEST_VARIABLE];
  await app.whenReady();
  nativeTheme.themeSource = "dark";
  restrictPermissions();
  await openEditorWindow(request ? (JSON.parse(request) as ShellRequest) : { location: await locateProject(".") });
  console.log(SHELL_READY_LINE);
}

// Not awaited: Electron becomes ready only once this module has finished.
start().catch((error: unknown) => {
  console.error(toFailure(error).message);
  app.exit(1);
});
