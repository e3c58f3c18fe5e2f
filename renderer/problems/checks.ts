// The checks that the page runs itself, so they work with no GPU and on files that nothing uses yet.
import {
  checkMaterial,
  checkSceneValues,
  checkShader,
  decodeText,
  type Diagnostic,
  DiagnosticError,
  validateRon,
} from "covey/tools";
import type { SceneDocument, TypeDescription } from "covey/tools";
import { readAsset } from "../engine/engine-client.ts";
import { fileKind } from "../files/file-kinds.ts";
import type { OpenFile } from "../files/open-file.ts";
import { assetToProjectPath, extensionOf } from "../files/paths.ts";
import { SceneFile } from "../files/scene-file.ts";
import { yieldToPage } from "../host/yield-to-page.ts";
import { useEditor } from "../store/editor-state.ts";
import { setProblems } from "../store/problems.ts";
import { activeSceneFile, files, onFileChange } from "../store/workspace.ts";

const PAUSE_MS = 300;
const OWNERS_PER_SLICE = 400;
const MAX_VALUE_PROBLEMS = 200;

async function readImport(path: string): Promise<string | null> {
  const bytes = await readAsset(path);
  return bytes && decodeText(bytes, path).text;
}

async function checkFile(file: OpenFile): Promise<readonly Diagnostic[]> {
  if (file instanceof SceneFile) return file.error ? [file.error] : (file.scene?.document.diagnostics ?? []);
  if (/\.material\.ron$/i.test(file.path)) return checkMaterial(file.text, file.path);
  try {
    if (extensionOf(file.path) === "ron") validateRon(file.text, file.path);
    if (extensionOf(file.path) !== "wgsl") return [];
    const assetsFolder = useEditor.getState().project?.assetsFolder ?? "";
    return (await checkShader(file.path, file.text, readImport)).map((problem) =>
      problem.file === file.path ? problem : { ...problem, file: assetToProjectPath(assetsFolder, problem.file) },
    );
  } catch (error) {
    // Anything else is an import that the host could not deliver, which the engine reports when it needs the file.
    return error instanceof DiagnosticError ? [error.diagnostic] : [];
  }
}

/** Checks a scene's values against their schemas, a slice at a time, and after an edit only what it may have changed. */
function watchValues(document: SceneDocument, types: readonly TypeDescription[]): () => void {
  const unchecked = new Set([null, ...document.entities]);
  /** Owners in a slice that had problems. They are checked again after any edit, since their lines may have moved. */
  const suspects = new Set<string | null>();
  let found: Diagnostic[] = [];
  let run = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const check = async (thisRun: number): Promise<void> => {
    while (unchecked.size > 0 && found.length < MAX_VALUE_PROBLEMS) {
      const slice: (string | null)[] = [];
      for (const owner of unchecked) if (slice.push(owner) === OWNERS_PER_SLICE) break;
      const problems = checkSceneValues(document, types, slice);
      found.push(...problems);
      for (const owner of slice) unchecked.delete(owner);
      if (problems.length > 0) for (const owner of slice) suspects.add(owner);
      await yieldToPage();
      if (thisRun !== run) return;
    }
    setProblems("values", found.slice(0, MAX_VALUE_PROBLEMS));
  };

  const unsubscribe = document.subscribe(({ entities }) => {
    for (const owner of [null, ...suspects, ...entities]) unchecked.add(owner);
    suspects.clear();
    found = [];
    const thisRun = ++run;
    clearTimeout(timer);
    timer = setTimeout(() => void check(thisRun), PAUSE_MS);
  });
  void check(run);
  return () => {
    run++;
    clearTimeout(timer);
    unsubscribe();
    setProblems("values", []);
  };
}

/** Keeps the problems of the open files up to date for the life of the page. */
export function startChecks(): void {
  const timers = new Map<string, ReturnType<typeof setTimeout>>();
  const schedule = ({ path }: OpenFile, delay: number): void => {
    clearTimeout(timers.get(path));
    const timer = setTimeout(() => {
      const file = files.get(path);
      void (file ? checkFile(file) : Promise.resolve([])).then((problems) => {
        if (timers.get(path) === timer) setProblems(`file:${path}`, problems);
      });
    }, delay);
    timers.set(path, timer);
  };
  onFileChange((file) => {
    schedule(file, file.edited ? PAUSE_MS : 0);
    if (fileKind(file.path) !== "shader") return;
    // Any other shader may import this one.
    for (const other of files.all) if (other !== file && fileKind(other.path) === "shader") schedule(other, PAUSE_MS);
  });

  let stopValues: (() => void) | undefined;
  useEditor.subscribe(({ world, types }, before) => {
    if (world === before.world && types === before.types) return;
    const stop = stopValues;
    stopValues = undefined;
    stop?.();
    const document = world && activeSceneFile()?.scene?.document;
    if (document && types.length > 0) stopValues = watchValues(document, types);
  });
}
