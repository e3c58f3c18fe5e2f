// Shortcuts are written in Electron's accelerator syntax, such as `CmdOrCtrl+Shift+S`.

export const IS_MAC: boolean = /Mac/.test(navigator.userAgent);

/** Whether a key press is this shortcut. */
export function matchesShortcut(shortcut: string, event: KeyboardEvent): boolean {
  const parts = shortcut.split("+");
  // AltGr arrives as Ctrl+Alt on Windows, and types letters.
  if (event.getModifierState("AltGraph") && !IS_MAC) return false;
  // In a layout of another script, and with Option held, the key's place stands for its Latin letter.
  const key = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace(/^Key/, "");
  return (
    key.toUpperCase() === parts.at(-1)?.toUpperCase() &&
    (event.ctrlKey || event.metaKey) === parts.includes("CmdOrCtrl") &&
    event.shiftKey === parts.includes("Shift") &&
    event.altKey === parts.includes("Alt")
  );
}

/** A shortcut as this platform writes it. */
export function shortcutLabel(shortcut: string): string {
  if (!IS_MAC) return shortcut.replace("CmdOrCtrl", "Ctrl");
  const parts = shortcut.split("+");
  const symbols = Object.entries({ Alt: "⌥", Shift: "⇧", CmdOrCtrl: "⌘" }).filter(([name]) => parts.includes(name));
  return symbols.map(([, symbol]) => symbol).join("") + parts.at(-1);
}
