import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { builtinModules, createRequire } from "node:module";
import { join } from "node:path";
import { engineAliases, engineEntries } from "../engine-entries.js";
import { dist, root } from "../paths.js";
import { buildIfChanged, digestOf } from "./incremental.js";

const require = createRequire(import.meta.url);
const common = ["package.json", "package-lock.json", "tsconfig.json", "scripts/build", "scripts/engine-entries.js"];
const engine = ["engine", "shaders"];

/** Each step fills the folder of its name in the build's folder. */
const steps = {
  engine: {
    inputs: engine,
    make(outDir) {
      const named = Object.values(engineEntries).map((file) => [file.replace(/^engine\/|\.ts$/g, ""), file]);
      return bundle(outDir, Object.fromEntries(named));
    },
  },
  types: { inputs: ["engine", "tsconfig.types.json"], make: emitTypes },
  cli: {
    inputs: [...engine, "electron"],
    make: (outDir) => bundle(outDir, { main: "electron/cli/main.ts" }),
  },
  shell: {
    inputs: [...engine, "electron"],
    async make(outDir) {
      await bundle(outDir, { main: "electron/shell/main.ts" });
      // A sandboxed preload script must be CommonJS.
      await bundle(outDir, { preload: "electron/shell/preload.ts" }, { format: "cjs", entryFileNames: "[name].cjs" });
    },
  },
  editor: {
    inputs: [...engine, "renderer", "vite.config.js"],
    make: (outDir) => viteBuild({ configFile: join(root, "vite.config.js"), build: { outDir } }),
  },
};

/** Brings the named steps up to date, side by side; all of them by default. */
export async function build(names = Object.keys(steps), { quiet = false } = {}) {
  const unknown = names.find((name) => !Object.hasOwn(steps, name));
  if (unknown) throw new Error(`There is no build step "${unknown}". The steps are ${Object.keys(steps).join(", ")}.`);

  // Vite builds for whatever NODE_ENV says, and test runners set it.
  const { NODE_ENV } = process.env;
  process.env.NODE_ENV = "production";
  const results = await Promise.allSettled(names.map((name) => runStep(name, quiet)));
  if (NODE_ENV === undefined) delete process.env.NODE_ENV;
  else process.env.NODE_ENV = NODE_ENV;
  const failed = results.find(({ status }) => status === "rejected");
  if (failed) throw failed.reason;
}

async function runStep(name, quiet) {
  const output = join(dist, name);
  const inputs = [...common, ...steps[name].inputs].map((path) => join(root, path));
  const start = performance.now();
  const built = await buildIfChanged(output, inputs, () => steps[name].make(output));
  if (built && !quiet) console.log(`Built ${name} in ${((performance.now() - start) / 1000).toFixed(1)} s`);
}

/** Vite rather than a bare bundler, since the engine gathers its WGSL with `import.meta.glob`. Packages stay imports. */
function bundle(outDir, entries, output = {}) {
  const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const packages = [...Object.keys(dependencies), ...builtinModules, "electron"];
  return viteBuild({
    configFile: false,
    root,
    resolve: { alias: engineAliases },
    build: {
      ssr: true,
      outDir,
      emptyOutDir: false,
      copyPublicDir: false,
      target: "es2023",
      sourcemap: true,
      rolldownOptions: {
        checks: { pluginTimings: false },
        input: Object.fromEntries(Object.entries(entries).map(([name, file]) => [name, join(root, file)])),
        external: (id) => packages.some((name) => id === name || id.startsWith(`${name}/`)),
        // Chunks lie beside their entry, since the host finds the package's root from its own place.
        // Top-level `const` stays `const`, which lets V8 fold it into the engine's hot paths.
        output: { entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js", topLevelVar: false, ...output },
      },
    },
  });
}

/** Vite is loaded late, since `npm start` reads this file before anything is installed. */
async function viteBuild(config) {
  const vite = await import("vite");
  await vite.build({ ...config, logLevel: "warn" });
}

/** The declarations, with WebGPU's beside them, so that a copy of the folder needs no package. */
async function emitTypes(outDir) {
  const tsc = [require.resolve("typescript/bin/tsc"), "--project", "tsconfig.types.json", "--outDir", outDir];
  const [status] = await once(spawn(process.execPath, tsc, { cwd: root, stdio: "inherit" }), "exit");
  if (status !== 0) throw new Error("TypeScript could not write the engine's declarations.");
  copyFileSync(require.resolve("@webgpu/types/dist/index.d.ts"), join(outDir, "webgpu.d.ts"));
  copyFileSync(require.resolve("@webgpu/types/LICENSE"), join(outDir, "webgpu.LICENSE"));
  writeFileSync(join(outDir, "digest.txt"), digestOf([outDir]));
}
