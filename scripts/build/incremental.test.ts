import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { tempFolder, writeFiles } from "../../electron/host/testing/folders.ts";
import { buildIfChanged } from "./incremental.js";

function step() {
  const folder = tempFolder({ "src/a.ts": "1" });
  const output = join(folder, "dist/out");
  return { folder, output, run: (make = () => {}) => buildIfChanged(output, [join(folder, "src")], make) };
}

test("a step runs again only when its source or its output has changed", async () => {
  const { folder, output, run } = step();
  expect([await run(), await run()]).toEqual([true, false]);
  writeFiles(folder, { "src/a.ts": "1", "src/a.test.ts": "", "src/testing/b.ts": "" });
  expect(await run()).toBe(false);
  for (const change of [{ "src/a.ts": "2" }, { "src/new.ts": "" }]) {
    writeFiles(folder, change);
    expect([await run(), await run()]).toEqual([true, false]);
  }
  rmSync(output, { recursive: true });
  expect(await run()).toBe(true);
});

test("a step that failed runs again, in an empty folder", async () => {
  const { output, run } = step();
  const failing = () => {
    writeFiles(output, { half: "" });
    throw new Error("broken");
  };
  await expect(run(failing)).rejects.toThrow("broken");
  expect(await run()).toBe(true);
  expect(readdirSync(output)).toEqual([]);
});

test("two builds at once do the work once", async () => {
  const { run } = step();
  expect(await Promise.all([run(nextTurn), run(nextTurn)])).toEqual([true, false]);
});

test("the lock of a build that was killed is taken over", async () => {
  const { folder, run } = step();
  writeFiles(folder, { "dist/out.lock": String(spawnSync(process.execPath, ["--version"]).pid) });
  expect(await run()).toBe(true);
});
