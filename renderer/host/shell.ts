import type { ShellBridge } from "../../electron/shell/bridge.ts";

/** The Electron shell, or undefined in a browser. */
export const shell = (window as { coveyShell?: ShellBridge }).coveyShell;
