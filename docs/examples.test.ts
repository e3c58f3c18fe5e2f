// Type-checks and runs the TypeScript examples in the docs. Each prints what its `// Prints:` comments say.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import ts from "typescript";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "..");
const read = (path) => readFileSync(join(root, path), "utf8");

const examples = ["README.md", "docs/ecs.md", "docs/errors.md"].flatMap((page) =>
  [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], i) => ({ name: `${page} example ${i + 1}`, code })),
);

test("the examples type-check", () => {
  const { options } = ts.parseJsonConfigFileContent(JSON.parse(read("tsconfig.json")), ts.sys, root);
  const files = new Map(examples.map(({ name, code }) => [join(root, `${name}.ts`).replaceAll("\\", "/"), code]));
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => files.get(path) ?? readFile(path);
  const program = ts.createProgram([...files.keys()], options, host);
  const problems = [...files.keys()].flatMap((path) => program.getSemanticDiagnostics(program.getSourceFile(path)));
  expect(ts.formatDiagnostics(problems, host)).toBe("");
  expect(files.size).toBeGreaterThan(5);
});

// The README's example is the demo's own code, which the browser tests load.
test.each(examples.filter(({ code }) => code.includes('"covey/ecs"')))("$name prints what it says", ({ code }) => {
  const stdin = { contents: code, loader: "ts", resolveDir: root };
  const alias = { "covey/ecs": "./engine/entries/ecs.ts" };
  const [{ text }] = buildSync({
    stdin,
    alias,
    absWorkingDir: root,
    bundle: true,
    platform: "node",
    write: false,
  }).outputFiles;
  const expected = [...code.matchAll(/^\/\/ Prints: (.*\n)/gm)].map(([, line]) => line).join("");
  const withoutEval = ["--disallow-code-generation-from-strings"];
  for (const [NODE_ENV, flags] of [
    ["development", []],
    ["production", []],
    ["production", withoutEval],
  ]) {
    expect(execFileSync(process.execPath, flags, { input: text, env: { NODE_ENV }, encoding: "utf8" })).toBe(expected);
  }
});

test("the README's example is part of the demo project", () => {
  const withoutImports = examples[0].code.replace(/^import .*\n+/, "");
  expect(read("assets/demo/src/main.ts")).toContain(withoutImports);
});

test("errors.md explains exactly the codes that exist", () => {
  const declared = [...read("engine/ecs/errors.ts").matchAll(/^ {2}\| "([a-z-]+)"/gm)].map(([, code]) => code);
  const explained = [...read("docs/errors.md").matchAll(/^\| `([a-z-]+)` /gm)].map(([, code]) => code);
  expect(explained.sort()).toEqual(declared.sort());
  expect(declared).toContain("entity-despawned");
});
