// The calls between the editor page and its engine worker.
import type {
  Diagnostic,
  SceneData,
  SceneUpdate,
  ScheduleDescription,
  TypeDescription,
  ViewportPointerInput,
} from "covey/tools";

/** An entity's id as its document has it. */
export type SceneEntityId = string;

export type { SceneData, SceneEntityData, SceneUpdate } from "covey/tools";

export interface ViewportSize {
  /** In device pixels. */
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
}

/** Where the viewport's camera is. */
export interface ViewState {
  /** The point that it looks at and turns about. */
  readonly focus: { readonly x: number; readonly y: number; readonly z: number };
  readonly distance: number;
  /** In radians. With both at zero it looks along −Z; a pitch above zero looks down. */
  readonly yaw: number;
  readonly pitch: number;
}

/** A problem with an asset. Its file is relative to the assets folder. */
export interface AssetProblem extends Diagnostic {
  /** The first component that names the file, when the fault is in the path and not inside the file. */
  readonly namedBy?: { readonly id: SceneEntityId; readonly typePath: string };
}

export type GpuStatus =
  | { readonly available: true; readonly adapter: string }
  | { readonly available: false; readonly reason: string; readonly remedy: string };

export interface EngineDescription {
  readonly gpu: GpuStatus;
  /** Every registered component and resource type, the project's included. */
  readonly types: readonly TypeDescription[];
  /** The main app's schedules in frame order, then the render app's. */
  readonly schedules: readonly ScheduleDescription[];
  /** Why the project's code could not be loaded, if so. The engine then runs without it. */
  readonly codeError: string | null;
}

/** What the page asks of the worker. A worker is started once; new code gets a new worker. */
export interface EngineCalls {
  /** Builds the app. The project's systems are listed but do not run, since the edit world only shows the document. */
  start(projectBundle: string | null): Promise<EngineDescription>;
  /** Replaces the world's scene. With `frame`, moves the camera to show all of it. */
  showScene(scene: SceneData, options: { frame: boolean }): void;
  updateScene(updates: readonly SceneUpdate[]): void;
  setSelection(ids: readonly SceneEntityId[]): void;
  /** Moves the viewport's camera to show these entities, or the whole scene if there are none. */
  frame(ids: readonly SceneEntityId[]): void;
  /** Puts the camera where an earlier worker had it. */
  setView(view: ViewState): void;
  /** Presents the viewport node on this canvas from now on. With null it draws nothing, but keeps its camera. */
  attachCanvas(canvas: OffscreenCanvas | null): void;
  /** Null while the viewport is hidden. Nothing is drawn then, and the canvas keeps its last picture. */
  resizeViewport(size: ViewportSize | null): void;
  pointer(input: ViewportPointerInput): void;
  /** The asset at this path, relative to the assets folder, has new content or none. */
  assetChanged(path: string): void;
  /** Does nothing. An answer shows that the worker is not stuck. */
  ping(): void;
}

/** What the worker asks of the page. The worker holds no token, so it reads files only through here. */
export interface PageCalls {
  /** The asset's bytes, unsaved edits included, or null if there is no such file. */
  readAsset(path: string): Promise<Uint8Array | null>;
  /** A click landed on this entity, or on nothing. */
  picked(id: SceneEntityId | null): void;
  /** The camera has moved. */
  viewChanged(view: ViewState): void;
  /** All current problems in assets and shaders. */
  assetProblems(problems: readonly AssetProblem[]): void;
  /** The graphics device was lost after `start`. The worker draws no more; a new worker asks for a new device. */
  gpuLost(status: GpuStatus & { available: false }): void;
  /** The engine hit an error that belongs to no file. */
  failed(message: string): void;
  /** A frame was presented. `settled` means nothing is loading, compiling or waiting to be drawn. */
  presented(frame: { count: number; settled: boolean }): void;
}
