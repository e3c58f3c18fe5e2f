import { findType } from "covey/tools";
import { assetToProjectPath } from "../files/paths.ts";
import { type Problem, useEditor } from "../store/editor-state.ts";
import { setProblems } from "../store/problems.ts";
import { activeSceneFile } from "../store/workspace.ts";
import type { AssetProblem } from "./protocol.ts";

let reported: readonly AssetProblem[] = [];

/** Lists the engine's problems with assets. With no argument it lists the last ones again, as the scene's lines move. */
export function showAssetProblems(problems = reported): void {
  reported = problems;
  const { project, types } = useEditor.getState();
  const document = activeSceneFile()?.scene?.document;
  const inAssets: Problem[] = [];
  const inScene: Problem[] = [];
  for (const { namedBy, ...problem } of problems) {
    if (!namedBy) {
      inAssets.push({ ...problem, file: assetToProjectPath(project?.assetsFolder ?? "", problem.file) });
    } else if (document?.has(namedBy.id)) {
      // An older scene may have the type under a former path.
      const written = document.typePaths(namedBy.id).find((path) => findType(types, path)?.path === namedBy.typePath);
      const message = `cannot load "${problem.file}": ${problem.message}`;
      inScene.push({ ...problem, ...document.position(namedBy.id, written), file: document.file, message });
    }
  }
  setProblems("assets", inAssets);
  setProblems("handles", inScene);
}
