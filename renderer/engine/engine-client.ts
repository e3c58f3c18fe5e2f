// Keeps one engine running and in step with the editor: its scene, selection, assets and the project's code.
import { encodeText, type SceneDocument } from "covey/tools";
import { create } from "zustand";
import { errorMessage } from "../error-message.ts";
import { assetToProjectPath, projectToAssetPath } from "../files/paths.ts";
import { type Problem, select, showPanel, useEditor } from "../store/editor-state.ts";
import { explain, sentence } from "../store/messages.ts";
import { setProblems } from "../store/problems.ts";
import { activeSceneFile, files, host, onFileChange } from "../store/workspace.ts";
import { showAssetProblems } from "./asset-problems.ts";
import { EngineSession } from "./engine-session.ts";
import type { AssetProblem, EngineDescription, PageCalls, ViewState } from "./protocol.ts";
import { feedScene } from "./scene-feed.ts";

/** How long typing must pause before the engine reloads an asset. */
const TYPING_PAUSE_MS = 200;
/** A second death this soon after the last is not mended by restarting. */
const RESTART_WINDOW_MS = 120_000;
const MAX_FAILURES_SHOWN = 10;

/** What the viewport has drawn. Apart from the editor's state, because it changes with every frame. */
export const useFrames = create(() => ({ count: 0, settled: false, everSettled: false, sendingScene: false }));

let current: EngineSession | null = null;
/** A worker that is starting while the current one still draws. */
let candidate: EngineSession | null = null;
let generation = 0;
let codeRequests = 0;
let lastDeath = -Infinity;
let failures: Problem[] = [];
let view: ViewState | null = null;
let feed: { session: EngineSession; document: SceneDocument | undefined; stop: () => void } | null = null;

const assetsFolder = (): string => useEditor.getState().project?.assetsFolder ?? "";

/** Sends to the running engine, if there is one. */
export const sendToEngine: EngineSession["send"] = (name, ...args) => current?.send(name, ...args);

/** An asset's bytes, unsaved edits included. */
export async function readAsset(assetPath: string): Promise<Uint8Array | null> {
  // Scenes and project code choose these paths, and neither may reach outside the assets folder.
  if (assetPath.split(/[/\\]/).includes("..")) return null;
  const path = assetToProjectPath(assetsFolder(), assetPath);
  const open = files.get(path);
  return open ? encodeText(open) : ((await host.read(path))?.bytes ?? null);
}

/** Tells the engine that a project file has new content. */
export function fileChanged(path: string): void {
  const assetPath = projectToAssetPath(assetsFolder(), path);
  if (assetPath !== null) sendToEngine("assetChanged", assetPath);
}

function pageCalls(isCurrent: () => boolean): PageCalls {
  const whileCurrent =
    <Argument>(call: (argument: Argument) => void) =>
    (argument: Argument): void => {
      if (isCurrent()) call(argument);
    };
  return {
    readAsset,
    picked: whileCurrent((id) => {
      select(id === null ? [] : [id]);
      if (id !== null) showPanel("Inspector");
    }),
    assetProblems: whileCurrent<readonly AssetProblem[]>(showAssetProblems),
    gpuLost: whileCurrent((gpu) => useEditor.setState({ engine: { phase: "running", generation, gpu } })),
    failed: (message) => {
      failures = [...failures.slice(1 - MAX_FAILURES_SHOWN), { severity: "error", file: null, message }];
      setProblems("engine", failures);
    },
    presented: whileCurrent(({ settled }) =>
      useFrames.setState(({ count, everSettled }) => ({
        count: count + 1,
        settled,
        everSettled: everSettled || settled,
      })),
    ),
    viewChanged: whileCurrent((moved) => (view = moved)),
  };
}

function reportCodeFault(message: string): void {
  const file = useEditor.getState().project?.entry ?? null;
  const remedy = "The editor carries on without this version of the code, and tries again when it changes.";
  setProblems("code", [{ severity: "error", file, line: 1, column: 1, message, remedy }]);
}

function onDeath(session: EngineSession, reason: string): void {
  if (session !== current) return;
  current = null;
  const tooSoon = performance.now() - lastDeath < RESTART_WINDOW_MS;
  if (session.hasCode) reportCodeFault(`${reason} while running the project's code`);
  else if (tooSoon) return useEditor.setState({ engine: { phase: "stopped", reason: sentence(reason) } });
  else lastDeath = performance.now();
  useEditor.setState({ engine: { phase: "starting" } });
  if (!candidate) void launch(null);
}

async function launch(bundle: string | null): Promise<void> {
  candidate?.stop();
  setProblems("engine", (failures = []));
  const session: EngineSession = new EngineSession(
    bundle,
    pageCalls(() => session === current),
    (reason) => onDeath(session, reason),
  );
  candidate = session;
  const outcome = await session.started.catch((error: unknown) => errorMessage(error));
  if (candidate !== session) return;
  candidate = null;
  if (typeof outcome !== "string") return adopt(session, outcome);
  session.stop();
  if (session.hasCode) reportCodeFault(`the project's code failed to start: ${outcome}`);
  if (current) return;
  if (session.hasCode) return launch(null);
  useEditor.setState({ engine: { phase: "stopped", reason: sentence(outcome) } });
}

function adopt(session: EngineSession, { gpu, types, schedules, codeError }: EngineDescription): void {
  current?.stop();
  current = session;
  if (codeError !== null) reportCodeFault(codeError);
  showAssetProblems([]);
  useFrames.setState({ settled: false });
  useEditor.setState({ engine: { phase: "running", generation: ++generation, gpu }, types, schedules });
}

/** Starts a new engine, with the project's code if that is trusted. The old one draws until the new one is ready. */
export async function restartEngine(): Promise<void> {
  const request = ++codeRequests;
  const { project } = useEditor.getState();
  if (!current) useEditor.setState({ engine: { phase: "starting" } });
  if (!project?.trusted || project.entry === null) {
    setProblems("code", []);
    return launch(null);
  }
  const code = await host.code().catch(explain);
  if (request !== codeRequests) return;
  if (typeof code === "string") reportCodeFault(code);
  else setProblems("code", code.diagnostics);
  const bundle = typeof code === "string" ? null : code.bundle;
  // Code that does not compile leaves the last good version running.
  const { engine } = useEditor.getState();
  if (bundle !== null || !current || (engine.phase === "running" && !engine.gpu.available)) await launch(bundle);
}

function syncScene(): void {
  const document = activeSceneFile()?.scene?.document;
  if (!current || (feed?.session === current && feed.document === document)) return;
  const keptView = feed?.document === document ? view : null;
  feed?.stop();
  useFrames.setState({ settled: false });
  const onProgress = (sendingScene: boolean): void => useFrames.setState({ sendingScene });
  feed = { session: current, document, stop: feedScene(current, document, { frame: !keptView, onProgress }) };
  if (keptView) current.send("setView", keptView);
  current.send("setSelection", useEditor.getState().selection);
}

/** Starts the engine and keeps it fed for the life of the page. */
export function startEngine(): void {
  useEditor.subscribe((state, before) => {
    if (state.world !== before.world || state.types !== before.types) {
      activeSceneFile()?.scene?.source.setRegistry({ types: state.types, schedules: state.schedules });
    }
    syncScene();
    if (state.selection !== before.selection) sendToEngine("setSelection", state.selection);
  });

  // What each open file last held. Files also announce saves, and those must not recompile a shader.
  const texts = new WeakMap<object, string>();
  const timers = new Map<string, ReturnType<typeof setTimeout>>();
  onFileChange((file) => {
    if (file === activeSceneFile()) return showAssetProblems();
    const closed = files.get(file.path) !== file;
    const changed = closed ? file.dirty : texts.has(file) && texts.get(file) !== file.text;
    texts.set(file, file.text);
    if (!changed) return;
    clearTimeout(timers.get(file.path));
    timers.set(
      file.path,
      setTimeout(() => fileChanged(file.path), file.edited ? TYPING_PAUSE_MS : 0),
    );
  });
  void restartEngine();
}
