import { isScenePath, type TextPosition } from "covey/tools";
import type { OpenFile } from "../files/open-file.ts";
import { isBinaryPath } from "../files/file-kinds.ts";
import { baseName } from "../files/paths.ts";
import { SceneFile } from "../files/scene-file.ts";
import { type EditorState, showPanel, useEditor } from "./editor-state.ts";
import { dismissNotice, explain, showNotice, showStatus } from "./messages.ts";
import { activeSceneFile, files, publish } from "./workspace.ts";

async function load(path: string): Promise<OpenFile | null> {
  if (isBinaryPath(path)) {
    showStatus(`${baseName(path)} is not a text file, so it cannot be edited here`);
    return null;
  }
  useEditor.setState({ opening: path });
  try {
    const file = await files.open(path);
    dismissNotice("open");
    return file;
  } catch (error) {
    showNotice({ key: "open", title: `Could not open ${baseName(path)}`, detail: explain(error) });
    return null;
  } finally {
    if (useEditor.getState().opening === path) useEditor.setState({ opening: null });
  }
}

let sceneRequests = 0;

/** Opens a scene in the panels, and any other file in the Code panel. With a position, a scene opens as text too. */
export async function openFile(path: string, position?: TextPosition): Promise<void> {
  if (position || !isScenePath(path)) return openText(path, position);
  const request = ++sceneRequests;
  const file = await load(path);
  if (!file) return;
  // A slow scene must not take the place of one that was chosen after it.
  if (request !== sceneRequests) return release(file);
  showPanel("Viewport");
  showScene(file);
}

/** Opens any file in the Code panel. */
export async function openText(path: string, position?: TextPosition): Promise<void> {
  const file = await load(path);
  if (file) showText(file, position);
}

/** Shows an open scene in the panels; a malformed one also opens as text, at its error. */
export function showScene(file: OpenFile): void {
  const previous = activeSceneFile();
  file.settle();
  if (previous !== file) publish({ scenePath: file.path, selection: [], area: "scene" });
  if (previous) release(previous);
  if (file instanceof SceneFile && file.error) showText(file, file.error);
}

/** Shows an open file in the Code panel. */
export function showText({ path }: OpenFile, position?: TextPosition): void {
  const { tabs } = useEditor.getState();
  useEditor.setState({
    tabs: tabs.includes(path) ? tabs : [...tabs, path],
    activeTab: path,
    area: "code",
    reveal: { path, ...(position && { position: { line: position.line, column: position.column } }) },
  });
  showPanel("Code");
}

/** Takes a file's tab away. The file itself stays open while it is the scene or has unsaved changes. */
export function removeTab(path: string): void {
  const { tabs, activeTab } = useEditor.getState();
  const rest = tabs.filter((tab) => tab !== path);
  const next = activeTab === path ? (rest[Math.min(tabs.indexOf(path), rest.length - 1)] ?? null) : activeTab;
  useEditor.setState({ tabs: rest, activeTab: next, ...(next === null && { area: "scene", cursor: null }) });
  const file = files.get(path);
  file?.settle();
  if (file) release(file);
}

/** Closes a file that nothing shows, unless that would lose edits. */
function release(file: OpenFile): void {
  const { tabs, scenePath } = useEditor.getState();
  if (!file.edited && file.path !== scenePath && !tabs.includes(file.path)) files.close(file);
}

/** Notes where the user is working. Leaving the code hands what was typed to the scene before anything else edits it. */
export function enterArea(area: EditorState["area"]): void {
  const state = useEditor.getState();
  if (area === "scene") activeSceneFile()?.settle();
  if (state.area !== area && (area === "scene" || state.activeTab !== null)) useEditor.setState({ area });
}
