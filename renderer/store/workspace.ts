// The page's one host and one set of open files, and how the state follows them.
import { shallow } from "zustand/shallow";
import type { OpenFile } from "../files/open-file.ts";
import { type FileQuestions, OpenFiles } from "../files/open-files.ts";
import { baseName } from "../files/paths.ts";
import { SceneFile } from "../files/scene-file.ts";
import { HostClient } from "../host/host-client.ts";
import { hasPendingEdits } from "../widgets/pending-edits.ts";
import { type EditorState, useEditor } from "./editor-state.ts";
import { ask, CANCEL, count } from "./messages.ts";

/** The token that the page was opened with. */
export const token: string = new URLSearchParams(location.search).get("token") ?? "";
export const host = new HostClient(token);

const questions: FileQuestions = {
  changedOnDisk: (path) =>
    ask(
      `${baseName(path)} changed on disk`,
      `Another program changed ${path}, and you have unsaved changes to it. If you keep yours, the next save replaces the version on disk.`,
      [
        { answer: "load", label: "Load from Disk", variant: "danger" },
        { answer: "keep", label: "Keep My Changes", variant: "primary" },
      ],
    ),
  saveConflict: (path) =>
    ask(
      `Overwrite ${baseName(path)}?`,
      `Another program changed ${path} after you opened it. Saving would replace those changes with yours.`,
      [
        CANCEL,
        { answer: "load", label: "Load from Disk" },
        { answer: "overwrite", label: "Overwrite", variant: "danger" },
      ],
    ),
  replace: async (path) =>
    (await ask(`Replace ${baseName(path)}?`, `${path} already exists. Saving would replace what it holds.`, [
      CANCEL,
      { answer: "replace", label: "Replace", variant: "danger" },
    ])) === "replace",
};

const fileListeners = new Set<(file: OpenFile) => void>();

export const files = new OpenFiles(host, questions, (file) => {
  publish();
  for (const listener of fileListeners) listener(file);
});

/** Calls `listener` whenever a file opens, closes or changes. */
export function onFileChange(listener: (file: OpenFile) => void): void {
  fileListeners.add(listener);
}

/** The file of the scene that the panels show. */
export function activeSceneFile(path = useEditor.getState().scenePath): SceneFile | undefined {
  const file = files.get(path);
  return file instanceof SceneFile ? file : undefined;
}

/** Makes a change to the state, along with all that follows from it and from the open files. */
export function publish(change: Partial<EditorState> = {}): void {
  const state = { ...useEditor.getState(), ...change };
  const file = activeSceneFile(state.scenePath);
  const scene = file?.error ? null : file?.scene;
  const stable = <T>(before: T, after: T): T => (shallow(before, after) ? before : after);
  const pathsOf = (test: (file: OpenFile) => boolean): string[] => files.all.filter(test).map(({ path }) => path);
  const unsaved = pathsOf((open) => open.dirty || (open === file && hasPendingEdits()));
  const missing = pathsOf(({ version }) => version === null);
  const selection = state.selection.filter((id) => file?.scene?.document.has(id));
  useEditor.setState({
    ...change,
    world: scene?.source ?? null,
    sceneError: file?.error ?? null,
    sceneSummary: scene
      ? `${count(scene.document.entities.length, "entity", "entities")} · ${scene.document.era.label}`
      : null,
    undoLabel: scene?.history.undoLabel,
    redoLabel: scene?.history.redoLabel,
    selection: stable(state.selection, selection),
    unsaved: stable(state.unsaved, unsaved),
    missing: stable(state.missing, missing),
  });
}
