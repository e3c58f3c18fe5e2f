import { realpath, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { decodeText } from "covey/tools";
import type { ProjectInfo } from "./api.ts";
import { Failure, toFailure } from "./failure.ts";
import { MANIFEST_FILE, type Manifest, manifestProblem, parseManifest } from "./manifest.ts";
import { readProjectFile } from "./project-files.ts";
import { pathWithin } from "./real-path.ts";
import { isTrusted } from "./trust.ts";

const CARGO_FILE = "Cargo.toml";
const ASSETS_FOLDER = "assets";
const MAX_MANIFEST_BYTES = 64 * 1024;

/** What a path on the command line stands for. */
export interface ProjectLocation {
  /** The real path of the folder that the editor is confined to. */
  readonly root: string;
  /** The file that was named, from the root, or null for a folder. */
  readonly file: string | null;
}

/**
 * A folder is its own root. A file belongs to the nearest Covey or Bevy project above it, else to the nearest folder
 * called `assets`, else to its own folder.
 * @throws Failure if there is no such file or folder.
 */
export async function locateProject(path: string): Promise<ProjectLocation> {
  const real = await realpath(path).catch((error: unknown) => {
    throw toFailure(error, path);
  });
  const status = await stat(real);
  if (status.isDirectory()) return { root: real, file: null };
  if (!status.isFile()) throw new Failure(`${path}: this is not a regular file`, "Name a folder or a scene.");
  if (basename(real) === MANIFEST_FILE || basename(real) === CARGO_FILE) return { root: dirname(real), file: null };

  let assets: string | undefined;
  for (let folder = dirname(real); ; folder = dirname(folder)) {
    if ((await kindOf(folder)) !== "folder") return { root: folder, file: pathWithin(folder, real) };
    if (basename(folder) === ASSETS_FOLDER) assets ??= folder;
    if (folder === dirname(folder)) break;
  }
  const root = assets ?? dirname(real);
  return { root, file: pathWithin(root, real) };
}

/** Describes the project as it is on disk now. */
export async function describeProject({ root, file }: ProjectLocation, home: string): Promise<ProjectInfo> {
  const kind = await kindOf(root);
  const { fields, diagnostics } = kind === "covey" ? await readManifest(root) : { fields: {}, diagnostics: [] };
  const hasAssets = (await stat(join(root, ASSETS_FOLDER)).catch(() => null))?.isDirectory();
  return {
    name: fields.name ?? (basename(root) || root),
    root,
    kind,
    assetsFolder: fields.assets ?? (hasAssets ? ASSETS_FOLDER : ""),
    startFile: file ?? fields.startScene ?? null,
    entry: fields.entry ?? null,
    trusted: await isTrusted(home, root),
    diagnostics,
  };
}

/** The folder on disk that a Covey project's manifest names for its assets, if the file is in such a project. */
export async function declaredAssetsFolder(file: string): Promise<string | undefined> {
  const { root } = await locateProject(file);
  const assets = (await kindOf(root)) === "covey" ? (await readManifest(root)).fields.assets : undefined;
  return assets === undefined ? undefined : join(root, assets);
}

async function kindOf(folder: string): Promise<ProjectInfo["kind"]> {
  if (await isFile(join(folder, MANIFEST_FILE))) return "covey";
  return (await isFile(join(folder, CARGO_FILE))) ? "bevy" : "folder";
}

async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => null))?.isFile() ?? false;
}

async function readManifest(root: string): Promise<Manifest> {
  let text: string;
  try {
    const { bytes } = await readProjectFile(root, MANIFEST_FILE, MAX_MANIFEST_BYTES);
    ({ text } = decodeText(bytes, MANIFEST_FILE));
  } catch (error) {
    const { message, remedy } = toFailure(error, MANIFEST_FILE);
    return { fields: {}, diagnostics: [manifestProblem("", null, message, remedy)] };
  }
  const manifest = await parseManifest(text);
  const fields = { ...manifest.fields };
  const diagnostics = [...manifest.diagnostics];
  for (const key of ["entry", "startScene"] as const) {
    const path = fields[key];
    if (path === undefined || (await isFile(join(root, path)))) continue;
    const message = `"${key}" names ${path}, and there is no such file`;
    diagnostics.push(manifestProblem(text, key, message, "Create the file, or correct the path."));
    delete fields[key];
  }
  return { fields, diagnostics };
}
