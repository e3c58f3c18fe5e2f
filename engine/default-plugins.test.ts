// The whole renderer on real WebGPU. Expected colours are worked out from the physics, not taken from a snapshot.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  ONE_LINE_RON_STYLE,
  builtinTypes,
  describeSchedules,
  encodeValue,
  makeValue,
  printRon,
  renderStatus,
} from "./entries/tools.ts";
import {
  App,
  AssetServer,
  type Bundle,
  Camera,
  Camera3d,
  CanvasViewport,
  ChildOf,
  ClearColor,
  Color,
  DefaultPlugins,
  DirectionalLight,
  Gizmos,
  GlobalAmbientLight,
  Image,
  Mesh3d,
  MeshMaterial3d,
  Msaa,
  NotShadowCaster,
  PointLight,
  Projection,
  Quat,
  RenderTarget,
  SpotLight,
  StandardMaterial,
  Transform,
  Update,
  Vec3,
  ViewportNode,
  Visibility,
  assetPlugin,
  meshRayCast,
  renderPlugin,
  resMut,
  system,
} from "./index.ts";
import { testDevice } from "./render/testing/gpu.ts";
import { type Rgb, takePicture } from "./render/testing/picture.ts";

let gpu: Awaited<ReturnType<typeof testDevice>>;
beforeAll(async () => void (gpu = await testDevice()));
afterAll(() => gpu.close());

const { PI } = Math;
const BLACK = [0, 0, 0];
const TARGET = RenderTarget({ kind: "Image", value: { handle: "target" } });
/** Eight metres across 64 pixels, looking along −Z. */
const FLAT = Projection({
  kind: "Orthographic",
  value: { scalingMode: { kind: "Fixed", value: { width: 8, height: 8 } } },
});

const srgb = (linear: number) => 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
const tonemapped = (exposed: number) => srgb(exposed / (1 + exposed));
/** The byte that shows a grey of this many cd/m², at an EV100 of 9.7. */
const shown = (luminance: number) => tonemapped(luminance / (1.2 * 2 ** 9.7));
const expectGrey = (color: Rgb, byte: number) =>
  expect(Math.max(...color.map((c) => Math.abs(c - byte))), `${color} against ${byte}`).toBeLessThan(2);

const linear = (r: number, g: number, b: number, a = 1) =>
  `LinearRgba((red: ${r}, green: ${g}, blue: ${b}, alpha: ${a}))`;
const FILES = {
  "chalk.material.ron": "(reflectance: 0.0)",
  "red.material.ron": `(unlit: true, base_color: ${linear(1, 0, 0)})`,
  "green.material.ron": `(unlit: true, base_color: ${linear(0, 1, 0)})`,
};
const isRed = ([r, g, b]: Rgb) => r > 150 && g === 0 && b === 0;
const isGreen = ([r, g, b]: Rgb) => g > 150 && r === 0 && b === 0;

function stage(extraFiles: Record<string, string> = {}) {
  const files: Record<string, string> = { ...FILES, ...extraFiles };
  const reader = async (path: string) => (path in files ? new TextEncoder().encode(files[path]) : null);
  const app = new App().addPlugins(DefaultPlugins.set(assetPlugin(reader)).set(renderPlugin(gpu.device)));
  const { world } = app.insertResource(ClearColor(Color.BLACK), GlobalAmbientLight({ brightness: 0 }));
  const assets = world.resource(AssetServer);
  assets.set(Image, "target", { width: 64, height: 64, format: "rgba8unorm-srgb" });
  const camera = world.spawn(Camera3d, FLAT, TARGET, Transform({ translation: [0, 0, 10] }));
  const cube = (material: string, translation: Rgb = [0, 0, 0], scale: Rgb = [1, 1, 1], ...more: Bundle[]) =>
    world.spawn(
      Mesh3d("covey://cube"),
      MeshMaterial3d(`${material}.material.ron`),
      Transform({ translation, scale }),
      more,
    );
  return {
    app,
    world,
    assets,
    camera,
    cube,
    /** Fills the picture, with its face at z = 0. */
    wall: (material: string) => cube(material, [0, 0, -0.5], [8, 8, 1]),
    write: (path: string, text: string) => ((files[path] = text), assets.reload(path)),
    problems: () => renderStatus(app).problems.map(({ file, line, message }) => `${file}:${line}: ${message}`),
    async look() {
      const picture = await takePicture(app, "target");
      /** By world x and y. */
      return { ...picture, point: (x: number, y: number) => picture.at(32 + 8 * x, 32 - 8 * y) };
    },
  };
}

describe("light", () => {
  test("a directional light follows the cosine law, in lux", async () => {
    const { world, wall, look } = stage();
    wall("chalk");
    const sun = world.spawn(DirectionalLight({ illuminance: 2000 }));
    expectGrey((await look()).point(0, 0), shown(2000 / PI));
    world.getMut(sun, Transform)!.rotateY(PI / 3);
    expectGrey((await look()).point(0, 0), shown(1000 / PI));
  });

  test("a point light follows the inverse square law, in lumens, and ends at its range", async () => {
    const { world, wall, look } = stage();
    wall("chalk");
    const lamp = world.spawn(PointLight({ intensity: 100_000, range: 1000 }));
    for (const distance of [2, 4]) {
      world.insert(lamp, Transform({ translation: [0, 0, distance] }));
      expectGrey((await look()).point(0, 0), shown(100_000 / (4 * PI) / distance ** 2 / PI));
    }
    world.getMut(lamp, PointLight)!.range = 3.9;
    expect((await look()).point(0, 0)).toEqual(BLACK);
  });

  test("a spot light is as bright as a point light inside its cone, and dark outside", async () => {
    const { world, wall, look } = stage();
    wall("chalk");
    const light = SpotLight({ intensity: 100_000, range: 1000, innerAngle: 0.7, outerAngle: PI / 4 });
    world.spawn(light, Transform({ translation: [0, 0, 2] }));
    const picture = await look();
    expectGrey(picture.point(0, 0), shown(100_000 / (4 * PI) / 4 / PI));
    expect(picture.point(1.5, 0)[0]).toBeGreaterThan(80);
    expect(picture.point(2.2, 0)).toEqual(BLACK);
  });

  test("a white metal and a white non-metal both match the ambient light around them", async () => {
    const { world, cube, look } = stage({ "metal.material.ron": "(metallic: 1.0)" });
    world.insertResource(GlobalAmbientLight({ brightness: 500 }));
    cube("chalk", [-1, 0, 0]);
    cube("metal", [1, 0, 0]);
    const picture = await look();
    for (const x of [-1, 1]) expectGrey(picture.point(x, 0), shown(500));
  });

  test("many lights add up, and one that is hidden or not finite adds nothing", async () => {
    const { world, wall, look } = stage();
    wall("chalk");
    const place = Transform({ translation: [0, 0, 2] });
    world.spawnBatch(50, [PointLight({ intensity: 2000, range: 1000 }), place]);
    world.spawn(PointLight({ intensity: NaN }), place);
    world.spawn(DirectionalLight, Visibility("Hidden"));
    expectGrey((await look()).point(0, 0), shown(100_000 / (4 * PI) / 4 / PI));
  });

  test("a shadow falls where geometry says, and follows its caster", async () => {
    const { world, wall, cube, look } = stage();
    wall("chalk");
    const caster = cube("red", [2, 0, 2], [1, 1, 0.01]);
    const slanted = Transform({ rotation: Quat.fromAxisAngle(Vec3.Y, PI / 4) });
    world.spawn(DirectionalLight({ illuminance: 2000, shadowMapsEnabled: true }), slanted);
    const lit = shown((2000 * Math.SQRT1_2) / PI);
    let picture = await look();
    for (const x of [-0.35, 0.35]) expect(picture.point(x, 0)).toEqual(BLACK);
    for (const [x, y] of [
      [-0.65, 0],
      [0.65, 0],
      [0, 0.65],
      [-3, -3],
    ] as const)
      expectGrey(picture.point(x, y), lit);

    world.getMut(caster, Transform)!.translation.y = 2;
    picture = await look();
    expect(picture.point(0, 2)).toEqual(BLACK);
    expectGrey(picture.point(0, 0), lit);

    world.insert(caster, NotShadowCaster);
    expectGrey((await look()).point(0, 2), lit);
  });
});

describe("meshes", () => {
  test("follow spawning, moving, repainting and despawning", async () => {
    const { world, cube, look, assets } = stage();
    const cubes = Array.from({ length: 256 }, (_, i) =>
      cube("red", [(i % 16) / 2 - 3.75, (i >> 4) / 2 - 3.75, 0], [0.25, 0.25, 1]),
    );
    expect((await look()).count(isRed)).toBe(256 * 4);

    for (const entity of cubes.slice(1)) world.despawn(entity);
    world.insert(cubes[0]!, Transform({ translation: [2, 1, 0] }), MeshMaterial3d("green.material.ron"));
    const picture = await look();
    expect([picture.count(isRed), picture.count(isGreen), isGreen(picture.point(2, 1))]).toEqual([0, 64, true]);
    expect(assets.get(StandardMaterial, "red.material.ron")).toBeUndefined();
  });

  test("inherit visibility, through reparenting too", async () => {
    const { world, cube, look } = stage();
    const root = world.spawn(Transform, Visibility("Hidden"));
    const middle = world.spawn(Transform, Visibility, ChildOf(root));
    cube("red", [-1, 0, 0], [1, 1, 1], ChildOf(middle));
    cube("green", [1, 0, 0], [1, 1, 1], ChildOf(middle), Visibility("Visible"));
    const seen = async () => look().then((picture) => [picture.count(isRed), picture.count(isGreen)]);
    expect(await seen()).toEqual([0, 64]);
    world.remove(middle, ChildOf);
    expect(await seen()).toEqual([64, 64]);
    world.insert(middle, ChildOf(root));
    expect(await seen()).toEqual([0, 64]);
    world.remove(root, Visibility);
    expect(await seen()).toEqual([64, 64]);
  });

  test("are lit the same when mirrored", async () => {
    const { world, cube, look } = stage();
    world.spawn(DirectionalLight({ illuminance: 2000 }));
    cube("chalk", [0, 0, 0], [-1, 1, 1]);
    expectGrey((await look()).point(0, 0), shown(2000 / PI));
  });

  test("keep their order in depth, near and very far", async () => {
    const { world, camera, cube, look } = stage();
    world.insert(camera, Projection);
    cube("green", [0, 0, -100_000], [5000, 5000, 0.01]);
    cube("red", [0, 0, -100_001], [50_000, 50_000, 0.01]);
    const picture = await look();
    expect([isGreen(picture.at(32, 32)), isRed(picture.at(40, 32))]).toEqual([true, true]);
  });

  test("have smooth edges unless MSAA is off", async () => {
    const { world, camera, cube, look } = stage();
    world.getMut(cube("red", [0, 0, 0], [4, 4, 1]), Transform)!.rotateZ(0.3);
    const partial = async () => look().then((picture) => picture.count(([r]) => r > 0 && r < picture.point(0, 0)[0]));
    expect(await partial()).toBeGreaterThan(60);
    world.insert(camera, Msaa("Off"));
    expect(await partial()).toBe(0);
  });

  test("are hit by rays where they are drawn", async () => {
    const { app, world, camera, cube, look } = stage();
    world.insert(camera, Projection);
    const shapes = [
      cube("green", [1, 0, -2], [-4, 3, 0]),
      world.spawn(
        Mesh3d("covey://torus"),
        MeshMaterial3d("red.material.ron"),
        Transform({ scale: [3, 2, 2], rotation: Quat.fromEuler({ x: 1, y: 0.3, z: 0 }) }),
      ),
    ];
    cube("red", [0, 0, 5], [9, 9, 1], Visibility("Hidden"));
    const picture = await look();
    const view = world.get(camera, Camera)!.computed!;
    const full = Math.max(...picture.data.filter((_, i) => i % 4 === 0));
    const disagreements = app.world.runSystem(
      system("compare", { rays: meshRayCast() }, ({ rays }) =>
        picture.count((color, x, y) => {
          const hit = rays.cast(view.viewportToWorld({ x: x + 0.5, y: y + 0.5 }))?.entity;
          if (isRed(color) && color[0] === full) return hit !== shapes[1];
          return Math.max(...color) === 0 && hit !== undefined;
        }),
      ),
    );
    expect(picture.count(isRed)).toBeGreaterThan(400);
    expect(disagreements).toBe(0);
  });
});

describe("materials", () => {
  // Over a background of 0.5, a white that the tonemapper also takes to 0.5, or a black, at half alpha.
  test.each([
    ["Opaque", 0, 0],
    ["Mask(0.6)", 0, 0.5],
    ["Mask(0.4)", 0, 0],
    ["Blend", 0, 0.25],
    ["AlphaToCoverage", 0, 0.25],
    ["Premultiplied", 1, 0.75],
    ["Add", 1, 0.75],
    ["Multiply", 1, 0.375],
  ])("alpha mode %s", async (mode, grey, expected) => {
    const material = `(unlit: true, alpha_mode: ${mode}, base_color: ${linear(grey, grey, grey, 0.5)})`;
    const { world, wall, look } = stage({ "it.material.ron": material });
    world.insertResource(ClearColor(Color.linear(0.5, 0.5, 0.5)));
    wall("it");
    expectGrey((await look()).point(0, 0), srgb(expected));
  });

  test("transparent meshes are drawn far to near", async () => {
    const pane = (grey: number) => `(unlit: true, alpha_mode: Blend, base_color: ${linear(grey, grey, grey, 0.5)})`;
    const { cube, look } = stage({ "dark.material.ron": pane(0), "light.material.ron": pane(1) });
    cube("dark", [0, 0, 2]);
    cube("light", [0, 0, 0]);
    cube("light", [0, 0, 4]);
    expectGrey((await look()).point(0, 0), srgb(0.25 + 0.25 / 4));
  });

  test("a back face is drawn only when culling allows, and lit only when double-sided", async () => {
    const { world, look, write } = stage({ "it.material.ron": "(reflectance: 0.0)" });
    world.insertResource(ClearColor(Color.WHITE));
    world.spawn(DirectionalLight({ illuminance: 2000 }));
    world.spawn(
      Mesh3d("covey://plane"),
      MeshMaterial3d("it.material.ron"),
      Transform({ rotation: Quat.fromAxisAngle(Vec3.X, -PI / 2) }),
    );
    expectGrey((await look()).point(0, 0), 255);
    write("it.material.ron", "(reflectance: 0.0, cull_mode: None)");
    expectGrey((await look()).point(0, 0), 0);
    write("it.material.ron", "(reflectance: 0.0, cull_mode: None, double_sided: true)");
    expectGrey((await look()).point(0, 0), shown(2000 / PI));
  });

  const paint = (color: string) => `@fragment fn fragment() -> @location(0) vec4<f32> {\n  return ${color};\n}`;
  const SHADED = '(\n  shader: Some(Path("it.wgsl")),\n)';
  const isStriped = ([r, g, b]: Rgb) => r > 100 && g === 0 && b === r;

  test("a shader reloads, and a broken one leaves the last good one drawing", async () => {
    const { world, cube, look, write, problems } = stage({
      "it.material.ron": SHADED,
      "it.wgsl": paint("vec4(1, 0, 0, 1)"),
    });
    const entity = cube("it");
    expect((await look()).point(0, 0)).toEqual([255, 0, 0]);
    write("it.wgsl", paint("vec4(0, 1, 0)"));
    world.getMut(entity, Transform)!.translation.x = 2;
    expect([(await look()).point(2, 0), problems()]).toEqual([
      [255, 0, 0],
      [expect.stringMatching(/^it.wgsl:2: no matching/)],
    ]);
    write("it.wgsl", paint("vec4(0, 1, 0, 1)"));
    expect([(await look()).point(2, 0), problems()]).toEqual([[0, 255, 0], []]);
  });

  test("what has never worked is drawn in stripes, until it is mended or no longer used", async () => {
    const { world, cube, look, write, problems } = stage();
    const entity = cube("it");
    const state = async () => [isStriped((await look()).point(0, 0)), ...problems()];
    expect(await state()).toEqual([true, "it.material.ron:1: there is no such file"]);
    write("it.material.ron", SHADED);
    expect(await state()).toEqual([true, 'it.material.ron:2: cannot find the shader "it.wgsl"']);
    write("it.wgsl", paint("oops"));
    expect(await state()).toEqual([true, "it.wgsl:2: unresolved value 'oops'"]);
    world.remove(entity, MeshMaterial3d);
    expect(await state()).toEqual([false]);
  });

  test("a shader may bring only a vertex stage, and one that reads the time is animated", async () => {
    const shader = `#import bevy_pbr::{forward_io::{Vertex, VertexOutput}, mesh_functions, mesh_view_bindings::globals}
      @vertex fn vertex(in: Vertex) -> VertexOutput {
        var out: VertexOutput;
        let moved = vec4(in.position + vec3(2.0, 0.0, sin(globals.time)), 1.0);
        out.position = mesh_functions::mesh_position_local_to_clip(mesh_functions::get_world_from_local(in.instance_index), moved);
        return out;
      }`;
    const material = FILES["red.material.ron"].replace("(", '(shader: Path("it.wgsl"), ');
    const { app, cube, look } = stage({ "it.material.ron": material, "it.wgsl": shader });
    cube("green");
    await look();
    expect(renderStatus(app).animated).toBe(false);
    cube("it", [0, 1, 0]);
    expect([isRed((await look()).point(2, 1)), renderStatus(app).animated]).toEqual([true, true]);
  });
});

describe("cameras", () => {
  test("share a target by viewport and order", async () => {
    const { world, cube, look } = stage();
    cube("red", [0, 0, 0], [8, 8, 1]);
    cube("green", [100, 0, 0], [8, 8, 1]);
    const inset = Camera({ order: 1, viewport: { physicalPosition: [48, 0], physicalSize: [999, 16] } });
    const second = world.spawn(Camera3d, inset, FLAT, TARGET, Transform({ translation: [100, 0, 10] }));
    let picture = await look();
    expect([picture.count(isGreen), picture.count(isRed), isGreen(picture.at(56, 8))]).toEqual([
      256,
      64 * 64 - 256,
      true,
    ]);
    world.getMut(second, Camera)!.isActive = false;
    picture = await look();
    expect(picture.count(isGreen)).toBe(0);
  });

  test("a viewport node's target follows its size and pixel ratio, and so do gizmo lines", async () => {
    const { app, world, camera, look } = stage();
    const line = system("line", { gizmos: resMut(Gizmos) }, ({ gizmos }) =>
      gizmos.line(Vec3.of(0, -9, 0), Vec3.of(0, 9, 0), Color.linear(1, 0, 0), 2),
    );
    app.addSystems(Update, line);
    const viewport = new CanvasViewport(world, world.spawn(ViewportNode({ camera })));
    for (const ratio of [1, 2]) {
      viewport.resize(40 * ratio, 30 * ratio, ratio);
      const picture = await look();
      expect([picture.width, picture.height, picture.count(isRed)]).toEqual([
        40 * ratio,
        30 * ratio,
        60 * ratio * ratio,
      ]);
    }
  });
});

describe("without a GPU", () => {
  test("the app runs, and every schedule has one order", () => {
    const app = new App().addPlugins(DefaultPlugins);
    app.update();
    const schedules = describeSchedules(app);
    expect(schedules.filter(({ app }) => app === "render").map(({ name }) => name)).toEqual([
      "RenderStartup",
      "ExtractSchedule",
      "Render",
    ]);
    const faults = schedules.flatMap(
      ({ error, systems, ambiguities }) =>
        error ?? ambiguities.map((found) => found.systems.map((i) => systems[i]!.name).join(" and ")),
    );
    expect(faults).toEqual([]);
  });

  test.each([
    ["bevy_camera::components::Camera3d", "(depth_load_op: Clear(0.0), depth_texture_usages: (16))"],
    [
      "bevy_camera::camera::Camera",
      "(viewport: None, order: 0, is_active: true, output_mode: Write(blend_state: None, clear_color: Default), msaa_writeback: Auto, clear_color: Default, invert_culling: false, sub_camera_view: None)",
    ],
    ["bevy_camera::camera::RenderTarget", "Window(Primary)"],
    [
      "bevy_camera::projection::Projection",
      "Perspective((fov: 0.7853982, aspect_ratio: 1.0, near: 0.1, far: 1000.0, near_clip_plane: (0.0, 0.0, -1.0, -0.1)))",
    ],
    [
      "bevy_light::spot_light::SpotLight",
      "(color: LinearRgba((red: 1.0, green: 1.0, blue: 1.0, alpha: 1.0)), intensity: 1000000.0, range: 20.0, radius: 0.0, shadow_maps_enabled: false, contact_shadows_enabled: false, affects_lightmapped_mesh_diffuse: true, shadow_depth_bias: 0.02, shadow_normal_bias: 1.8, shadow_map_near_z: 0.1, outer_angle: 0.7853982, inner_angle: 0.0)",
    ],
  ])("%s is written with Bevy's fields and defaults", (path, expected) => {
    const { schema } = builtinTypes().find((type) => type.path === path)!;
    expect(printRon(encodeValue(schema, makeValue(schema)), ONE_LINE_RON_STYLE)).toBe(expected);
  });

  test("types are described as plain data", () => {
    const types = structuredClone(builtinTypes());
    expect(types.find(({ path }) => path === "bevy_light::point_light::PointLight")).toMatchObject({
      formerly: expect.arrayContaining(["bevy_pbr::light::PointLight"]),
      requires: expect.arrayContaining(["bevy_camera::visibility::Visibility"]),
    });
  });
});
