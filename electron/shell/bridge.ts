// The contract between the Electron shell and the editor page. Types only, since the page imports it too.

/** A command in the native menus. The shell lays out what the page sends, so each command is declared once. */
export interface MenuCommand {
  readonly id: string;
  readonly label: string;
  /** In Electron's accelerator syntax. Shown beside the label; the page handles the keys itself. */
  readonly shortcut?: string;
  readonly enabled: boolean;
}

export interface MenuSection {
  /** "File", "Edit" or "View". The shell adds its own items (open, quit, clipboard, zoom) to these. */
  readonly label: string;
  /** Groups of commands, with a separator between groups. */
  readonly groups: readonly (readonly MenuCommand[])[];
}

export interface WindowState {
  /** The window's title, with its dirty mark. */
  readonly title: string;
  /** Project paths of files with unsaved changes. Closing the window asks about them. */
  readonly unsaved: readonly string[];
}

/** `window.coveyShell`, which exists only under Electron. */
export interface ShellBridge {
  setMenus(menus: readonly MenuSection[]): void;
  setWindowState(state: WindowState): void;
  /** Calls back with the id of a chosen menu command. */
  onCommand(listener: (id: string) => void): void;
  /** Calls back with the project path of a file chosen in the native Open dialog. */
  onOpenFile(listener: (path: string) => void): void;
  /** Calls back when the close prompt is answered with Save. The window closes if this resolves to true. */
  onSaveAll(listener: () => Promise<boolean>): void;
  /** Shows the native Save dialog. Resolves to a project path, or null if cancelled. */
  chooseSavePath(suggestedPath: string): Promise<string | null>;
}
