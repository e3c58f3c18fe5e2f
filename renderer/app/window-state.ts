// What the window shows of the editor: its title, the native menus and the guard on closing.
import { describeMenus, runCommand } from "../commands/commands.ts";
import { baseName } from "../files/paths.ts";
import { shell } from "../host/shell.ts";
import { type EditorState, useEditor } from "../store/editor-state.ts";
import { openFile } from "../store/opening.ts";
import { saveAll } from "../store/saving.ts";

function titleOf({ project, scenePath, activeTab, unsaved }: EditorState): string {
  const path = scenePath ?? activeTab;
  const names = [path && baseName(path), project?.name, "Covey"].filter(Boolean);
  return (unsaved.length > 0 ? "● " : "") + names.join(" — ");
}

/** Calls `send` with each value that differs from the last. */
function onlyChanges<T>(send: (value: T) => void): (value: T) => void {
  let last: string | undefined;
  return (value) => {
    const next = JSON.stringify(value);
    if (next !== last) send(value);
    last = next;
  };
}

/** Keeps the window in step with the editor for the life of the page. */
export function connectWindow(): void {
  const setMenus = onlyChanges((menus: ReturnType<typeof describeMenus>) => shell?.setMenus(menus));
  const setWindow = onlyChanges((state: { title: string; unsaved: readonly string[] }) => {
    document.title = state.title;
    shell?.setWindowState(state);
  });
  const update = (state: EditorState): void => {
    setWindow({ title: titleOf(state), unsaved: state.unsaved });
    if (shell) setMenus(describeMenus(state));
  };
  update(useEditor.getState());
  useEditor.subscribe(update);

  shell?.onCommand(runCommand);
  shell?.onOpenFile((path) => void openFile(path));
  shell?.onSaveAll(saveAll);
  // The shell asks with a dialog of its own, and Electron would turn this guard into a window that silently stays open.
  if (!shell)
    addEventListener("beforeunload", (event) => useEditor.getState().unsaved.length > 0 && event.preventDefault());
  // A file dropped on the page would otherwise replace it.
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  }
}
