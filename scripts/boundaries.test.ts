import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../electron/host/testing/folders.ts";
import { checkBoundaries } from "./boundaries.js";
import { root } from "./paths.js";

const sound = {
  "engine/math/a.ts": "export type A = 1;",
  "engine/ecs/a.ts": 'import "../math/a.ts"; export type A = 1;',
  "engine/ecs/testing/a.ts": 'import "../../index.ts"; import "node:fs";',
  "engine/index.ts": 'import "./ecs/a.ts";',
  "renderer/a.tsx": 'import "covey"; import "react"; import type { A } from "../electron/host/api.ts";',
  "electron/host/api.ts": "export type A = 1;",
  "electron/shell/a.ts": 'import "electron"; import "../host/api.ts";',
  "assets/demo/a.ts": 'import "covey";',
  "node_modules/electron/index.js": "",
  "node_modules/react/index.js": "",
};

const command = (files) =>
  spawnSync(process.execPath, [join(root, "scripts/check-boundaries.js"), tempFolder(files)], { encoding: "utf8" });

test.each([
  ["layer-order", "engine/math/b.ts", 'import "../ecs/a.ts";'],
  ["layer-order", "engine/math/b.ts", 'import type { A } from "../ecs/a.ts";'],
  ["layer-order", "engine/ecs/b.ts", 'await import("covey");'],
  ["known-layers", "engine/sound/b.ts", 'import "../math/a.ts";'],
  ["engine-stands-alone", "engine/ecs/b.ts", 'import "react";'],
  ["public-entries", "renderer/b.tsx", 'import "../engine/ecs/a.ts";'],
  ["public-entries", "electron/cli/b.ts", 'export * from "../../engine/math/a.ts";'],
  ["electron-in-shell", "electron/host/b.ts", 'import "electron";'],
  ["contracts-only", "renderer/b.ts", 'import "../electron/shell/a.ts";'],
  ["no-page-in-node", "electron/host/b.ts", 'import "../../renderer/a.tsx";'],
  ["no-node-in-page", "engine/ecs/b.ts", 'import "node:fs";'],
  ["no-tests-in-source", "engine/ecs/b.ts", 'import "./testing/a.ts";'],
  ["resolvable", "renderer/b.ts", 'import "./gone.ts";'],
])("%s refuses %s: %s", async (rule, file, text) => {
  const { violations } = await checkBoundaries(tempFolder({ ...sound, [file]: text }));
  expect(violations).toEqual([expect.stringMatching(`^${file} → .*: ${rule}\\. `)]);
});

test("the command passes a sound tree, and fails a broken one or one where it reads nothing", () => {
  expect(command(sound)).toMatchObject({ status: 0, stdout: "0 boundary violations in 8 modules\n" });
  expect(command({ ...sound, "engine/math/b.ts": 'import "../ecs/a.ts";' }).status).toBe(1);
  const nothing = { "engine/a.txt": "", "renderer/a.txt": "", "electron/a.txt": "", "assets/a.txt": "" };
  expect(command(nothing)).toMatchObject({ status: 1, stdout: "0 boundary violations in 0 modules\n" });
});
