// What panels need of the workspace.
export { type EditorState, select, showPanel, useEditor } from "./editor-state.ts";
export { openFile, openText } from "./opening.ts";
