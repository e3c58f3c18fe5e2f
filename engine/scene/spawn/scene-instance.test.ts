import { expect, test } from "vitest";
import * as ecs from "../../entries/ecs.ts";
import { parseRon } from "../../ron/index.ts";
import { SceneInstance } from "./scene-instance.ts";

const { ChildOf, GlobalTransform, Name, Transform } = ecs;

const Aim = ecs.component("test::Aim", { at: ecs.entity() }, { requires: [Transform] });
const Marker = ecs.component("test::Marker");
const Sky = ecs.resource("test::Sky", ecs.f32({ default: 1 }));

const values = (byPath) => Object.entries(byPath).map(([path, text]) => [path, parseRon(text, "test.ron")]);
const entity = (id, parent, components = {}) => ({ id, parent, components: values(components) });
const changed = (...args) => ({ kind: "entity", entity: entity(...args) });

function spawn(entities, resources = {}) {
  const { world } = new ecs.App().addPlugins(ecs.TransformPlugin).register(Aim).initResource(Sky);
  const scene = new SceneInstance(world);
  scene.replace({ entities, resources: values(resources) });
  return { world, scene, id: (text) => scene.entityOf(text) };
}

test("old paths and forms are read, references follow, and what cannot be used is passed over", () => {
  const { world, scene, id } = spawn([
    entity("7", "9", {
      "bevy_core::name::Name": '(hash: 18446744073709551615, name: "Old")',
      [Transform.path]: "(translation: (x: 1.0, y: 2.0, z: 3.0), extra: 1)",
      [GlobalTransform.path]: "((9.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0))",
      "game::Unknown": "(a: 1)",
      "test::Aim": "(at: 9)",
    }),
    entity("9", null, { [Name.path]: "5", "test::Aim": "(at: 404)" }),
  ]);
  expect([world.copyOf(id("7"), Name), world.copyOf(id("7"), Transform).translation]).toEqual([
    "Old",
    { x: 1, y: 2, z: 3 },
  ]);
  expect([
    world.copyOf(id("7"), GlobalTransform).xx,
    world.copyOf(id("7"), ChildOf),
    world.copyOf(id("7"), Aim).at,
  ]).toEqual([1, id("9"), id("9")]);
  expect([world.has(id("9"), Name), world.copyOf(id("9"), Aim).at, scene.idOf(id("9"))]).toEqual([
    false,
    ecs.NO_ENTITY,
    "9",
  ]);
});

test("an update leaves an entity as a fresh spawn would, apart from what others put on it", () => {
  const { world, scene, id } = spawn([
    entity("1", null, { "test::Aim": "()", [Transform.path]: "(scale: (2.0, 2.0, 2.0))" }),
  ]);
  world.insert(id("1"), Marker);
  scene.update([changed("1", null, { "test::Aim": "()" })]);
  expect(world.copyOf(id("1"), Transform).scale.x).toBe(1);
  scene.update([changed("1", null)]);
  expect(world.componentsOf(id("1"))).toEqual([Marker.path]);
});

test("parent and child can swap in one update, and a despawn spares the scene's other entities", () => {
  const { world, scene, id } = spawn([entity("1", null), entity("2", "1")]);
  scene.update([changed("1", "2"), changed("2", null)]);
  expect([world.copyOf(id("1"), ChildOf), world.has(id("2"), ChildOf)]).toEqual([id("2"), false]);
  scene.update([{ kind: "despawn", id: "2" }]);
  expect([world.entityCount, world.isAlive(id("1")), id("2")]).toEqual([1, true, undefined]);
});

test("a resource returns to what the world had", () => {
  const { world, scene } = spawn([entity("1", null)], { "test::Sky": "5.0" });
  expect(world.resource(Sky).value).toBe(5);
  scene.replace({ entities: [], resources: [] });
  expect([world.resource(Sky).value, world.entityCount]).toEqual([1, 0]);
});
