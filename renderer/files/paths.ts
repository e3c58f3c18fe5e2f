/** The last part of a project path. */
export const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** The folder of a project path, or null at the root. */
export const folderOf = (path: string): string | null =>
  path.includes("/") ? path.slice(0, path.lastIndexOf("/")) : null;

/** The lower-case text after a file name's last dot. */
export const extensionOf = (path: string): string => /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";

/** The project path of an asset. One that is built in, such as `covey://…`, has none and stays as it is. */
export const assetToProjectPath = (assetsFolder: string, path: string): string =>
  assetsFolder && !path.includes("://") ? `${assetsFolder}/${path}` : path;

/** The asset path of a project file, or null if it lies outside the assets folder. */
export function projectToAssetPath(assetsFolder: string, path: string): string | null {
  if (!assetsFolder) return path;
  return path.startsWith(`${assetsFolder}/`) ? path.slice(assetsFolder.length + 1) : null;
}
