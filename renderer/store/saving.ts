import { encodeText, isScenePath } from "covey/tools";
import type { OpenFile } from "../files/open-file.ts";
import { baseName } from "../files/paths.ts";
import { shell } from "../host/shell.ts";
import { commitPendingEdits } from "../widgets/pending-edits.ts";
import { type EditorState, useEditor } from "./editor-state.ts";
import { ask, askText, CANCEL, count, dismissNotice, explain, showNotice, showStatus } from "./messages.ts";
import { removeTab, showScene, showText } from "./opening.ts";
import { files } from "./workspace.ts";

/** The file where the user last worked. */
export const currentPath = ({ area, activeTab, scenePath }: EditorState): string | null =>
  area === "code" ? (activeTab ?? scenePath) : (scenePath ?? activeTab);

/** What Save writes: the current file, or the other one on screen if only that has changes. */
export function savePath(state: EditorState): string | null {
  const shown = [currentPath(state), state.scenePath, state.activeTab];
  return shown.find((path) => path !== null && state.unsaved.includes(path)) ?? currentPath(state);
}

/** Hands a file to the browser's downloads: the way out when the disk or the host fails. */
export function downloadCopy(file: OpenFile): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([encodeText(file)]));
  link.download = baseName(file.path);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function reportFailure(file: OpenFile, path: string, error: unknown): void {
  showNotice({
    key: `save:${file.path}`,
    title: `Could not save ${baseName(path)}`,
    detail: `${explain(error)} Your changes are still here.`,
    actions: [
      { label: "Save As…", run: () => void saveAs(file) },
      { label: "Download a Copy", run: () => downloadCopy(file) },
    ],
  });
}

async function write(file: OpenFile): Promise<boolean> {
  try {
    if (!(await files.save(file))) return false;
    dismissNotice(`save:${file.path}`);
    showStatus(`Saved ${baseName(file.path)}`);
    return true;
  } catch (error) {
    reportFailure(file, file.path, error);
    return false;
  }
}

/** Takes in what is being typed into fields. A refused value stops the save, which would otherwise seem to hold it. */
function commitFields(): boolean {
  const accepted = commitPendingEdits();
  if (accepted) dismissNotice("field");
  else showNotice({ key: "field", title: "Not saved", detail: "Correct the marked field, or press Escape in it." });
  return accepted;
}

/** Saves the file that {@link savePath} names. */
export async function save(): Promise<void> {
  const file = commitFields() && files.get(savePath(useEditor.getState()));
  if (file) await write(file);
}

/** Resolves to whether nothing is left unsaved. */
export async function saveAll(): Promise<boolean> {
  if (!commitFields()) return false;
  const dirty = files.all.filter((file) => file.dirty);
  const saved = await Promise.all(dirty.map(write));
  if (dirty.length > 1 && saved.every(Boolean)) showStatus(`Saved ${count(dirty.length, "file")}`);
  return !files.all.some((file) => file.dirty);
}

function checkPath(from: string, path: string): string | null {
  if (path.split(/[/\\]/).some((part) => /^\.{0,2}$/.test(part)) || /^\w:|\\/.test(path)) {
    return "Give a file inside the project, with / between folders.";
  }
  return isScenePath(from) && !isScenePath(path) ? "A scene's name must end in .scn.ron." : null;
}

/** Saves a file under a new name, which then takes its place. The old file stays as it is on disk. */
export async function saveAs(file = files.get(currentPath(useEditor.getState()))): Promise<void> {
  if (!file || !commitFields()) return;
  const check = (path: string): string | null => checkPath(file.path, path);
  const field = { label: "Path", value: file.path, check };
  let path: string | null = file.path;
  try {
    path = await (shell?.chooseSavePath(path) ??
      askText("Save As", "The path starts at the project's folder.", field, "Save"));
    if (path === null) return;
    const fault = check(path);
    if (fault) throw new Error(fault);
    const copy = await files.saveAs(file, path);
    if (!copy) return;
    dismissNotice(`save:${file.path}`);
    showStatus(`Saved ${baseName(path)}`);
    if (copy === file) return;
    const { scenePath, tabs, selection } = useEditor.getState();
    if (scenePath === file.path) {
      showScene(copy);
      useEditor.setState({ selection });
    }
    if (tabs.includes(file.path) || scenePath !== file.path) showText(copy);
    removeTab(file.path);
    if (file.text === copy.text) files.close(file);
  } catch (error) {
    reportFailure(file, path ?? file.path, error);
  }
}

/** Returns the current file to what is on disk, after asking. */
export async function revert(): Promise<void> {
  const file = files.get(currentPath(useEditor.getState()));
  if (!file) return;
  const name = baseName(file.path);
  const answer = await ask(`Revert ${name}?`, "This replaces your unsaved changes with the version on disk.", [
    CANCEL,
    { answer: "revert", label: "Revert", variant: "danger" },
  ]);
  if (answer !== "revert") return;
  await files
    .revert(file)
    .catch((error) => showNotice({ key: "open", title: `Could not revert ${name}`, detail: explain(error) }));
}

/** Closes a tab of the Code panel, asking first if that would lose text. */
export async function closeTab(path: string): Promise<void> {
  const file = files.get(path);
  if (file?.dirty && path !== useEditor.getState().scenePath) {
    const answer = await ask(`Save ${baseName(path)}?`, "Your changes will be lost if you close it without saving.", [
      { answer: "discard", label: "Don't Save", variant: "danger" },
      CANCEL,
      { answer: "save", label: "Save", variant: "primary" },
    ]);
    if (answer === "cancel" || (answer === "save" && !(await write(file)))) return;
    if (answer === "discard") files.close(file);
  }
  removeTab(path);
}
