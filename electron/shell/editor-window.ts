import { BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent, Menu, dialog } from "electron";
import type { z } from "zod";
import { type Host, startHost } from "../host/host.ts";
import { locateProject } from "../host/project.ts";
import type { MenuSection } from "./bridge.ts";
import { CHANNELS } from "./channels.ts";
import { projectPathOf } from "./chosen-path.ts";
import { mayClose } from "./close-prompt.ts";
import { chooseToOpen, chooseToSave, showFailure } from "./dialogs.ts";
import type { ShellRequest } from "./launch-contract.ts";
import { type MenuActions, menuTemplate } from "./menus.ts";
import { isEditorPage, menusMessage, windowStateMessage } from "./page-messages.ts";
import { confineToEditor, securePreferences } from "./security.ts";

/** Starts a host and opens a window on it. Resolves once the page has loaded. */
export async function openEditorWindow({ location, port }: ShellRequest): Promise<void> {
  const host = await startHost(location, { port });
  const window = new BrowserWindow({
    title: "Covey",
    width: 1440,
    height: 900,
    minWidth: 800,
    minHeight: 520,
    backgroundColor: "#111216",
    webPreferences: securePreferences,
  });
  window.on("closed", () => void host.close());
  confineToEditor(window.webContents, host.origin);
  connectMenus(window, host);
  guardUnsavedWork(window, host);
  window.webContents.ipc.handle(CHANNELS.chooseSavePath, (event, suggested: unknown) =>
    isFromEditor(event, host) && typeof suggested === "string" ? chooseToSave(window, host.root, suggested) : null,
  );
  await window.loadURL(host.url).catch((error: unknown) => {
    // Closing the window cuts the load short, and is no failure.
    if (!window.isDestroyed()) throw error;
  });
}

function connectMenus(window: BrowserWindow, host: Host): void {
  const open = async (kind: "file" | "folder"): Promise<void> => {
    const chosen = await chooseToOpen(window, host.root, kind);
    if (chosen === null) return;
    const path = kind === "file" ? await projectPathOf(host.root, chosen) : null;
    if (path !== null) window.webContents.send(CHANNELS.openFile, path);
    else await openEditorWindow({ location: await locateProject(chosen) });
  };
  const actions: MenuActions = {
    runCommand: (id) => window.webContents.send(CHANNELS.command, id),
    openFile: () => void open("file").catch(showFailure),
    openFolder: () => void open("folder").catch(showFailure),
  };

  let sections: readonly MenuSection[] = [];
  const show = (): void => {
    const menu = Menu.buildFromTemplate(menuTemplate(sections, actions, process.platform));
    // macOS has one menu bar, which belongs to the window in front.
    if (process.platform !== "darwin") window.setMenu(menu);
    else if ((BrowserWindow.getFocusedWindow() ?? window) === window) Menu.setApplicationMenu(menu);
  };
  show();
  if (process.platform === "darwin") window.on("focus", show);
  listen(window, host, CHANNELS.setMenus, menusMessage, (menus) => {
    sections = menus;
    show();
  });
}

function guardUnsavedWork(window: BrowserWindow, host: Host): void {
  const contents = window.webContents;
  let unsaved: readonly string[] = [];
  let asking = false;
  let finishSave: ((saved: boolean) => void) | undefined;

  window.on("page-title-updated", (event) => event.preventDefault());
  listen(window, host, CHANNELS.setWindowState, windowStateMessage, (state) => {
    ({ unsaved } = state);
    window.setTitle(state.title);
    window.setDocumentEdited(unsaved.length > 0);
  });
  contents.ipc.on(CHANNELS.savedAll, (event, saved) => finishSave?.(isFromEditor(event, host) && saved === true));

  window.on("close", (event) => {
    if (unsaved.length === 0) return;
    event.preventDefault();
    if (asking) return;
    // A page that never finishes saving must not make the window impossible to close, so only the question blocks.
    asking = true;
    void mayClose(unsaved, {
      ask: async (question) => (await dialog.showMessageBox(window, question).finally(() => (asking = false))).response,
      saveAll: () =>
        new Promise((resolve) => {
          finishSave = resolve;
          contents.send(CHANNELS.saveAll);
        }),
    }).then((close) => close && !window.isDestroyed() && window.destroy());
  });

  contents.on("render-process-gone", (_event, { reason }) => {
    if (reason === "clean-exit") return;
    unsaved = [];
    const question = { message: `The editor stopped (${reason}).`, buttons: ["Reopen", "Close"], cancelId: 1 };
    void dialog
      .showMessageBox(window, { ...question, type: "error" })
      .then(({ response }) => (response === 0 ? window.loadURL(host.url) : window.destroy()));
  });
}

function listen<T>(
  window: BrowserWindow,
  host: Host,
  channel: string,
  shape: z.ZodType<T>,
  act: (message: T) => void,
): void {
  window.webContents.ipc.on(channel, (event, message) => {
    const parsed = shape.safeParse(message);
    if (parsed.success && isFromEditor(event, host)) act(parsed.data);
  });
}

function isFromEditor(event: IpcMainEvent | IpcMainInvokeEvent, host: Host): boolean {
  return isEditorPage(event.senderFrame?.url, host.origin);
}
