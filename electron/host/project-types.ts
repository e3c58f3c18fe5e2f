import { cp, readFile, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { writeFileAtomically } from "./atomic-write.ts";
import { errorCode, nullIfMissing } from "./failure.ts";
import { resolveInProject } from "./project-files.ts";

/** The build writes a digest of the declarations into this file, beside them. */
const DIGEST_FILE = "digest.txt";

const baseConfig = {
  compilerOptions: {
    target: "ES2022",
    lib: ["ES2024", "DOM"],
    module: "preserve",
    moduleResolution: "bundler",
    types: [],
    strict: true,
    isolatedModules: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
    paths: {
      covey: ["./types/index.d.ts"],
      "covey/ecs": ["./types/entries/ecs.d.ts"],
      "covey/tools": ["./types/entries/tools.d.ts"],
    },
  },
  files: ["./types/webgpu.d.ts"],
  include: ["../**/*"],
  exclude: ["../**/node_modules"],
};

/**
 * Copies the engine's declarations from `source` into the project's `.covey` folder, so that any IDE finds `covey`
 * with nothing installed. Gives the project a tsconfig.json if it has none.
 */
export async function installTypes(root: string, source: string): Promise<void> {
  const digest = await readFile(join(source, DIGEST_FILE), "utf8").catch(nullIfMissing);
  if (digest === null) return;

  const generated = (path: string): Promise<string> => resolveInProject(root, `.covey/${path}`);
  const installed = await generated(DIGEST_FILE);
  // Joined after resolving, so that a link called `types` is itself removed, not what it points to.
  const types = join(await generated(""), "types");
  const current = (await readFile(installed, "utf8").catch(nullIfMissing)) === digest;
  if (!current || !(await stat(types).catch(nullIfMissing))) {
    await rm(types, { recursive: true, force: true });
    await cp(source, types, { recursive: true });
    await writeFileAtomically(await generated(".gitignore"), Buffer.from("*\n"));
    await writeFileAtomically(await generated("tsconfig.json"), Buffer.from(jsonText(baseConfig)));
    // Last, so that a copy cut short is made again.
    await writeFileAtomically(installed, Buffer.from(digest));
  }

  try {
    await writeFile(join(root, "tsconfig.json"), jsonText({ extends: "./.covey/tsconfig.json" }), { flag: "wx" });
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

/** JSON as a person would lay it out. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
