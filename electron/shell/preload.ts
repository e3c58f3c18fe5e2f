import { contextBridge, ipcRenderer } from "electron";
import type { ShellBridge } from "./bridge.ts";
import { CHANNELS } from "./channels.ts";

let onCommand: (id: string) => void = () => {};
let onOpenFile: (path: string) => void = () => {};
let saveAll = (): Promise<boolean> => Promise.resolve(false);

// Listeners get the payload alone: the event would hand the page all of `ipcRenderer`.
ipcRenderer.on(CHANNELS.command, (_event, id: string) => onCommand(id));
ipcRenderer.on(CHANNELS.openFile, (_event, path: string) => onOpenFile(path));
ipcRenderer.on(CHANNELS.saveAll, () => {
  const answer = (saved: boolean): void => ipcRenderer.send(CHANNELS.savedAll, saved);
  saveAll().then(answer, () => answer(false));
});

contextBridge.exposeInMainWorld("coveyShell", {
  setMenus: (menus) => ipcRenderer.send(CHANNELS.setMenus, menus),
  setWindowState: (state) => ipcRenderer.send(CHANNELS.setWindowState, state),
  onCommand: (listener) => void (onCommand = listener),
  onOpenFile: (listener) => void (onOpenFile = listener),
  onSaveAll: (listener) => void (saveAll = listener),
  chooseSavePath: (suggested) => ipcRenderer.invoke(CHANNELS.chooseSavePath, suggested) as Promise<string | null>,
} satisfies ShellBridge);
