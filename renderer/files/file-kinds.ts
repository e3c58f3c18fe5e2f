import { isScenePath } from "covey/tools";
import { extensionOf } from "./paths.ts";

export type FileKind =
  "scene" | "shader" | "material" | "data" | "script" | "config" | "image" | "model" | "binary" | "text";

const EXTENSIONS: readonly (readonly [FileKind, string])[] = [
  ["shader", "wgsl wesl"],
  ["data", "ron"],
  ["script", "ts tsx mts js jsx mjs rs"],
  ["config", "json toml gltf"],
  ["image", "png jpg jpeg webp gif bmp ico hdr exr ktx2 dds basis tga"],
  ["model", "glb fbx blend"],
  ["binary", "bin wasm zip gz ogg mp3 wav flac ttf otf woff woff2 pdf"],
];
const KINDS = new Map(EXTENSIONS.flatMap(([kind, list]) => list.split(" ").map((extension) => [extension, kind])));

/** What a file is, going by its name. */
export function fileKind(path: string): FileKind {
  if (isScenePath(path)) return "scene";
  return /\.material\.ron$/i.test(path) ? "material" : (KINDS.get(extensionOf(path)) ?? "text");
}

/** Whether a file is known not to be text. */
export const isBinaryPath = (path: string): boolean => ["image", "model", "binary"].includes(fileKind(path));
