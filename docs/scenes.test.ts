import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { temporaryFiles } from "../electron/cli/testing/temporary-files.ts";
import { root } from "../scripts/paths.js";

const page = readFileSync(new URL("scenes.md", import.meta.url), "utf8");
const block = (language: string) => page.split(`\`\`\`${language}\n`)[1].split("```")[0];

test("the commands print what the page shows", async () => {
  const { covey } = temporaryFiles({ "hangar.scn.ron": block("ron") });
  const steps = block("console").split("$ covey ").slice(1);
  expect(steps.length).toBeGreaterThan(0);
  for (const step of steps) {
    const [command, ...output] = step.split("\n");
    const args = command.split(" ").map((word) => word.replace(/^'(.*)'$/, "$1"));
    expect(await covey(...args), command).toEqual({ code: 0, stdout: output.join("\n"), stderr: "" });
  }
});

test("the program prints what its comments say", async () => {
  const program = block("js");
  const { path } = temporaryFiles({ "hangar.scn.ron": block("ron"), "main.js": program });
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  process.chdir(path("."));
  try {
    await import(path("main.js"));
  } finally {
    process.chdir(root);
  }
  expect(log.mock.calls.map(String)).toEqual([...program.matchAll(/; \/\/ (.*)/g)].map(([, said]) => said));
});
