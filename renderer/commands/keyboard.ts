import { hasPendingEdits } from "../widgets/pending-edits.ts";
import { COMMANDS, runCommand } from "./commands.ts";
import { matchesShortcut } from "./shortcuts.ts";

/** Whether the focused control has its own use for this key. */
function belongsToControl({ target, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest(".monaco-editor, .dialog, [role=searchbox]")) return true;
  // A field undoes its own typing, and once that is committed the scene's history takes over.
  if (ctrlKey || metaKey) return target.matches("input, textarea") && hasPendingEdits();
  return target.closest("input, textarea, [role=menu], [role=menubar], [role=listbox], [role=combobox]") !== null;
}

/** Runs commands from their shortcuts, wherever the focus is. */
export function listenForShortcuts(): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    for (const [id, { shortcuts, yieldsToText }] of Object.entries(COMMANDS)) {
      if (!shortcuts?.some((shortcut) => matchesShortcut(shortcut, event))) continue;
      if (yieldsToText && belongsToControl(event)) return;
      event.preventDefault();
      event.stopPropagation();
      return runCommand(id);
    }
  };
  addEventListener("keydown", onKeyDown, { capture: true });
}
