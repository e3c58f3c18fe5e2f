import { expect, test } from "vitest";
import * as ecs from "../../entries/ecs.ts";
import { inEveryMode } from "../testing/modes.ts";

const { World, component, mut, query, system, withAll, without } = ecs;

const N = component("test::N", ecs.i32());
const Hot = component("test::Hot", ecs.f32());

/** A world whose routes to and from Hot have been taken before, and so have their own code where that is possible. */
function busyWorld() {
  const world = new World();
  const [cold, hot] = [world.spawn(N(1)), world.spawn(N(2), Hot)];
  for (let i = 0; i < 3; i++) {
    world.insert(cold, Hot);
    world.remove(cold, Hot);
  }
  const watcher = (filter) => {
    const look = system(String(filter), { found: query([N], filter) }, ({ found }) => [...found].map(([n]) => n.value));
    world.runSystem(look);
    return () => world.runSystem(look).sort();
  };
  const writeAll = (filter) => world.query([mut(N)], filter).chunks(() => {});
  return { world, cold, hot, writeAll, changed: watcher(ecs.changed(N)), added: watcher(ecs.added(N)) };
}

inEveryMode(() => {
  test("an entity that leaves a table takes its chunk's change along", () => {
    const { world, cold, writeAll, changed } = busyWorld();
    writeAll(without(Hot));
    world.insert(cold, Hot);
    expect(changed()).toEqual([1]);
  });

  test("an entity that joins a table does not take on its chunk's change", () => {
    const { world, cold, writeAll, changed } = busyWorld();
    writeAll(withAll(Hot));
    world.insert(cold, Hot);
    expect(changed()).toEqual([2]);
  });

  test("a component is still new after its entity has moved to a quiet table", () => {
    const { world, added, changed } = busyWorld();
    world.insert(world.spawn(N(3)), Hot);
    expect([added(), changed()]).toEqual([[3], [3]]);
  });

  test("values survive while both tables grow under a busy route", () => {
    const { world } = busyWorld();
    const entities = Array.from({ length: 100 }, (_, i) => world.spawn(N(i)));
    entities.forEach((entity, i) => {
      world.insert(entity, Hot(i / 2));
      world.spawn(N);
    });
    expect(entities.map((entity) => [world.copyOf(entity, N), world.copyOf(entity, Hot)])).toEqual(
      entities.map((_, i) => [i, i / 2]),
    );
  });
});
