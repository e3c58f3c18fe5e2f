import { describe, expect, test } from "vitest";
import * as ecs from "../../entries/ecs.ts";
import { errorOf, inEveryMode } from "../testing/modes.ts";
import { REBASE_AT } from "./history.ts";

const { World, commands, component, f32, formatEntity, i32, query, resource, system } = ecs;

const Position = component("test::Position", { x: f32(), y: f32({ default: 2 }) });
const Health = component("test::Health", i32({ default: 10 }));
const Tag = component("test::Tag");

describe("entities", () => {
  test("a stale id never reaches the entity that reuses its index", () => {
    const world = new World();
    const old = world.spawn(Health(1));
    world.despawn(old);
    const next = world.spawn(Health(2));
    expect([formatEntity(old), formatEntity(next)]).toEqual(["1v0", "1v1"]);
    expect([world.isAlive(old), world.get(old, Health), world.query([Health]).get(old)]).toEqual([
      false,
      undefined,
      undefined,
    ]);
    expect(errorOf(() => world.insert(old, Tag)).code).toBe("entity-despawned");
  });

  test("ids stay exact far past 32 bits", () => {
    const world = new World();
    let entity = world.spawn();
    for (let i = 0; i < 600; i++) {
      world.despawn(entity);
      entity = world.spawn(Health(i));
    }
    expect(entity).toBeGreaterThan(2 ** 33);
    expect([...world.query([ecs.Entity, Health])].map(([id, { value }]) => [formatEntity(id), value])).toEqual([
      ["1v600", 599],
    ]);
  });

  test("errors tell an id that never existed from one that was despawned, and by what", () => {
    const world = new World();
    const victim = world.spawn();
    world.runSystem(system("reaper", { commands: commands() }, ({ commands }) => commands.despawn(victim)));
    world.spawn();
    expect(errorOf(() => world.despawn(victim)).message).toBe(
      'Entity 1v0 was despawned by system "reaper" at tick 2. [entity-despawned]',
    );
    expect(errorOf(() => world.despawn(99)).message).toMatch(/^Entity 99v0 never existed/);
    expect(errorOf(() => world.despawn(undefined)).message).toMatch(/^Expected an entity, but got undefined/);
    expect(errorOf(() => world.despawn(ecs.NO_ENTITY)).code).toBe("entity-unknown");
    expect(errorOf(() => world.insert(world.commands.spawn(), Tag)).code).toBe("entity-not-spawned");
  });

  test("an entity knows when and by what it was spawned", () => {
    const world = new World();
    const early = world.spawn();
    const look = system("look", { found: query([ecs.Entity, ecs.SpawnDetails], ecs.Spawned) }, ({ found }) => [
      ...found,
    ]);
    expect(world.runSystem(look)).toEqual([[early, { spawned: true, tick: 1, by: null }]]);
    const late = world.runSystem(system("maker", { commands: commands() }, ({ commands }) => commands.spawn()));
    expect(world.runSystem(look)).toEqual([[late, { spawned: true, tick: 3, by: "maker" }]]);
    expect(world.spawnDetails(late).by).toBe("maker");
  });

  test("a batch past the limit is refused at once", () => {
    const world = new World();
    expect(errorOf(() => world.spawnBatch(2 ** 24, Tag)).code).toBe("entity-limit");
    expect(errorOf(() => world.spawnBatch(-1, Tag)).code).toBe("bundle-invalid");
  });

  test("numbers, ticks and locations lie in memory that workers can share", () => {
    const world = new World();
    const Score = resource("test::SharedScore", { points: i32() });
    world.initResource(Score);
    const table = world.tableOf(world.spawn(Position));
    const [store] = table.stores;
    const views = [
      ...store.columns,
      store.added,
      store.changed,
      store.summary,
      table.entities,
      world.locations.records,
    ];
    for (const { buffer } of [...views, world.registry.of(Score.info).resourceStore.columns[0]]) {
      expect(buffer).toBeInstanceOf(SharedArrayBuffer);
      expect(buffer.growable).toBe(false);
    }
  });

  test("change detection survives the rebasing of ticks", () => {
    const world = new World();
    const look = system("look", { found: query([ecs.Entity], ecs.changed(Health)) }, ({ found }) => [...found].flat());
    const [a, b] = world.spawnBatch(2, Health);
    world.clock.thisRun = REBASE_AT;
    expect(world.runSystem(look)).toEqual([a, b]);
    world.getMut(b, Health).value = 1;
    const { tick } = world;
    world.clearTrackers();
    expect([world.clock.thisRun < REBASE_AT, world.tick]).toEqual([true, tick + 1]);
    expect(world.runSystem(look)).toEqual([b]);
    expect(world.runSystem(look)).toEqual([]);
  });
});

describe("bundles", () => {
  test("nest, and name both places of a duplicate", () => {
    const world = new World();
    expect(world.componentsOf(world.spawn([Position, [[Tag], []]], Health))).toEqual([
      Health.path,
      Position.path,
      Tag.path,
    ]);
    expect(errorOf(() => world.spawn(Position, [Tag, [Position({ x: 1 })]])).message).toBe(
      "The bundle has Position twice, at [0] and at [1][1][0]. Remove one. [bundle-duplicate]",
    );
  });

  test.each([
    [{ x: 1, y: 2 }, "an object {x, y} at [1]"],
    [undefined, "undefined at [1]"],
    [null, "null at [1]"],
    [() => [Tag], "the function (anonymous) at [1]"],
    [resource("test::Stray"), "the resource Stray at [1]"],
  ])("refuse %o, and nothing is spawned", (stray, words) => {
    const world = new World();
    world.spawn(Tag);
    expect(errorOf(() => world.spawn(Tag, stray)).message).toContain(words);
    expect(errorOf(() => world.commands.spawn(Tag, stray)).code).toBe("bundle-invalid");
    expect(formatEntity(world.spawn())).toBe("2v0");
  });

  test("that contain themselves are refused", () => {
    const loop = [];
    loop.push(loop);
    expect(errorOf(() => new World().spawn(loop)).message).toContain("more than 64 deep");
  });

  test("a bundle is not a component", () => {
    const world = new World();
    expect(errorOf(() => world.get(world.spawn(), [Tag, Health])).message).toContain("but got an array");
  });

  test("wrong values are named in development", () => {
    expect(errorOf(() => Position({ z: 1 })).message).toContain('Position has no field "z". Its fields: x, y.');
    expect(errorOf(() => Position({ x: "1" })).message).toContain('Position.x expects a number, but got "1"');
    expect(errorOf(() => Health(1.5)).message).toContain("a whole number");
  });

  test("a batch that names a dead entity changes nothing", () => {
    const world = new World();
    const [a, b] = world.spawnBatch(2, Position);
    world.despawn(b);
    for (const change of [
      () => world.insertBatch([a, b], Tag),
      () => world.removeBatch([a, b], Position),
      () => world.despawnBatch([a, b]),
    ]) {
      expect(errorOf(change).code).toBe("entity-despawned");
    }
    expect(world.componentsOf(a)).toEqual([Position.path]);
  });

  test("spawnBatch fills columns, and spawns nothing if the filling throws", () => {
    const world = new World();
    world.spawn(Position, Health);
    const fill = ({ x }, _, { start, end }) =>
      x.set(
        Array.from({ length: end - start }, (_, i) => i + 5),
        start,
      );
    const made = world.spawnBatch(20, [Position, Health(3)], fill);
    expect([world.copyOf(made.at(-1), Position), world.copyOf(made.at(-1), Health)]).toEqual([{ x: 24, y: 2 }, 3]);
    expect(() => world.spawnBatch(5, [Position], () => JSON.parse("{"))).toThrow(SyntaxError);
    expect([world.entityCount, world.query([Position]).count()]).toEqual([21, 21]);
  });
});

describe("required components", () => {
  const Leaf = component("test::Leaf", i32());
  const Branch = component("test::Branch", undefined, { requires: [Leaf(1)] });
  const Trunk = component("test::Trunk", undefined, { requires: [Branch] });
  const Pruned = component("test::Pruned", undefined, { requires: [Branch, Leaf(2)] });

  test.each([
    ["come at any depth", [Trunk], 1],
    ["yield to a direct requirement", [Pruned], 2],
    ["yield to the bundle's own value", [Pruned, Leaf(3)], 3],
  ])("%s", (_, bundle, value) => {
    const world = new World();
    expect(world.copyOf(world.spawn(bundle), Leaf)).toBe(value);
  });

  test("never overwrite, and stay when the requirer goes", () => {
    const world = new World();
    const entity = world.spawn(Leaf(9));
    world.insert(entity, Trunk);
    world.remove(entity, Trunk);
    expect([world.componentsOf(entity), world.copyOf(entity, Leaf)]).toEqual([[Branch.path, Leaf.path], 9]);
  });

  test("can be registered until the component is used", () => {
    const world = new World();
    world.types.registerRequired(Tag, Health(4));
    expect(world.copyOf(world.spawn(Tag), Health)).toBe(4);
    expect(errorOf(() => world.types.registerRequired(Tag, Position)).code).toBe("type-declaration");
  });
});

describe("hooks", () => {
  const log = [];
  const stages = ["add", "insert", "discard", "remove", "despawn"];
  const hooks = Object.fromEntries(
    stages.map((stage) => [stage, (world, entity) => log.push(`${stage} ${world.get(entity, Hooked).value}`)]),
  );
  let Hooked;

  test.each(["table", "sparse"])("run in Bevy's order with the value readable, in %s storage", (storage) => {
    Hooked = component(`test::Hooked_${storage}`, i32(), { hooks, storage });
    log.length = 0;
    const world = new World();
    const entity = world.spawn(Hooked(1));
    world.insert(entity, Hooked(2));
    world.insertIfNew(entity, Hooked(3));
    world.remove(entity, Hooked);
    world.remove(entity, Hooked);
    expect(log.splice(0)).toEqual(["add 1", "insert 1", "discard 1", "insert 2", "discard 2", "remove 2"]);
    world.insertBatch([entity], Hooked(4));
    world.despawnBatch([entity]);
    expect(log).toEqual(["add 4", "insert 4", "despawn 4", "discard 4", "remove 4"]);
  });

  test("change structure through commands, which apply before the call returns", () => {
    const Seed = component("test::Seed", undefined, {
      hooks: { add: (world, entity) => world.commands.insert(entity, Tag) },
    });
    const world = new World();
    expect(world.has(world.spawn(Seed), Tag)).toBe(true);
  });

  test("that throw are named, after the change completes", () => {
    const Rash = component("test::Rash", undefined, { hooks: { add: (world) => world.spawn() } });
    const world = new World();
    const error = errorOf(() => world.spawn(Rash, Tag));
    expect([error.code, error.cause.code]).toEqual(["hook-failed", "structure-locked"]);
    expect(error.message).toContain("The add hook of Rash threw on entity 1v0");
    expect(world.query([Rash, Tag]).count()).toBe(1);
    world.spawn();
  });

  test("an immutable component can be replaced, but not written", () => {
    const Id = component("test::Id", i32(), { immutable: true });
    const world = new World();
    const entity = world.spawn(Id(1));
    for (const write of [
      () => world.getMut(entity, Id),
      () => ecs.mut(Id),
      () => world.types.set(entity, "Id", "", 2),
    ]) {
      expect(errorOf(write).code).toBe("component-immutable");
    }
    world.insert(entity, Id(2));
    expect(world.copyOf(entity, Id)).toBe(2);
  });
});

inEveryMode(() => {
  const Everything = component("test::Everything", {
    ...Object.fromEntries(
      [
        "i8",
        "u8",
        "i16",
        "u16",
        "i32",
        "u32",
        "i64",
        "u64",
        "f32",
        "f64",
        "bool",
        "string",
        "vec2",
        "vec3",
        "vec4",
        "quat",
        "color",
        "entity",
      ].map((name) => [name, ecs[name]()]),
    ),
    mesh: ecs.handle("Mesh"),
    maybe: ecs.option(ecs.vec2()),
    items: ecs.list(ecs.struct({ n: i32() })),
    table: ecs.map(ecs.string(), f32()),
    pair: ecs.tuple([i32(), ecs.string()]),
    inner: ecs.struct({ deep: ecs.struct({ at: ecs.vec3(), on: ecs.bool() }) }),
    mode: ecs.enumeration(["Off", "On"]),
    shape: ecs.variants({ Point: null, Circle: { radius: f32() } }),
    thing: ecs.opaque(() => new Date(0)),
    'odd"); throw 1; //\u2028': i32(),
  });
  const value = {
    ...{
      i8: -128,
      u8: 255,
      i16: -32768,
      u16: 65535,
      i32: -(2 ** 31),
      u32: 2 ** 32 - 1,
      i64: -(2n ** 63n),
      u64: 2n ** 64n - 1n,
    },
    ...{ f32: 0.5, f64: 0.1, bool: true, string: "ünï", color: ecs.Color.hsl(120, 0.5, 0.25), entity: 2 ** 40 + 1 },
    ...{
      vec2: { x: 1, y: 2 },
      vec3: { x: 1, y: 2, z: 3 },
      vec4: { x: 1, y: 2, z: 3, w: 4 },
      quat: { x: 0, y: 1, z: 0, w: 0 },
    },
    ...{ mesh: "a.glb", maybe: { x: 3, y: 4 }, items: [{ n: 1 }], table: new Map([["a", 1]]), pair: [1, "b"] },
    ...{
      inner: { deep: { at: { x: 7, y: 8, z: 9 }, on: true } },
      mode: "On",
      shape: { kind: "Circle", value: { radius: 2 } },
      thing: new Date(5),
    },
    'odd"); throw 1; //\u2028': 3,
  };

  test("every field type is stored whole, by insertion and by cursor, across table moves and growth", () => {
    const world = new World();
    const inserted = world.spawn(Everything(value));
    const written = world.spawn(Everything, Tag);
    world.query([ecs.mut(Everything)], ecs.withAll(Tag)).each((cursor) => Object.assign(cursor, value));
    world.spawnBatch(50, Everything);
    world.insert(inserted, Health);
    world.remove(written, Tag);
    for (const entity of [inserted, written]) {
      expect(world.copyOf(entity, Everything)).toEqual(value);
      const [cursor] = world.query([Everything]).expect(entity);
      expect(world.copyOf(world.spawn(Everything(cursor)), Everything)).toEqual(value);
    }
  });

  test("entities never share a list or an opaque default", () => {
    const world = new World();
    const shared = Everything({ items: [{ n: 1 }] });
    const [a, b] = world.spawnBatch(2, shared);
    const c = world.clone(a);
    world.getMut(a, Everything).items[0].n = 5;
    expect([b, c, world.spawn(shared)].map((entity) => world.get(entity, Everything).items[0].n)).toEqual([1, 1, 1]);
    expect(world.get(a, Everything).thing).not.toBe(world.get(b, Everything).thing);
  });

  test("a cursor from the world follows its entity, and fails once it is gone", () => {
    const world = new World();
    const [a, b] = world.spawnBatch(2, Position);
    const cursor = world.getMut(a, Position);
    world.insert(a, Tag);
    world.spawnBatch(100, [Position, Tag]);
    cursor.x = 5;
    expect([world.copyOf(a, Position).x, world.copyOf(b, Position).x, JSON.stringify(cursor)]).toEqual([
      5,
      0,
      '{"x":5,"y":2}',
    ]);
    world.remove(a, Position);
    expect(errorOf(() => cursor.x).code).toBe("component-missing");
    world.despawn(a);
    expect(errorOf(() => cursor.x).code).toBe("entity-despawned");
  });

  test("resources are inserted and initialised several at a time, with change detection", () => {
    const Score = resource("test::Score", { points: i32({ default: 1 }) });
    const Level = resource("test::Level", ecs.string());
    const world = new World();
    const look = system("look", { info: ecs.changes(Score) }, ({ info }) => [info.added, info.changed]);
    const score = system(
      "score",
      { score: ecs.resMut(Score), by: ecs.input() },
      ({ score, by }) => void (by && (score.points += by)),
    );
    world.insertResource(Score({ points: 5 }));
    world.initResource(Score, Level("one"));
    expect([world.resource(Score).points, world.resource(Level).value, world.runSystem(look)]).toEqual([
      5,
      "one",
      [true, true],
    ]);
    world.runSystem(score, 0);
    expect(world.runSystem(look)).toEqual([false, false]);
    world.runSystem(score, 2);
    expect([world.resource(Score).points, world.runSystem(look)]).toEqual([7, [false, true]]);

    expect(errorOf(() => world.insertResource(Level("two"), Score, Level)).message).toContain(
      "Level twice, at [0] and at [2]",
    );
    expect(world.resource(Level).value).toBe("one");
    expect([world.removeResource(Score), world.removeResource(Score)]).toEqual([true, false]);
    expect(errorOf(() => world.resource(Score)).code).toBe("resource-missing");
    world.initResource(Score);
    world.runSystem(score, 2);
    expect(world.resource(Score).points).toBe(3);
  });
});

describe("types are identified by path", () => {
  test("an equal declaration is the same type", () => {
    const world = new World();
    const entity = world.spawn(Position({ x: 4 }));
    const Again = component("test::Position", { x: f32({ doc: "Across." }), y: f32() });
    expect([world.get(entity, Again).x, world.query([Again]).count()]).toEqual([4, 1]);
  });

  test("a different declaration of a path is refused, in that world alone", () => {
    const world = new World();
    world.spawn(Position);
    const Rival = component("test::Position", { z: f32() });
    expect(errorOf(() => world.spawn(Rival)).code).toBe("type-conflict");
    expect(new World().spawn(Rival)).toBeGreaterThan(0);
  });

  test("the registry gets and sets by path, also for a component defined at run time", () => {
    const world = new World();
    const schema = JSON.parse(JSON.stringify(ecs.struct({ wayPoints: ecs.list(ecs.vec2()), speed: ecs.u8() })));
    const Route = world.types.defineComponent("mod::Route", schema);
    const entity = world.spawn(Route({ wayPoints: [[1, 2]] }));
    world.clearTrackers();
    world.types.set(entity, "Route", "way_points[0].y", 9);
    expect(world.types.get(entity, "mod::Route", ".wayPoints[0]")).toEqual({ x: 1, y: 9 });
    expect(world.changesOf(entity, Route)).toMatchObject({ added: false, changed: true });
    expect(world.query([world.types.component("Route")]).single()[0].wayPoints[0].y).toBe(9);
    expect(errorOf(() => world.types.set(entity, "Route", "speed", 256)).message).toContain(
      "Route.speed expects a whole number from 0 to 255",
    );
    expect(errorOf(() => world.types.get(entity, "Route", "wayPoints[3]")).message).toContain(
      'Route.wayPoints has no field "3"',
    );
    world.types.defineComponent("other::Route", schema);
    expect(errorOf(() => world.types.get(entity, "Route")).message).toContain("could be mod::Route or other::Route");
  });
});

describe("cloning", () => {
  const Aim = component("test::Aim", { at: ecs.list(ecs.entity()) });

  test("copies chosen components", () => {
    const world = new World();
    const entity = world.spawn(Position({ x: 1 }), Health, Tag);
    expect(world.componentsOf(world.clone(entity, { only: [Position, Tag], without: [Tag] }))).toEqual([Position.path]);
  });

  test("with links copies descendants in order, and references among them follow", () => {
    const world = new World();
    const outsider = world.spawn();
    const root = world.spawn(
      ecs.ChildOf(outsider),
      ecs.Children.spawn([Health(1), ecs.Children.spawn(Health(2))], Health(3)),
    );
    const originals = ecs.traverse(world, root, ecs.Children);
    world.insert(root, Aim({ at: [originals[1], outsider] }));
    const copy = world.clone(root, { linked: true });
    const copies = ecs.traverse(world, copy, ecs.Children);
    expect(copies.map((entity) => world.copyOf(entity, Health))).toEqual([1, 2, 3]);
    expect(world.copyOf(copy, Aim).at).toEqual([copies[1], outsider]);
    expect([world.copyOf(outsider, ecs.Children), ecs.traverse(world, root, ecs.Children)]).toEqual([
      [root, copy],
      originals,
    ]);
  });
});
