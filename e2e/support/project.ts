import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { test } from "@playwright/test";
import { root } from "../../scripts/paths.js";

/** What goes into a test's project. With nothing given, it is a copy of the demo. */
export interface ProjectContents {
  /** Starts from a copy of this folder of assets/. */
  project?: "demo" | "template";
  /** The path of a scene to copy into the project's root, under its own name, and open. */
  scene?: string;
  /** Files to add or replace, by project path. */
  files?: Record<string, string | Uint8Array>;
}

/** A project in a temporary folder. Paths are from its root. */
export interface TestProject {
  root: string;
  path(file: string): string;
  read(file: string): string;
  write(file: string, content: string | Uint8Array): void;
}

export function createTestProject(folder: string, { project, scene, files }: ProjectContents): TestProject {
  const path = (file: string) => join(folder, file);
  const write = (file: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(file)), { recursive: true });
    writeFileSync(path(file), content);
  };
  mkdirSync(folder, { recursive: true });
  if (project || !(scene || files)) cpSync(join(root, "assets", project ?? "demo"), folder, { recursive: true });
  // Written rather than copied, since the original may be read-only.
  if (scene) write(basename(scene), readFileSync(scene));
  for (const [file, content] of Object.entries(files ?? {})) write(file, content);
  return { root: folder, path, write, read: (file) => readFileSync(path(file), "utf8") };
}

/** A path in the corpus of real files. Skips the test where there is no corpus. */
export function corpusPath(path: string): string {
  const corpus = process.env.COVEY_CORPUS ?? "";
  test.skip(corpus === "" || !existsSync(corpus), "COVEY_CORPUS does not name a folder");
  return resolve(corpus, path);
}
