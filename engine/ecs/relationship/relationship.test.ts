import { expect, test } from "vitest";
import * as ecs from "../../entries/ecs.ts";
import { errorOf } from "../testing/modes.ts";

const { ChildOf, Children, Entity, Name, World, component, relationship, traverse, withAll, without } = ecs;

const [OwnedBy, Inventory] = relationship("test::OwnedBy", "test::Inventory");
const [Rides, Rider] = relationship("test::Rides", "test::Rider", { oneToOne: true });
const [Likes, LikedBy] = relationship("test::Likes", "test::LikedBy", { allowCycles: true });

test("both sides stay in step, and the target side goes with its last source", () => {
  const world = new World();
  const [ann, bob] = world.spawnBatch(2, []);
  const [axe, bow] = world.spawnBatch(2, OwnedBy(ann));
  expect(world.copyOf(ann, Inventory)).toEqual([axe, bow]);
  world.insert(axe, OwnedBy(bob));
  world.insert(bow, OwnedBy(ann));
  expect([world.copyOf(ann, Inventory), world.copyOf(bob, Inventory)]).toEqual([[bow], [axe]]);
  world.despawn(bow);
  expect(world.has(ann, Inventory)).toBe(false);
});

test("without linking, sources outlive their target and lose the relationship", () => {
  const world = new World();
  const [ann, bob] = world.spawnBatch(2, []);
  const items = [world.spawn(OwnedBy(ann)), world.spawn(OwnedBy(bob))];
  world.despawn(ann);
  world.remove(bob, Inventory);
  expect(items.map((item) => world.componentsOf(item))).toEqual([[], []]);
});

test("in a one-to-one relationship a new source displaces the old one", () => {
  const world = new World();
  const horse = world.spawn();
  const first = world.spawn(Rides(horse));
  world.insert(first, Rides(horse));
  expect(world.copyOf(horse, Rider)).toBe(first);
  const second = world.spawn(Rides(horse));
  expect([world.copyOf(horse, Rider), world.has(first, Rides), world.copyOf(second, Rides)]).toEqual([
    second,
    false,
    horse,
  ]);
  world.despawn(second);
  expect(world.has(horse, Rider)).toBe(false);
});

test("cycles, dead targets and direct insertion of the target side are refused, and nothing changes", () => {
  const world = new World();
  const a = world.spawn();
  const b = world.spawn(ChildOf(a));
  const c = world.spawn(ChildOf(b));
  const gone = world.spawn();
  world.despawn(gone);
  expect(errorOf(() => world.insert(a, Name("x"), ChildOf(c))).message).toContain(
    "ChildOf would make a cycle: 1v0 → 3v0 → 2v0 → 1v0",
  );
  expect(errorOf(() => world.insert(c, ChildOf(c))).code).toBe("relationship-cycle");
  expect(errorOf(() => world.spawn(ChildOf(gone))).code).toBe("entity-despawned");
  expect(errorOf(() => world.insert(c, Children)).message).toContain("Insert ChildOf on the other entity");
  expect(errorOf(() => world.insertBatch([c, a], ChildOf(a))).code).toBe("relationship-cycle");
  expect(errorOf(() => world.spawn(ChildOf)).message).toContain("ChildOf needs a target");
  expect([world.entityCount, world.has(a, Name), traverse(world, c, ChildOf)]).toEqual([3, false, [b, a]]);
});

test("a cycle is refused even when an observer closes it before the first link is listed", () => {
  const world = new World();
  const [a, b] = world.spawnBatch(2, []);
  const Trap = component("test::Trap", undefined, { hooks: { add: (inner) => inner.commands.insert(b, ChildOf(a)) } });
  expect(errorOf(() => world.insert(a, Trap, ChildOf(b))).cause.code).toBe("relationship-cycle");
  expect([world.has(b, ChildOf), world.copyOf(b, Children)]).toEqual([false, [a]]);
});

test("a relationship may allow cycles, and traversal still ends", () => {
  const world = new World();
  const a = world.spawn();
  const b = world.spawn(Likes(a));
  world.insert(a, Likes(b));
  expect([traverse(world, a, Likes), traverse(world, a, LikedBy)]).toEqual([[b], [b]]);
  world.despawn(a);
  expect(world.componentsOf(b)).toEqual([]);
});

test("a chain 10,000 deep is built, cloned and despawned", () => {
  const world = new World();
  const root = world.commands.spawn();
  for (let i = 0, parent = root; i < 10_000; i++) parent = world.commands.spawn(ChildOf(parent));
  world.flush();
  const copy = world.clone(root, { linked: true });
  world.despawn(root);
  expect([world.entityCount, traverse(world, copy, Children).length]).toEqual([10_001, 10_000]);
});

test("relationships are found by reflection", () => {
  const world = new World();
  const parent = world.spawn();
  const entity = world.spawn(Name("x"), ChildOf(parent), Inventory.spawn(Name("axe")));
  const relations = ecs.relationsOf(world, entity).sort((a, b) => a.path.localeCompare(b.path));
  expect(relations).toEqual([
    {
      path: ChildOf.path,
      counterpart: Children.path,
      side: "source",
      oneToOne: false,
      linked: true,
      entities: [parent],
    },
    { path: Inventory.path, counterpart: OwnedBy.path, side: "target", oneToOne: false, linked: false, entities: [3] },
  ]);
  expect(traverse(world, parent, world.types.component(relations[0].counterpart))).toEqual([entity]);
});

test("the related parameter filters both ends, from either side", () => {
  const [Ship, Broken] = [component("test::Ship"), component("test::Broken")];
  const world = new World();
  const ship = world.spawn(Ship, Children.spawn(Name("gun"), [Name("mast"), Broken]));
  world.spawn(Children.spawn(Name("door")));
  const look = ecs.system(
    "look",
    {
      parts: ecs.related(ChildOf, [Name], { self: [without(Broken)], related: [withAll(Ship)] }),
      damaged: ecs.related(Children, [Entity], { related: [ecs.added(Broken)] }),
    },
    ({ parts, damaged }) => [[...parts].map(([name]) => name.value), [...damaged].flat()],
  );
  expect(world.runSystem(look)).toEqual([["gun"], [ship]]);
  expect(world.runSystem(look)).toEqual([["gun"], []]);
});
