import { join } from "node:path";
import { Mesh3d, MeshMaterial3d } from "covey";
import { expect, test } from "vitest";
import { root } from "../../scripts/paths.js";
import { runCovey } from "./testing/run-covey.ts";
import { temporaryFiles } from "./testing/temporary-files.ts";

const scene = (components: string) => `(resources: {}, entities: {\n4294967295: (components: {\n${components}\n})})`;
const TRANSFORM = "bevy_transform::components::transform::Transform";

test("the sample projects have no problems", async () => {
  const { code, stdout, stderr } = await runCovey(["check", join(root, "assets")]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(stdout).toMatch(/^Checked \d\d+ files: no problems\.\n$/);
});

test.skipIf(!process.env.COVEY_CORPUS)("every real scene and RON file passes", async () => {
  const { code, stdout, stderr } = await runCovey(["check", "scenes", "ron"], { cwd: process.env.COVEY_CORPUS });
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/^Checked \d\d+ files/);
});

test("unknown types pass, and so do warnings", async () => {
  const { covey } = temporaryFiles({
    "A B.SCN.RON": scene('"game::Odd": [1, "x"],\n"bevy_ecs::hierarchy::ChildOf": (7)'),
  });
  expect(await covey("check", ".", "A B.SCN.RON")).toEqual({
    code: 0,
    stdout: "Checked 1 file: 1 warning.\n",
    stderr: expect.stringMatching(
      /^A B.SCN.RON:4:1: warning: the parent of entity 4294967295, 7, is not in this scene\n/,
    ),
  });
});

test("every file is checked, and each problem has its place", async () => {
  const { covey } = temporaryFiles({
    "a.scn.ron": scene(`"${TRANSFORM}": (\n  scale: (1.0, "big", 1.0))`),
    "b.ron": "(a: 1\n b: 2)",
    "c.ron": Buffer.from('"café"', "latin1"),
    "d.material.ron": "(metallic: true)",
    "e.scn": "(a: 1)",
    "notes.txt": "(",
    "node_modules/f.ron": "(",
  });
  const { code, stdout, stderr } = await covey("check", ".");
  expect([code, stdout]).toEqual([1, "Checked 5 files: 5 errors.\n"]);
  expect(stderr.split("\n").filter((line) => /^\S/.test(line))).toEqual([
    "a.scn.ron:4:16: Transform.scale[1]: expected a number, found a string",
    "b.ron:2:2: expected `,` or `)`, found `b`",
    "c.ron:1:5: this is not valid UTF-8 text",
    expect.stringMatching(/^d.material.ron:1:12: .*expected a number, found true/),
    "e.scn:1:2: expected `resources` or `entities`, found `a`",
  ]);
});

test("a shader's imports come from the nearest assets folder, and a fault in one is told once", async () => {
  const user = '#import "lib/noise.wgsl"::noise\nfn main() -> f32 { return noise(); }';
  const { covey } = temporaryFiles({
    "game/assets/shaders/a.wgsl": user,
    "game/assets/shaders/b.wgsl": user,
    "game/assets/lib/noise.wgsl": "fn noise() -> f32 {\n  return missing;\n}",
  });
  expect(await covey("check", "game")).toEqual({
    code: 1,
    stdout: "Checked 3 files: 1 error.\n",
    stderr: expect.stringMatching(/^game.assets.lib.noise.wgsl:2:10: `missing` is not declared\n/),
  });
});

test("a mesh, material or shader that does not exist is reported where it is named", async () => {
  const drawn = (mesh: string, material: string) =>
    scene(`"${Mesh3d.path}": (Path("${mesh}")),\n"${MeshMaterial3d.path}": (Path("${material}"))`);
  const { covey } = temporaryFiles({
    "assets/scenes/bad.scn.ron": drawn("covey://cueb", "glod.material.ron"),
    "assets/scenes/good.scn.ron": drawn("covey://torus?minor_radius=0.1", "gold.material.ron"),
    "assets/gold.material.ron": '(\n  shader: Some(Path("gone.wgsl")))',
  });
  const { stdout, stderr } = await covey("check", ".");
  expect(stdout).toBe("Checked 3 files: 1 error, 2 warnings.\n");
  expect(stderr).toMatch(/gold.material.ron:2:21: warning: cannot find "gone.wgsl"/);
  expect(stderr).toMatch(/bad.scn.ron:3:\d+: there is no built-in mesh "covey:..cueb"/);
  expect(stderr).toMatch(/bad.scn.ron:4:\d+: warning: cannot find "glod.material.ron"/);
});

test("what cannot be checked is an error, and no path is wrong usage", async () => {
  const { covey } = temporaryFiles({ "docs/notes.txt": "" });
  const { code, stderr } = await covey("check", "gone.ron", "docs", "docs/notes.txt");
  expect(code).toBe(1);
  expect(stderr.split("\n").filter((line) => /^\S/.test(line))).toEqual([
    "gone.ron: no such file or folder",
    "docs: this folder holds nothing to check",
    "docs/notes.txt: this is not a scene, a RON file or a shader",
  ]);
  expect((await covey("check")).code).toBe(2);
});

test("paths start from the assets folder that the manifest names", async () => {
  const { covey } = temporaryFiles({
    "covey.json": JSON.stringify({ version: 1, assets: "content" }),
    "content/levels/a.scn.ron": scene(`"${MeshMaterial3d.path}": (Path("gold.material.ron"))`),
    "content/gold.material.ron": "()",
  });
  expect((await covey("check", ".")).stdout).toBe("Checked 2 files: no problems.\n");
});
