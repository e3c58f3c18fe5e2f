// Runs the examples of cli.md and projects.md.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { runCovey } from "../electron/cli/testing/run-covey.ts";
import { tempFolder, writeFiles } from "../electron/host/testing/folders.ts";
import { build } from "../scripts/build/steps.js";
import { root } from "../scripts/paths.js";

const page = (name: string) => readFileSync(new URL(name, import.meta.url), "utf8");
const block = (name: string, language: string) => page(name).split(`\`\`\`${language}\n`)[1].split("```")[0];

async function newProject() {
  const project = join(tempFolder(), "orbit");
  await runCovey(["new", project], { env: { COVEY_HOME: tempFolder() } });
  return project;
}

beforeAll(() => build(["types"], { quiet: true }));

test("the commands print what the page shows", async () => {
  const options = { cwd: tempFolder(), env: { COVEY_HOME: tempFolder() } };
  let transcript = "";
  for (const [line, command] of block("cli.md", "console").matchAll(/^\$ covey (.*)\n/gm)) {
    const { stdout, stderr } = await runCovey(command.split(" "), options);
    transcript += line + stdout + stderr;
  }
  expect(transcript).toBe(block("cli.md", "console"));
});

test("the page lists the options that covey open has", async () => {
  const { stdout } = await runCovey(["open", "--help"]);
  expect(page("cli.md").match(/(?<=^\| `)--[\w-]+/gm)).toEqual(stdout.match(/(?<=^ {2})--[\w-]+/gm));
});

test("a new project has the files and the manifest shown", async () => {
  const project = await newProject();
  const paths = block("projects.md", "text").match(/^\S+/gm);
  expect(paths.filter((path) => existsSync(join(project, path)))).toEqual(paths);
  expect(readFileSync(join(project, "covey.json"), "utf8")).toBe(block("projects.md", "json"));
});

test("the entry shown passes the project's type check", async () => {
  const project = await newProject();
  writeFiles(project, { "src/main.ts": block("projects.md", "ts") });
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  expect(spawnSync(process.execPath, [tsc], { cwd: project, encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "",
  });
});
