import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { build } from "../../scripts/build/steps.js";
import { root } from "../../scripts/paths.js";
import { tempFolder, writeFiles } from "../host/testing/folders.ts";
import { runCovey, serveCovey } from "./testing/run-covey.ts";

beforeAll(() => build(["types"], { quiet: true }));

test("a new project is named after its folder, is trusted and compiles", async () => {
  const options = { cwd: tempFolder(), env: { COVEY_HOME: tempFolder() } };
  const name = "Ann's $game";
  expect(await runCovey(["new", `games/${name}`], options)).toMatchObject({ code: 0, stderr: "" });
  const covey = await serveCovey([`games/${name}`, "--no-open", "--port", "0"], options);
  onTestFinished(covey.stop);
  const get = async (route: string) => (await fetch(covey.url.replace("/?", `/api/${route}?`))).json();
  expect(await get("project")).toMatchObject({
    name,
    trusted: true,
    startFile: "assets/scenes/main.scn.ron",
    diagnostics: [],
  });
  expect(await get("code")).toEqual({ bundle: expect.stringContaining("covey.modules"), diagnostics: [] });
});

test("TypeScript finds the engine's types in a new project, with nothing installed", async () => {
  const project = tempFolder();
  await runCovey(["new", project], { env: { COVEY_HOME: tempFolder() } });
  writeFiles(project, { "src/wrong.ts": 'import { Time } from "covey";\nexport const wrong: string = Time;' });
  // Checking the declarations too shows up any that import a package.
  const tsc = [join(root, "node_modules/typescript/bin/tsc"), "--pretty", "false", "--skipLibCheck", "false"];
  const errors = spawnSync(process.execPath, tsc, { cwd: project, encoding: "utf8" }).stdout.split("\n");
  // WebGPU's types clash with the DOM's own copy, which is why projects skip that check.
  expect(errors.filter((line) => /^(src|\.covey)\//.test(line) && !line.includes("webgpu.d.ts"))).toEqual([
    expect.stringMatching(/^src\/wrong\.ts\(2,14\): error TS2322/),
  ]);
});

test("opening a project refreshes its types, and keeps its own tsconfig.json", async () => {
  const project = tempFolder({
    "covey.json": '{ "version": 1 }',
    "tsconfig.json": "// mine",
    ".covey/digest.txt": "older",
    ".covey/types/gone.d.ts": "",
  });
  await (await serveCovey([project, "--no-open", "--port", "0"], { env: { COVEY_HOME: tempFolder() } })).stop();
  expect(readdirSync(join(project, ".covey/types"))).toContain("index.d.ts");
  expect(readdirSync(join(project, ".covey/types"))).not.toContain("gone.d.ts");
  expect(readFileSync(join(project, "tsconfig.json"), "utf8")).toBe("// mine");
});

test.each([
  ["game", "game: the folder is not empty"],
  ["game/notes.txt", "game/notes.txt: this is a file"],
])("covey new %s overwrites nothing", async (path, message) => {
  const cwd = tempFolder({ "game/notes.txt": "kept" });
  expect(await runCovey(["new", path], { cwd })).toEqual({
    code: 1,
    stdout: "",
    stderr: `${message}\n  Name a new or empty folder.\n`,
  });
  expect(readdirSync(join(cwd, "game"))).toEqual(["notes.txt"]);
});
