// Every command, declared once for the menu bar, the native menus, the keyboard and the buttons.
import type { MenuSection } from "../../electron/shell/bridge.ts";
import { askToTrust, needsTrust } from "../app/project.ts";
import { textUndo } from "../code/text-undo.ts";
import { resetLayout } from "../dock/layout.ts";
import { restartEngine, sendToEngine } from "../engine/engine-client.ts";
import { baseName } from "../files/paths.ts";
import { type EditorState, type PanelName, select, showPanel, useEditor } from "../store/editor-state.ts";
import { showStatus } from "../store/messages.ts";
import { openText } from "../store/opening.ts";
import { closeTab, currentPath, revert, save, saveAll, saveAs, savePath } from "../store/saving.ts";
import { activeSceneFile } from "../store/workspace.ts";
import { commitPendingEdits } from "../widgets/pending-edits.ts";

export interface Command {
  readonly label: string | ((state: EditorState) => string);
  /** The first is the one that menus show. */
  readonly shortcuts?: readonly string[];
  /** Whether the shortcut belongs to a text box while one is being typed in. */
  readonly yieldsToText?: boolean;
  readonly enabled?: (state: EditorState) => boolean;
  readonly run: (state: EditorState) => unknown;
}

function stepHistory(direction: "undo" | "redo", { area }: EditorState): void {
  if (area === "code") return textUndo.current?.(direction);
  commitPendingEdits();
  const file = activeSceneFile();
  file?.settle();
  const history = file?.error ? undefined : file?.scene?.history;
  const label = history?.[`${direction}Label`];
  if (history?.[direction]()) showStatus(`${direction === "undo" ? "Undid" : "Redid"} ${label}`);
}

const historyCommand = (direction: "undo" | "redo", verb: string, shortcuts: string[]): Command => ({
  label: (state) => (state.area === "scene" ? `${verb} ${state[`${direction}Label`] ?? ""}`.trim() : verb),
  shortcuts,
  yieldsToText: true,
  enabled: (state) => state.area === "code" || state[`${direction}Label`] !== undefined,
  run: (state) => stepHistory(direction, state),
});

const showsScene = ({ engine, world }: EditorState): boolean =>
  world !== null && engine.phase === "running" && engine.gpu.available;

const panelCommand = (name: PanelName, digit: number): Command => ({
  label: name,
  shortcuts: [`CmdOrCtrl+Alt+${digit}`],
  run: () => showPanel(name, { focus: true }),
});

const commands = {
  save: {
    label: (state) => `Save ${baseName(savePath(state) ?? "")}`.trim(),
    shortcuts: ["CmdOrCtrl+S"],
    enabled: (state) => currentPath(state) !== null,
    run: save,
  },
  saveAs: {
    label: "Save As…",
    shortcuts: ["CmdOrCtrl+Shift+S"],
    enabled: (state) => currentPath(state) !== null,
    run: () => saveAs(),
  },
  saveAll: {
    label: "Save All",
    shortcuts: ["CmdOrCtrl+Alt+S"],
    enabled: ({ unsaved }) => unsaved.length > 0,
    run: saveAll,
  },
  revert: {
    label: "Revert…",
    enabled: (state) => {
      const path = currentPath(state) ?? "";
      return state.unsaved.includes(path) && !state.missing.includes(path);
    },
    run: revert,
  },
  openSceneText: {
    label: "Open Scene as Text",
    enabled: ({ scenePath }) => scenePath !== null,
    run: ({ scenePath, sceneError, selection: [selected] }) => {
      const place = selected === undefined ? undefined : activeSceneFile()?.scene?.document.position(selected);
      return scenePath !== null && openText(scenePath, sceneError ?? place);
    },
  },
  closeTab: {
    label: ({ activeTab }) => `Close ${baseName(activeTab ?? "Tab")}`,
    enabled: ({ activeTab }) => activeTab !== null,
    run: ({ activeTab }) => activeTab !== null && closeTab(activeTab),
  },
  trust: { label: "Trust Project…", enabled: ({ project }) => needsTrust(project), run: askToTrust },
  undo: historyCommand("undo", "Undo", ["CmdOrCtrl+Z"]),
  redo: historyCommand("redo", "Redo", ["CmdOrCtrl+Shift+Z", "CmdOrCtrl+Y"]),
  deselect: { label: "Deselect", enabled: ({ selection }) => selection.length > 0, run: () => select([]) },
  frameSelection: {
    label: "Frame Selection",
    shortcuts: ["F"],
    yieldsToText: true,
    enabled: showsScene,
    run: ({ selection }) => sendToEngine("frame", selection),
  },
  frameScene: {
    label: "Frame Scene",
    shortcuts: ["Shift+F"],
    yieldsToText: true,
    enabled: showsScene,
    run: () => sendToEngine("frame", []),
  },
  showHierarchy: panelCommand("Hierarchy", 1),
  showAssets: panelCommand("Assets", 2),
  showViewport: panelCommand("Viewport", 3),
  showSchedule: panelCommand("Schedule", 4),
  showCode: panelCommand("Code", 5),
  showInspector: panelCommand("Inspector", 6),
  showResources: panelCommand("Resources", 7),
  showProblems: panelCommand("Problems", 8),
  resetLayout: { label: "Reset Layout", run: resetLayout },
  restartEngine: { label: "Restart Engine", run: restartEngine },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof commands;
export const COMMANDS: Readonly<Record<CommandId, Command>> = commands;

const MENUS: Record<string, CommandId[][]> = {
  File: [["save", "saveAs", "saveAll", "revert"], ["openSceneText", "closeTab"], ["trust"]],
  Edit: [["undo", "redo"], ["deselect"]],
  View: [
    ["frameSelection", "frameScene"],
    [
      "showHierarchy",
      "showAssets",
      "showViewport",
      "showSchedule",
      "showCode",
      "showInspector",
      "showResources",
      "showProblems",
    ],
    ["resetLayout", "restartEngine"],
  ],
};

export function commandLabel(id: CommandId, state: EditorState): string {
  const { label } = COMMANDS[id];
  return typeof label === "string" ? label : label(state);
}

export const isEnabled = (id: CommandId, state: EditorState): boolean => COMMANDS[id].enabled?.(state) ?? true;

/** Runs a command if there is one of that id, it is enabled, and no dialog is waiting for an answer. */
export function runCommand(id: string): void {
  const state = useEditor.getState();
  if (!Object.hasOwn(COMMANDS, id) || state.questions.length > 0) return;
  if (isEnabled(id as CommandId, state)) void COMMANDS[id as CommandId].run(state);
}

/** The menus as they stand in this state. */
export function describeMenus(state: EditorState): MenuSection[] {
  return Object.entries(MENUS).map(([label, groups]) => ({
    label,
    groups: groups.map((ids) =>
      ids.map((id) => {
        const shortcut = COMMANDS[id].shortcuts?.[0];
        return { id, label: commandLabel(id, state), enabled: isEnabled(id, state), ...(shortcut && { shortcut }) };
      }),
    ),
  }));
}
