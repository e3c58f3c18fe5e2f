import { existsSync } from "node:fs";
import { join } from "node:path";
import { Mesh3d, MeshMaterial3d } from "covey";
import { type Diagnostic, PRIMITIVE_MESHES, type SceneDocument, parseRon, positionAt, valueAt } from "covey/tools";

const MAX_PROBLEMS = 200;

type Fault = Pick<Diagnostic, "severity" | "message" | "remedy">;

/** The built-in meshes and material files that a scene names and that do not exist, each at its first use. */
export function checkHandles(document: SceneDocument, assetsFolder: string): Diagnostic[] {
  const seen = new Set<string>();
  const problems: Diagnostic[] = [];
  for (const id of document.entities) {
    for (const typePath of [Mesh3d.path, MeshMaterial3d.path]) {
      const handle = document.value(id, typePath);
      const path = handle && valueAt(handle, [0, 0]);
      if (path?.kind !== "string" || seen.has(path.value)) continue;
      seen.add(path.value);
      const fault = typePath === Mesh3d.path ? meshFault(path.value) : materialFault(path.value, assetsFolder);
      if (fault) problems.push({ ...fault, file: document.file, ...document.position(id, typePath)! });
      if (problems.length === MAX_PROBLEMS) return problems;
    }
  }
  return problems;
}

/** The shader that a sound material names, if it does not exist. */
export function checkMaterialShader(text: string, file: string, assetsFolder: string): Diagnostic[] {
  const path = valueAt(parseRon(text, file), ["shader", 0, 0]);
  if (path?.kind !== "string" || path.value.includes("://")) return [];
  const fault = fileFault(path.value, assetsFolder);
  return fault ? [{ ...fault, file, ...positionAt(text, Math.max(0, text.lastIndexOf(`"${path.value}"`))) }] : [];
}

function meshFault(path: string): Fault | undefined {
  if (!path.startsWith("covey://") || PRIMITIVE_MESHES.includes(path.split(/[?&]/)[0]!)) return undefined;
  const remedy = `Use one of ${PRIMITIVE_MESHES.join(", ")}.`;
  return { severity: "error", message: `there is no built-in mesh "${path}"`, remedy };
}

const materialFault = (path: string, assetsFolder: string): Fault | undefined =>
  /\.material\.ron$/i.test(path) ? fileFault(path, assetsFolder) : undefined;

/** Only a warning, since a file may be checked away from its assets. */
function fileFault(path: string, assetsFolder: string): Fault | undefined {
  if (existsSync(join(assetsFolder, path))) return undefined;
  return { severity: "warning", message: `cannot find "${path}"`, remedy: `Asset paths start from ${assetsFolder}.` };
}
