import { existsSync, readFileSync } from "node:fs";
import { Camera, type Plugins, Transform, Update, Vec3, component, f32, mut, plugin, query, system } from "covey";
import { Markers, SceneDocument, describeSchedules, describeTypes, renderStatus } from "covey/tools";
import { afterAll, beforeAll, expect, test } from "vitest";
import { testDevice } from "../../engine/render/testing/gpu.ts";
import { type Rgb, takePicture } from "../../engine/render/testing/picture.ts";
import { corpusFiles, hasCorpus } from "../../engine/scene/document/testing/corpus.ts";
import { EditWorld, VIEWPORT_IMAGE } from "./edit-world.ts";
import { EditorState } from "./editor-state.ts";

let gpu: Awaited<ReturnType<typeof testDevice>>;
beforeAll(async () => void (gpu = await testDevice()));
afterAll(() => gpu.close());

const [WIDTH, HEIGHT] = [200, 150];
const CUBE = '"bevy_mesh::components::Mesh3d": (Path("covey://cube"))';
const placed = (x: number | string, y = 0, z = 0, scale = 1) =>
  `"bevy_transform::components::transform::Transform": (translation: (${x}, ${y}, ${z}), scale: (${scale}, ${scale}, ${scale}))`;
/** Entities are numbered from 1. */
const sceneOf = (...entities: string[][]) =>
  `(resources: {}, entities: {${entities.map((parts, i) => `${i + 1}: (components: {${parts.join(", ")}})`).join(", ")}})`;

const isLit = ([r, g, b]: Rgb) => r > 110 && Math.abs(r - g) < 4 && Math.abs(r - b) < 4;
const isOrange = ([r, g, b]: Rgb) => r > 220 && g > 130 && g < 180 && b < 90;

function editor({ folder = "", project = [] as Plugins } = {}) {
  const picks: (string | null)[] = [];
  const world = new EditWorld({
    device: gpu.device,
    format: "rgba8unorm-srgb",
    readAsset: async (path) => (folder && existsSync(folder + path) ? readFileSync(folder + path) : null),
    project,
    onPick: (id) => picks.push(id),
  });
  world.resize({ width: WIDTH, height: HEIGHT, pixelRatio: 1 });
  const look = () => takePicture(world.app, VIEWPORT_IMAGE);
  const camera = () => world.app.world.get(world.app.world.resource(EditorState).camera, Camera)!.computed!;
  return {
    world,
    look,
    onScreen: (x: number, y: number, z: number) => camera().worldToViewport({ x, y, z })!,
    show(text: string) {
      const document = new SceneDocument(text, "scene.scn.ron");
      const entities = document.entities.map((id) => ({
        id,
        parent: document.parent(id),
        components: document.values(id),
      }));
      world.showScene({ entities, resources: document.values(null) });
      world.frame([]);
      return look();
    },
    click(point: { x: number; y: number }) {
      for (const kind of ["down", "up"] as const) world.viewport.pointer({ kind, ...point, button: 0 });
      world.app.update();
      return picks.pop();
    },
  };
}

test("a cube of any size is framed whole, under the preview light", async () => {
  const { show, click } = editor();
  const areas = [];
  for (const scale of [1, 1e-4, 1e6]) {
    const picture = await show(sceneOf([CUBE, placed(30 * scale, 0, 0, scale)]));
    expect(picture.count((color, x, y) => isLit(color) && (x < 3 || y < 3 || x > WIDTH - 4 || y > HEIGHT - 4))).toBe(0);
    expect(click({ x: WIDTH / 2, y: HEIGHT / 2 })).toBe("1");
    areas.push(picture.count(isLit));
  }
  expect(areas[0]).toBeGreaterThan(0.15 * WIDTH * HEIGHT);
  for (const area of areas) expect(area / areas[0]!).toBeCloseTo(1, 1);
});

test("a scene's own light puts the preview light out", async () => {
  const dark = '"bevy_light::point_light::PointLight": (intensity: 0.0)';
  expect((await editor().show(sceneOf([CUBE], [dark]))).count(isLit)).toBe(0);
});

test("an empty scene shows the grid's red X axis and blue Z axis", async () => {
  const { show, onScreen } = editor();
  const picture = await show(sceneOf());
  const near = (point: { x: number; y: number }, matches: (color: Rgb) => boolean) =>
    picture.count((color, x, y) => Math.hypot(x - point.x, y - point.y) < 3 && matches(color));
  expect(near(onScreen(2, 0, 0), ([r, , b]) => r > b + 60)).toBeGreaterThan(2);
  expect(near(onScreen(0, 0, 2), ([r, , b]) => b > r + 60)).toBeGreaterThan(2);
});

test("markers differ by kind and can be clicked, unless a mesh hides them", async () => {
  const { world, show, click, onScreen, look } = editor();
  const kinds = [
    '"game::Unknown": ()',
    '"bevy_pbr::light::PointLight": (shadows_enabled: true)',
    '"bevy_light::spot_light::SpotLight": ()',
    '"bevy_light::directional_light::DirectionalLight": ()',
    '"bevy_camera::components::Camera3d": ()',
    '"bevy_mesh::components::Mesh3d": (Path("ship.glb#Mesh0/Primitive0"))',
  ];
  await show(
    sceneOf(...kinds.map((kind, i) => [kind, placed(2 * i - 5, 2)]), [CUBE, placed(0, -1, 2, 2)], [placed(0, -1, -2)]),
  );
  world.view = { focus: Vec3.ZERO, distance: 13, yaw: 0, pitch: 0 };
  const picture = await look();
  const spots = kinds.map((_, i) => onScreen(2 * i - 5, 2, 0));
  const inks = spots.map((spot) =>
    picture.count(([r, g, b], x, y) => Math.hypot(x - spot.x, y - spot.y) < 10 && r + g + b > 400),
  );
  expect(Math.min(...inks)).toBeGreaterThan(10);
  expect(new Set(inks).size).toBe(kinds.length);
  expect(spots.map(click)).toEqual(["1", "2", "3", "4", "5", "6"]);
  expect([click(onScreen(0, -1, -2)), click({ x: 2, y: 2 })]).toEqual(["7", null]);

  world.select(["8"]);
  await look();
  expect(click(onScreen(0, -1, -2))).toBe("8");
});

test("a crowd of markers is thinned, but keeps the selection, and coming closer shows the rest", async () => {
  const { world, show, look, click, onScreen } = editor();
  await show(sceneOf(...Array.from({ length: 3600 }, (_, i) => [placed(i % 60, 0, Math.floor(i / 60))])));
  world.select(["1"]);
  await look();
  const { list } = world.app.world.resource(Markers);
  expect(list.length).toSatisfy((count: number) => count > 30 && count < 1000);
  expect(click(onScreen(0, 0, 0))).toBe("1");

  world.view = { focus: Vec3.of(30, 0, 30), distance: 6, yaw: 0, pitch: Math.PI / 2 };
  await look();
  expect([29, 30, 31].map((x) => click(onScreen(x, 0, 30)))).toEqual(["1830", "1831", "1832"]);
});

test("the selection is outlined with its descendants, and no other mesh is", async () => {
  const { world, show, look, onScreen } = editor();
  const child = '"bevy_ecs::hierarchy::ChildOf": (1)';
  await show(sceneOf([CUBE, placed(-3)], [CUBE, placed(0)], [CUBE, placed(6), child]));
  const outlined = async (...ids: string[]) => {
    world.select(ids);
    const picture = await look();
    return [-3, 0, 3].map(
      (at) => picture.count((color, x) => isOrange(color) && Math.abs(x - onScreen(at, 0, 0).x) < 12) > 20,
    );
  };
  expect(await outlined("1")).toEqual([true, false, true]);
  expect(await outlined("2")).toEqual([false, true, false]);
  expect(await outlined("gone")).toEqual([false, false, false]);
});

test("panning keeps the focus under the pointer, and zooming never reaches it", async () => {
  const { world, show, onScreen } = editor();
  await show(sceneOf());
  for (const [kind, x, y] of [
    ["down", 100, 75],
    ["move", 130, 20],
    ["up", 130, 20],
  ] as const) {
    world.viewport.pointer({ kind, x, y, button: 1 });
  }
  world.app.update();
  expect(onScreen(0, 0, 0)).toEqual({ x: expect.closeTo(130, 2), y: expect.closeTo(20, 2) });
  for (let i = 0; i < 500; i++) world.viewport.pointer({ kind: "wheel", x: 0, y: 0, wheelDelta: -1000 });
  world.app.update();
  expect(world.view.distance).toSatisfy((distance: number) => distance > 1e-6 && distance < 1e-2);
});

test("values that do not fit, or are not finite, spoil nothing else", async () => {
  const { show } = editor();
  const clean = await show(sceneOf([CUBE]));
  const misfit = '"bevy_camera::visibility::Visibility": (is_visible: true)';
  const picture = await show(sceneOf([CUBE, misfit], [CUBE, placed("NaN")], [placed("inf")]));
  expect(picture.count(isLit)).toBe(clean.count(isLit));
});

test("a project's types and systems are listed, but its systems do not run", async () => {
  const Drift = component("game::Drift", { speed: f32() });
  const drift = system("drift", { things: query([mut(Transform), Drift]) }, ({ things }) =>
    things.each((t) => t.translate(Vec3.X)),
  );
  const { world, show } = editor({ project: plugin("game", (app) => app.addSystems(Update, drift)) });
  const schedules = describeSchedules(world.app);
  expect(schedules.flatMap(({ systems }) => systems.filter(({ plugin }) => plugin === "game"))).toHaveLength(1);
  expect(describeTypes(world.app).map(({ path }) => path)).toContain("game::Drift");
  await show(sceneOf([placed(0), '"game::Drift": ()']));
  expect(world.app.world.query([Transform, Drift]).single()[0].translation.x).toBe(0);
});

test("the editor's own systems have one order", () => {
  expect(describeSchedules(editor().world.app).flatMap(({ error, ambiguities }) => error ?? ambiguities)).toEqual([]);
});

test.each(["demo", "template"])("the %s's scene draws with no problems", async (name) => {
  const folder = `assets/${name}/assets/`;
  const { world, show } = editor({ folder });
  const picture = await show(readFileSync(`${folder}scenes/main.scn.ron`, "utf8"));
  expect(renderStatus(world.app).problems).toEqual([]);
  expect(picture.count(([r, g, b]) => r + g + b > 250)).toBeGreaterThan(0.1 * WIDTH * HEIGHT);
});

test.skipIf(!hasCorpus)("every scene of the corpus shows, with markers in view", async () => {
  const { world, show } = editor();
  const files = corpusFiles("scenes");
  expect(files.length).toBeGreaterThan(30);
  for (const { file, path } of files) {
    const text = readFileSync(path, "utf8");
    const picture = await show(text);
    expect(renderStatus(world.app).problems, file).toEqual([]);
    if (text.includes('transform::Transform"')) {
      expect(
        picture.count(([r, g, b]) => r + g + b > 480),
        file,
      ).toBeGreaterThan(5);
    }
  }
});
