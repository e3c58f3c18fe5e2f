import type { Diagnostic, ScheduleDescription, TextPosition, TypeDescription, WorldSource } from "covey/tools";
import { create } from "zustand";
import type { ProjectInfo } from "../../electron/host/api.ts";
import type { GpuStatus } from "../engine/protocol.ts";

export type PanelName =
  "Hierarchy" | "Assets" | "Viewport" | "Schedule" | "Code" | "Inspector" | "Resources" | "Problems";

export type EngineStatus =
  | { readonly phase: "starting" }
  /** `generation` counts the workers, since each needs a canvas of its own. */
  | { readonly phase: "running"; readonly generation: number; readonly gpu: GpuStatus }
  | { readonly phase: "stopped"; readonly reason: string };

/** A diagnostic, or a failure that belongs to no file. */
export type Problem = Diagnostic | (Pick<Diagnostic, "severity" | "message" | "remedy"> & { readonly file: null });

export interface Choice<Answer extends string = string> {
  readonly answer: Answer;
  readonly label: string;
  readonly variant?: "primary" | "danger";
}

export interface Question {
  readonly id: number;
  readonly title: string;
  readonly description: string;
  readonly choices: readonly Choice[];
  /** A text box whose value goes with the answer. `check` returns what is wrong with a value, if anything. */
  readonly field?: { readonly label: string; readonly value: string; readonly check: (value: string) => string | null };
  readonly resolve: (answer: string, value: string) => void;
}

/** A failure that stays on screen until it is dismissed or put right. */
export interface Notice {
  /** A newer notice with the same key takes this one's place. */
  readonly key: string;
  readonly title: string;
  readonly detail: string;
  readonly actions?: readonly { readonly label: string; readonly run: () => void }[];
}

/** Everything that panels draw. Text and documents live outside it, since they change too often to copy. */
export interface EditorState {
  readonly project: ProjectInfo | null;
  readonly connected: boolean;
  /** The project's files. */
  readonly paths: readonly string[];
  readonly pathsTruncated: boolean;

  /** The scene that the panels show. */
  readonly scenePath: string | null;
  /** Null while there is no scene, or its text is malformed. */
  readonly world: WorldSource | null;
  readonly sceneError: Diagnostic | null;
  /** The scene's size and format, for the status bar. */
  readonly sceneSummary: string | null;
  readonly selection: readonly string[];
  readonly undoLabel: string | undefined;
  readonly redoLabel: string | undefined;
  /** The path of a file on its way from the disk. */
  readonly opening: string | null;

  /** The files open in the Code panel. */
  readonly tabs: readonly string[];
  readonly activeTab: string | null;
  /** Asks the Code panel to show a place. A new object is a new request. */
  readonly reveal: { readonly path: string; readonly position?: TextPosition } | null;
  readonly cursor: TextPosition | null;
  /** Where the user last worked, which decides what Save and Undo apply to. */
  readonly area: "scene" | "code";
  readonly unsaved: readonly string[];
  /** Open files that are gone from the disk. */
  readonly missing: readonly string[];

  readonly engine: EngineStatus;
  readonly types: readonly TypeDescription[];
  readonly schedules: readonly ScheduleDescription[];
  /** Errors first, then by file and line. */
  readonly problems: readonly Problem[];

  /** Asks the dock to bring a panel forward. A new object is a new request. */
  readonly shownPanel: { readonly name: PanelName; readonly focus: boolean } | null;
  /** The first is on screen. */
  readonly questions: readonly Question[];
  readonly notices: readonly Notice[];
  /** What just happened, for the status bar. */
  readonly status: string;
}

/** The editor's state, as a hook and as a store. */
export const useEditor = create<EditorState>()(() => ({
  project: null,
  connected: true,
  paths: [],
  pathsTruncated: false,
  scenePath: null,
  world: null,
  sceneError: null,
  sceneSummary: null,
  selection: [],
  undoLabel: undefined,
  redoLabel: undefined,
  opening: null,
  tabs: [],
  activeTab: null,
  reveal: null,
  cursor: null,
  area: "scene",
  unsaved: [],
  missing: [],
  engine: { phase: "starting" },
  types: [],
  schedules: [],
  problems: [],
  shownPanel: null,
  questions: [],
  notices: [],
  status: "",
}));

/** Replaces the selected entities. */
export function select(selection: readonly string[]): void {
  const before = useEditor.getState().selection;
  if (before.length !== selection.length || before.some((id, index) => id !== selection[index])) {
    useEditor.setState({ selection });
  }
}

/** Brings a panel to the front of its group. */
export function showPanel(name: PanelName, { focus = false } = {}): void {
  useEditor.setState({ shownPanel: { name, focus } });
}
