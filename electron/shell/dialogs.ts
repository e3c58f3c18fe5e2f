import { join } from "node:path";
import { type BrowserWindow, dialog } from "electron";
import { formatFailure, toFailure } from "../host/failure.ts";
import { projectPathOf } from "./chosen-path.ts";

const filters = [
  { name: "Scenes, shaders and code", extensions: ["ron", "scn", "wgsl", "wesl", "ts", "json"] },
  { name: "All files", extensions: ["*"] },
];

/** Resolves to an absolute path, or null if cancelled. */
export async function chooseToOpen(
  window: BrowserWindow,
  root: string,
  kind: "file" | "folder",
): Promise<string | null> {
  const { filePaths } = await dialog.showOpenDialog(window, {
    defaultPath: root,
    ...(kind === "file" ? { properties: ["openFile"], filters } : { properties: ["openDirectory"] }),
  });
  return filePaths[0] ?? null;
}

/** Resolves to a project path, or null if cancelled. Asks again until the choice lies in the project. */
export async function chooseToSave(window: BrowserWindow, root: string, suggested: string): Promise<string | null> {
  for (;;) {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(root, suggested),
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    if (canceled) return null;
    const path = await projectPathOf(root, filePath);
    if (path !== null) return path;
    const message = "That place is outside the project.";
    await dialog.showMessageBox(window, { type: "warning", message, detail: `Choose one inside ${root}.` });
  }
}

export function showFailure(error: unknown): void {
  dialog.showErrorBox("Covey", formatFailure(toFailure(error)));
}
