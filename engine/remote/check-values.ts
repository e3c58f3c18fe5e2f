import type { TypeDescription } from "../reflect/index.ts";
import { MAX_SCENE_PROBLEMS, NEWEST_BEVY, type SceneDocument, type ValueOwner } from "../scene/document/index.ts";
import type { Diagnostic } from "../text/index.ts";
import { describePlace, misfit } from "./typed-edit.ts";
import { findType } from "./world-source.ts";

/**
 * The first 200 values of known types that do not fit their schemas. An unknown field is only a warning, as is any
 * misfit in a scene for an older Bevy, whose types were not today's.
 * @param owners Where to look, by default everywhere. Each value there is parsed, so after an edit name what changed.
 */
export function checkSceneValues(
  document: SceneDocument,
  types: readonly TypeDescription[],
  owners: readonly ValueOwner[] = [null, ...document.entities],
): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const known = new Map<string, TypeDescription | undefined>();
  const isOld = document.era.latest < NEWEST_BEVY;
  for (const owner of owners) {
    for (const typePath of document.typePaths(owner)) {
      if (!known.has(typePath)) known.set(typePath, findType(types, typePath));
      const type = known.get(typePath);
      const value = type && !type.derived ? document.value(owner, typePath) : undefined;
      const outdated = isOld || typePath !== type?.path;
      const fault = type && value && misfit(type.schema, value, outdated);
      if (!fault) continue;
      const blocking = outdated ? fault : misfit(type.schema, value, true);
      const { path, message } = blocking ?? fault;
      diagnostics.push({
        severity: blocking && !outdated ? "error" : "warning",
        file: document.file,
        ...document.position(owner, typePath, path)!,
        message: `${describePlace(typePath, path)}: ${message}`,
        ...(outdated && {
          remedy: "This may be an older Bevy's form of the type. It is kept, but has no effect here.",
        }),
      });
      if (diagnostics.length === MAX_SCENE_PROBLEMS) return diagnostics;
    }
  }
  return diagnostics;
}
