/** The IPC channels between the preload script and the shell. */
export const CHANNELS = {
  setMenus: "covey:set-menus",
  setWindowState: "covey:set-window-state",
  chooseSavePath: "covey:choose-save-path",
  savedAll: "covey:saved-all",
  command: "covey:command",
  openFile: "covey:open-file",
  saveAll: "covey:save-all",
} as const;
