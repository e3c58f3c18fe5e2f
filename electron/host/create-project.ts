import { cp, mkdir, readFile, readdir, realpath, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { Failure, errorCode, toFailure } from "./failure.ts";
import { builtPath, packagePath } from "./installation.ts";
import { MANIFEST_FILE } from "./manifest.ts";
import { installTypes, jsonText } from "./project-types.ts";
import { grantTrust } from "./trust.ts";

/** What a folder may hold and still count as empty. */
const HARMLESS = [".git", ".DS_Store"];

/**
 * Creates a project from the template, named after its folder. It is trusted, since its code is Covey's own.
 * @throws Failure if the folder holds anything, or cannot be made.
 */
export async function createProject(folder: string, home: string): Promise<void> {
  const remedy = "Name a new or empty folder.";
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw errorCode(error) === "EEXIST" ? new Failure(`${folder}: this is a file`, remedy) : toFailure(error, folder);
  });
  if ((await readdir(folder)).some((name) => !HARMLESS.includes(name))) {
    throw new Failure(`${folder}: the folder is not empty`, remedy);
  }

  const root = await realpath(folder);
  await cp(packagePath("assets/template"), root, { recursive: true });
  const manifest = JSON.parse(await readFile(join(root, MANIFEST_FILE), "utf8")) as object;
  await writeFile(join(root, MANIFEST_FILE), jsonText({ ...manifest, name: basename(root) }));
  await installTypes(root, builtPath("types"));
  await grantTrust(home, root);
}
