import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { tempFolder, writeFiles } from "./testing/folders.ts";
import { testHost } from "./testing/test-host.ts";
import { watchProject } from "./watcher.ts";

test("files that come, change and go are reported", async () => {
  const host = await testHost();
  const events = await host.events();
  const reported = (change: string) =>
    expect.poll(() => events).toContainEqual({ type: "file", change, path: "new/a.wgsl" });
  writeFiles(host.root, { "new/a.wgsl": "one" });
  await reported("added");
  writeFiles(host.root, { "new/a.wgsl": "two!" });
  await reported("changed");
  rmSync(join(host.root, "new"), { recursive: true });
  await reported("removed");
});

test("skipped folders and a save's temporary file are not", async () => {
  const host = await testHost({ "a.txt": "", "target/a": "", ".git/a": "" });
  const events = await host.events();
  writeFiles(host.root, { "target/a": "x", ".git/a": "x", "node_modules/a": "x" });
  await host.save("a.txt", "new");
  writeFiles(host.root, { "last.txt": "" });
  await expect.poll(() => [...new Set(events.map(({ path }) => path))].sort()).toEqual(["a.txt", "last.txt"]);
});

const waysToSave: Record<string, (path: string, text: string) => void> = {
  "in place": (path, text) => writeFileSync(path, text),
  "by renaming over it": (path, text) => {
    writeFileSync(`${path}.new`, text);
    renameSync(`${path}.new`, path);
  },
  "by removing it first": (path, text) => {
    rmSync(path);
    writeFileSync(path, text);
  },
};

test.each(Object.keys(waysToSave))("after a burst of saves %s, the last is seen", async (way) => {
  const root = tempFolder({ "a.wgsl": "" });
  const path = join(root, "a.wgsl");
  let seen = "";
  const watcher = watchProject(root, (event) => {
    if (event.path === "a.wgsl" && event.change !== "removed") seen = readFileSync(path, "utf8");
  });
  onTestFinished(() => watcher.close());
  await watcher.ready;
  for (const gap of [0, 3, 20]) {
    for (let save = 1; save <= 5; save++) {
      await sleep(gap);
      waysToSave[way](path, `${gap}:${save}`);
    }
    await expect.poll(() => seen).toBe(`${gap}:5`);
  }
});
