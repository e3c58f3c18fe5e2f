import { PRIMITIVE_MESHES } from "covey/tools";
import type { PickerChoice } from "../controls/picker.tsx";

/** The files that hold each type of asset. Any file is offered for a type that is not listed. */
const FILE_PATTERNS: readonly (readonly [asset: RegExp, file: RegExp])[] = [
  [/Material$/, /\.material\.ron$/i],
  [/^Shader$/, /\.w[ge]sl$/i],
  [/^Image$/, /\.(png|jpe?g|webp|ktx2|hdr)$/i],
  [/World|Scene/, /\.(scn|scn\.ron|glb|gltf)$/i],
];

/** What a handle to this type of asset could name, given the project's files. */
export function assetChoices(
  asset: string | undefined,
  paths: readonly string[],
  assetsFolder: string,
): PickerChoice[] {
  if (asset === "Mesh") {
    return PRIMITIVE_MESHES.map((path) => ({ value: path, label: path.replace(/^.*\/\//, ""), detail: path }));
  }
  const prefix = assetsFolder && `${assetsFolder}/`;
  const pattern = FILE_PATTERNS.find(([type]) => type.test(asset ?? ""))?.[1];
  return paths
    .filter((path) => path.startsWith(prefix) && (pattern?.test(path) ?? true))
    .map((path) => path.slice(prefix.length))
    .map((path) => ({ value: path, label: path.slice(path.lastIndexOf("/") + 1), detail: path }));
}
