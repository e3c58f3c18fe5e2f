// Electron's security checklist. The content security policy comes from the host.
import { type WebContents, type WebPreferences, session, shell } from "electron";
import { builtPath } from "../host/installation.ts";
import { isEditorPage, isWebLink } from "./page-messages.ts";

/** Monaco's copy and paste need these. */
const ALLOWED_PERMISSIONS = ["clipboard-read", "clipboard-sanitized-write"];

export const securePreferences: WebPreferences = {
  preload: builtPath("shell/preload.cjs"),
  sandbox: true,
  contextIsolation: true,
  webSecurity: true,
  nodeIntegration: false,
  nodeIntegrationInWorker: false,
  webviewTag: false,
  // The checker would download dictionaries.
  spellcheck: false,
};

/** Denies every permission that the editor does not use. */
export function restrictPermissions(): void {
  const allowed = (permission: string): boolean => ALLOWED_PERMISSIONS.includes(permission);
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(allowed(permission)));
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => allowed(permission));
}

/** Keeps a window on the editor's page. Web links go to the system's browser. */
export function confineToEditor(contents: WebContents, origin: string): void {
  contents.on("will-frame-navigate", (event) => {
    if (!isEditorPage(event.url, origin)) event.preventDefault();
  });
  contents.setWindowOpenHandler(({ url }) => {
    if (isWebLink(url)) void shell.openExternal(url);
    return { action: "deny" };
  });
}
