import type { MenuItemConstructorOptions as MenuItem } from "electron";
import type { MenuCommand, MenuSection } from "./bridge.ts";

export interface MenuActions {
  runCommand(id: string): void;
  openFile(): void;
  openFolder(): void;
}

/** Lays the page's commands out among the shell's own. There is no Reload, since it would drop unsaved work. */
export function menuTemplate(sections: readonly MenuSection[], actions: MenuActions, platform: string): MenuItem[] {
  const mac = platform === "darwin";
  const roles = (...names: MenuItem["role"][]): MenuItem[] => names.map((role) => ({ role }));
  const item = ({ id, label, shortcut, enabled }: MenuCommand): MenuItem => ({
    id,
    // A lone ampersand would mark an access key.
    label: label.replaceAll("&", "&&"),
    enabled,
    accelerator: shortcut,
    registerAccelerator: false,
    click: () => actions.runCommand(id),
  });
  const menu = (label: string, before: MenuItem[][], after: MenuItem[][]): MenuItem => {
    const fromPage = sections.filter((section) => section.label === label).flatMap(({ groups }) => groups);
    const groups = [...before, ...fromPage.map((group) => group.map(item)), ...after].filter((group) => group.length);
    return { label, submenu: groups.flatMap((group, index) => (index ? [{ type: "separator" }, ...group] : group)) };
  };

  const open: MenuItem[] = [
    { id: "shell.open-file", label: "Open File…", accelerator: "CmdOrCtrl+O", click: () => actions.openFile() },
    {
      id: "shell.open-folder",
      label: "Open Folder…",
      accelerator: "CmdOrCtrl+Shift+O",
      click: () => actions.openFolder(),
    },
  ];
  const close: MenuItem = { role: "close", accelerator: "CmdOrCtrl+Shift+W" };
  const others = new Set(
    sections.map(({ label }) => label).filter((label) => !["File", "Edit", "View"].includes(label)),
  );
  return [
    ...(mac ? roles("appMenu") : []),
    menu("File", [open], [mac ? [close] : [close, { role: "quit" }]]),
    menu("Edit", [], [roles("cut", "copy", "paste", "selectAll")]),
    menu("View", [], [roles("zoomIn", "zoomOut", "resetZoom"), roles("togglefullscreen", "toggleDevTools")]),
    ...[...others].map((label) => menu(label, [], [])),
    ...(mac ? roles("windowMenu") : []),
  ];
}
