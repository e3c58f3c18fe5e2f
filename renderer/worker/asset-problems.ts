import { type AssetType, AssetServer, Entity, Mesh, Mesh3d, MeshMaterial3d, StandardMaterial, type World } from "covey";
import type { Diagnostic } from "covey/tools";
import type { AssetProblem } from "../engine/protocol.ts";
import { EditorState } from "./editor-state.ts";

const HANDLES: readonly [typeof Mesh3d | typeof MeshMaterial3d, AssetType][] = [
  [Mesh3d, Mesh],
  [MeshMaterial3d, StandardMaterial],
];

/**
 * A problem with a file that was never read has no line in that file, so it is laid to an entity that names the file.
 * @param read The asset files that were there when last asked for.
 */
export function attributeProblems(
  world: World,
  problems: readonly Diagnostic[],
  read: ReadonlySet<string>,
): AssetProblem[] {
  const unread = problems.filter(({ file }) => !read.has(file));
  if (unread.length === 0) return [...problems];
  const users = firstUsers(world);
  // A material reports its missing shader on the line that names it, so the pipeline's word would only repeat that.
  const isMissingShader = (problem: Diagnostic): boolean =>
    unread.includes(problem) && !users.has(problem) && problem.file.endsWith(".wgsl") && !problem.file.includes("://");
  return problems
    .filter((problem) => !isMissingShader(problem))
    .map((problem) => {
      const namedBy = read.has(problem.file) ? undefined : users.get(problem);
      return namedBy ? { ...problem, namedBy } : problem;
    });
}

function firstUsers(world: World): Map<Diagnostic, AssetProblem["namedBy"]> {
  const assets = world.resource(AssetServer);
  const { scene } = world.resource(EditorState);
  const users = new Map<Diagnostic, AssetProblem["namedBy"]>();
  for (const [component, assetType] of HANDLES) {
    world.query([Entity, component]).each((entity, { value }) => {
      const problem = assets.get(assetType, value)?.problems[0];
      const id = problem && !users.has(problem) ? scene.idOf(entity) : undefined;
      if (problem && id !== undefined) users.set(problem, { id, typePath: component.path });
    });
  }
  return users;
}
