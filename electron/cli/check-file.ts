import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { SceneDocument, builtinTypes, checkMaterial, checkSceneValues, checkShader } from "covey/tools";
import { isScenePath, validateRon, type Diagnostic } from "covey/tools";
import { declaredAssetsFolder } from "../host/project.ts";
import { checkHandles, checkMaterialShader } from "./check-handles.ts";
import { readTextFile } from "./text-file.ts";

const SHADER = /\.wgsl$/i;

const byPlace = (a: Diagnostic, b: Diagnostic): number => a.line - b.line || a.column - b.column;

/** Whether {@link checkFile} knows this kind of file. */
export const isCheckable = (path: string): boolean => isScenePath(path) || /\.ron$/i.test(path) || SHADER.test(path);

/**
 * The problems in a scene, material, shader or other RON file, in the order of their lines.
 * @throws DiagnosticError if it is malformed, and Failure if it cannot be read.
 */
export async function checkFile(file: string): Promise<readonly Diagnostic[]> {
  const { text } = await readTextFile(file);
  if (SHADER.test(file)) return checkShaderFile(file, text);
  if (/\.material\.ron$/i.test(file)) {
    const found = checkMaterial(text, file);
    if (found.some(({ severity }) => severity === "error")) return found;
    return [...found, ...checkMaterialShader(text, file, await assetsFolderOf(file))].sort(byPlace);
  }
  if (!isScenePath(file)) {
    validateRon(text, file);
    return [];
  }
  const document = new SceneDocument(text, file);
  const diagnostics = [
    ...document.diagnostics,
    ...checkSceneValues(document, builtinTypes()),
    ...checkHandles(document, await assetsFolderOf(file)),
  ];
  return diagnostics.sort(byPlace);
}

async function checkShaderFile(file: string, text: string): Promise<Diagnostic[]> {
  const assets = await assetsFolderOf(file);
  // The shader goes by its asset path, as it would in an import, so that a cycle through it is seen.
  const ownPath = relative(assets, resolve(file)).replaceAll(sep, "/");
  const readImport = async (path: string): Promise<string | null> =>
    existsSync(join(assets, path)) ? (await readTextFile(join(assets, path))).text : null;
  const asNamed = (path: string): string => {
    if (path === ownPath) return file;
    if (isAbsolute(path) || !existsSync(join(assets, path))) return path;
    return isAbsolute(file) ? join(assets, path) : relative(".", join(assets, path));
  };
  return (await checkShader(ownPath, text, readImport)).map((found) => ({ ...found, file: asNamed(found.file) }));
}

/** The manifest's assets folder, else the nearest folder named `assets` that holds the file, else the file's own. */
async function assetsFolderOf(file: string): Promise<string> {
  const declared = await declaredAssetsFolder(file);
  if (declared !== undefined) return declared;
  const own = dirname(resolve(file));
  for (let folder = own; folder !== dirname(folder); folder = dirname(folder)) {
    if (basename(folder) === "assets") return folder;
  }
  return own;
}
