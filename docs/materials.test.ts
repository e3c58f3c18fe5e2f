// Draws the examples of materials.md, and holds its tables to the code.
import { readFileSync } from "node:fs";
import { SceneDocument, renderStatus } from "covey/tools";
import { expect, test } from "vitest";
import { standardMaterialSchema } from "../engine/pbr/index.ts";
import { PRIMITIVE_MESHES, primitiveMesh } from "../engine/render/index.ts";
import { testDevice } from "../engine/render/testing/gpu.ts";
import { takePicture } from "../engine/render/testing/picture.ts";
import { checkShader } from "../engine/shader/index.ts";
import { EditWorld, VIEWPORT_IMAGE } from "../renderer/worker/edit-world.ts";

const page = readFileSync(new URL("materials.md", import.meta.url), "utf8");
const files = new Map([...page.matchAll(/^```\w+ (\S+)\n(.*?)^```/gms)].map(([, name, text]) => [name, text]));

/** The code spans of each row of the table under a heading. */
const rowsUnder = (heading: string) =>
  [
    ...page
      .split(`## ${heading}\n`)[1]
      .split("\n## ")[0]
      .matchAll(/^\| `.*/gm),
  ].map(([row]) => row.match(/`[^`]+`/g).map((span) => span.slice(1, -1)));

test("the example draws a gold ring with green bands", async () => {
  const gpu = await testDevice();
  const readAsset = async (path: string) => (files.has(path) ? new TextEncoder().encode(files.get(path)) : null);
  const world = new EditWorld({ device: gpu.device, format: "rgba8unorm-srgb", readAsset, project: [], onPick() {} });
  const document = new SceneDocument(files.get("scene"), "scene.scn.ron");
  world.resize({ width: 128, height: 96, pixelRatio: 1 });
  world.showScene({
    entities: document.entities.map((id) => ({ id, parent: null, components: document.values(id) })),
    resources: [],
  });
  world.frame([]);
  const picture = await takePicture(world.app, VIEWPORT_IMAGE);
  expect(renderStatus(world.app).problems).toEqual([]);
  expect(picture.count(([r, g, b]) => g > 200 && r < 100 && b < 100)).toBeGreaterThan(200);
  expect(picture.count(([r, g, b]) => r > g && g > b + 20)).toBeGreaterThan(200);
  await gpu.close();
});

test("every built-in mesh is listed, with its defaults", () => {
  const rows = rowsUnder("Meshes");
  expect(rows.map(([path]) => path)).toEqual(PRIMITIVE_MESHES);
  for (const [path, ...options] of rows) {
    const name = path.replace("covey://", "");
    expect(primitiveMesh(`${name}?${options.join("&")}`).positions.join()).toBe(primitiveMesh(name).positions.join());
  }
});

test("every field of a material is listed", () => {
  expect(rowsUnder("Material files").map(([name]) => name)).toEqual(
    standardMaterialSchema.fields.map(({ name }) => name),
  );
});

test("the listed items can be imported", async () => {
  const imports = rowsUnder("Shaders").map(([module, ...items]) => `#import ${module}::{${items.join(", ")}}`);
  expect(imports.length).toBeGreaterThan(5);
  expect(await checkShader("imports.wgsl", imports.join("\n"), async () => null)).toEqual([]);
});
