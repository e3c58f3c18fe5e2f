import * as covey from "covey";
import * as ecs from "covey/ecs";
import * as tools from "covey/tools";
import { type Plugin, build } from "esbuild";
import type { ProjectCode } from "./api.ts";
import { isBuildFailure, toDiagnostic } from "./esbuild-diagnostic.ts";
import { MANIFEST_FILE } from "./manifest.ts";

const SOURCE_FILE = /\.([cm]?[jt]sx?|json)$/i;
const CONFIG_FILES = [MANIFEST_FILE, "tsconfig.json", "package.json"];

const engineEntries = new Map<string, object>([
  ["covey", covey],
  ["covey/ecs", ecs],
  ["covey/tools", tools],
]);

/**
 * Stands in for the engine, so that the bundle shares the one that loads it. Naming each export makes a misspelt
 * import a compile error, and leaves no getter between a system and what it imports.
 */
const sharedEngine: Plugin = {
  name: "covey",
  setup(bundler) {
    bundler.onResolve({ filter: /^covey(\/|$)/ }, ({ path }) =>
      engineEntries.has(path)
        ? { path, namespace: "engine" }
        : { errors: [{ text: `There is no module "${path}". Covey has ${[...engineEntries.keys()].join(", ")}` }] },
    );
    bundler.onLoad({ filter: /^/, namespace: "engine" }, ({ path }) => {
      const names = Object.keys(engineEntries.get(path) ?? {});
      const lines = [
        `const read = (name) => globalThis[Symbol.for("covey.modules")][${JSON.stringify(path)}][name];`,
        ...names.map((name) => `const $${name} = /* @__PURE__ */ read("${name}"); export { $${name} as ${name} };`),
      ];
      return { contents: lines.join("\n") };
    });
  },
};

/** Bundles a project's code, without running it, and knows which files that took. */
export class CodeBundler {
  readonly #root: string;
  /** Null unless the latest build has succeeded. */
  #inputs: ReadonlySet<string> | null = null;
  #builds = 0;

  constructor(root: string) {
    this.#root = root;
  }

  async bundle(entry: string | null): Promise<ProjectCode> {
    const ticket = ++this.#builds;
    this.#inputs = null;
    if (entry === null) return { bundle: null, diagnostics: [] };
    try {
      const { outputFiles, metafile, warnings } = await build({
        absWorkingDir: this.#root,
        entryPoints: [`./${entry}`],
        bundle: true,
        format: "esm",
        target: "es2022",
        sourcemap: "inline",
        metafile: true,
        write: false,
        logLevel: "silent",
        plugins: [sharedEngine],
      });
      if (ticket === this.#builds) this.#inputs = new Set(Object.keys(metafile.inputs));
      const diagnostics = warnings.map((warning) => toDiagnostic(warning, "warning", entry));
      if (Object.values(metafile.outputs).some(({ exports }) => exports.includes("default"))) {
        return { bundle: outputFiles[0]?.text ?? null, diagnostics };
      }
      const message = "the entry module has no default export";
      const remedy = 'Export the project\'s plugin: export default plugin("name", (app) => { … });';
      diagnostics.unshift({ severity: "error", file: entry, line: 1, column: 1, message, remedy });
      return { bundle: null, diagnostics };
    } catch (error) {
      if (!isBuildFailure(error)) throw error;
      // esbuild names a stand-in with its namespace, which the user never wrote.
      const errors = error.errors.map((message) => ({ ...message, text: message.text.replace('"engine:', '"') }));
      return { bundle: null, diagnostics: errors.map((message) => toDiagnostic(message, "error", entry)) };
    }
  }

  /** Whether a change to this file may change the last answer. After a failed build, any source file may mend it. */
  dependsOn(path: string): boolean {
    if (this.#builds === 0) return false;
    return CONFIG_FILES.includes(path) || (this.#inputs?.has(path) ?? SOURCE_FILE.test(path));
  }
}
