import { describe, expect, test } from "vitest";
import * as ecs from "../../entries/ecs.ts";
import { errorOf, inEveryMode } from "../testing/modes.ts";

const { Entity, World, changed, component, i32, mut, query, system, withAll, without } = ecs;

const N = component(
  "test::N",
  { n: i32(), at: ecs.vec2() },
  {
    mutators: {
      double() {
        this.n *= 2;
      },
    },
  },
);
const Bag = component("test::Bag", { items: ecs.list(ecs.struct({ n: i32() })), byName: ecs.map(ecs.string(), i32()) });
const Tag = component("test::Tag");
const Rare = component("test::Rare", i32(), { storage: "sparse" });

function worldOf(...numbers) {
  const world = new World();
  return [world, ...numbers.map((n) => world.spawn(N({ n }), n % 2 === 0 ? Tag : []))];
}
const numbersOf = (items) => [...items].map(([{ n }]) => n);

inEveryMode(() => {
  test("only a write marks a component changed", () => {
    const [world] = worldOf(1, 2, 3, 4);
    const look = system("look", { found: query([N], changed(N)) }, ({ found }) => numbersOf(found).sort());
    world.runSystem(look);
    world.query([mut(N)]).each((value) => {
      if (value.n === 1) value.at.y = 5;
      if (value.n === 4) value.double();
    });
    expect(world.runSystem(look)).toEqual([1, 8]);
  });

  test("a system does not see its own writes, but sees its commands", () => {
    const [world] = worldOf(1);
    const grow = system(
      "grow",
      { found: query([mut(N)], changed(N)), commands: ecs.commands(), spawn: ecs.input() },
      ({ found, commands, spawn }) => {
        found.each((value) => value.double());
        if (spawn) commands.spawn(N({ n: 5 }));
      },
    );
    for (const spawn of [true, false, false]) world.runSystem(grow, spawn);
    expect(numbersOf(world.query([N]))).toEqual([2, 10]);
  });

  test("each can nest over one query, and goes on after a throw", () => {
    const [world] = worldOf(1, 3, 2);
    const all = world.query([N]);
    expect(() => all.each(() => JSON.parse("{"))).toThrow(SyntaxError);
    const pairs = [];
    all.each((a) => all.each((b) => a.n < b.n && pairs.push(`${a.n}${b.n}`)));
    expect(pairs.sort()).toEqual(["12", "13", "23"]);
    world.spawn();
  });

  test("each sees tables and sparse sets that have grown", () => {
    const [world, first] = worldOf(1);
    world.insert(first, Rare(1));
    const sum = () => {
      let total = 0;
      world.query([N, mut(Rare)]).each(({ n }, rare) => (total += n * rare.value++));
      return total;
    };
    expect(sum()).toBe(1);
    world.spawnBatch(100, [N({ n: 2 }), Rare(3)]);
    expect([sum(), sum()]).toEqual([602, 803]);
  });

  test("chunks hands out the runs that pass a row filter", () => {
    const [world, , b, c] = worldOf(1, 3, 5, 7);
    world.insertBatch([b, c], Rare);
    const runs = [];
    world
      .query([Entity, N, ecs.has(Tag)], without(Rare))
      .chunks((ids, { n }, tagged, { start, end }) => runs.push([ids[start], [...n.slice(start, end)], tagged]));
    expect(runs).toEqual([
      [1, [1], false],
      [4, [7], false],
    ]);
    expect(errorOf(() => world.query([Rare]).chunks(() => {})).code).toBe("query-invalid");
  });

  test("get, expect, getMany and single", () => {
    const [world, a, b] = worldOf(1, 2);
    const odd = world.query([mut(N)], without(Tag));
    expect([odd.get(b), odd.contains(a), odd.single()[0].n]).toEqual([undefined, true, 1]);
    expect(errorOf(() => odd.expect(b)).message).toBe(
      "Entity 2v0 does not match the query [mut(N)]: it fails without(Tag). [query-mismatch]",
    );
    const [[first], [second]] = world.query([mut(N)]).getMany([a, b]);
    [first.n, second.n] = [second.n, first.n];
    expect(numbersOf(world.query([N]).getMany([a, b, a]))).toEqual([2, 1, 2]);
    expect(errorOf(() => odd.getMany([a, a])).code).toBe("entity-repeated");
    expect(errorOf(() => world.query([N]).single()).message).toContain("but 2 do");
    world.despawn(a);
    expect(errorOf(() => odd.expect(a)).code).toBe("entity-despawned");
  });

  test("eachOf writes through unique lists and sets, and refuses repeats", () => {
    const [world, a, b, c] = worldOf(1, 2, 3);
    const writer = world.query([mut(N)], without(Tag));
    writer.eachOf(ecs.UniqueEntityList.from([c, b]), (value) => value.double());
    writer.eachOf(new ecs.EntitySet([a, c, a]), (value) => value.double());
    expect(errorOf(() => writer.eachOf([a, c, a], (value) => value.double())).message).toContain("at both [0] and [2]");
    const seen = [];
    world.query([N]).eachOf([c, a, c], ({ n }) => seen.push(n));
    expect(seen).toEqual([12, 2, 12]);
  });

  test("sorted iteration and combinations", () => {
    const [world] = worldOf(3, 4, 1, 2);
    const all = world.query([N]);
    expect(numbersOf(all.sortedBy(({ n }) => n))).toEqual([1, 2, 3, 4]);
    expect(numbersOf(all.sorted(([a], [b]) => b.n - a.n))).toEqual([4, 3, 2, 1]);
    const choices = (size) => [...all.combinations(size)].map((items) => numbersOf(items).sort().join("")).sort();
    expect([choices(2), choices(3), choices(5)]).toEqual([
      ["12", "13", "14", "23", "24", "34"],
      ["123", "124", "134", "234"],
      [],
    ]);
  });

  test("a lens keeps its source's entities and never widens access", () => {
    const [world, a] = worldOf(1, 2, 3);
    world.insert(a, Bag, ecs.Disabled);
    const source = world.query([Entity, mut(N), ecs.optional(Bag)], without(Tag), ecs.allow(ecs.Disabled));
    expect(numbersOf(source.lens([N])).sort()).toEqual([1, 3]);
    expect(numbersOf(source.lens([mut(N), Bag]))).toEqual([1]);
    expect(numbersOf(source.readOnly().lens([N], without(Bag)))).toEqual([3]);
    const widenings = [
      () => source.lens([mut(Bag)]),
      () => source.lens([Rare]),
      () => source.readOnly().lens([mut(N)]),
      () => source.lens([N], changed(Rare)),
    ];
    for (const widen of widenings) expect(errorOf(widen).code).toBe("lens-widens");
    expect(world.query([N], without(Tag)).lens([N], ecs.allow(ecs.Disabled)).count()).toBe(1);
  });

  test("disabled entities show only in queries that mention them", () => {
    const [world, a] = worldOf(1, 3);
    world.insert(a, ecs.Disabled);
    const counts = [
      world.query([N]),
      world.query([N], withAll(ecs.Disabled)),
      world.query([N, ecs.has(ecs.Disabled)]),
    ].map((found) => found.count());
    expect([counts, world.get(a, N).n]).toEqual([[1, 1, 2], 1]);
  });

  test("read-only cursors refuse writes", () => {
    const [world, a] = worldOf(1);
    const writes = [(value) => (value.n = 2), (value) => (value.at.x = 2), (value) => value.double()];
    for (const write of writes) {
      expect(errorOf(() => world.query([N]).each(write)).code).toBe("read-only");
      expect(errorOf(() => write(world.get(a, N))).code).toBe("read-only");
    }
    expect(world.copyOf(a, N)).toEqual({ n: 1, at: { x: 0, y: 0 } });
  });

  test("changing structure in mid-iteration is an error", () => {
    const [world, a] = worldOf(1, 3);
    const all = world.query([N]);
    for (const change of [
      () => world.spawn(),
      () => world.despawn(a),
      () => world.insert(a, Tag),
      () => world.remove(a, N),
    ]) {
      expect(errorOf(() => all.each(change)).code).toBe("structure-locked");
      expect(errorOf(() => all.chunks(change)).code).toBe("structure-locked");
    }
    expect(
      errorOf(() => {
        for (const _ of all) world.spawn(N);
      }).code,
    ).toBe("structure-locked");
    world.query([Entity]).each((entity) => world.commands.despawn(entity));
    world.flush();
    expect(world.entityCount).toBe(0);
  });

  test("for…of refuses the change itself, and an abandoned loop does not lock the world for good", () => {
    const [world, a] = worldOf(1, 3);
    const all = world.query([mut(N)]);
    for (const loop of [all, all.combinations(1)]) {
      for (const _ of loop) expect(errorOf(() => world.despawn(a)).code).toBe("structure-locked");
    }
    const abandoned = world.runSystem(
      system("peek", { all: query([N]) }, ({ all }) => {
        const items = all[Symbol.iterator]();
        items.next();
        return items;
      }),
    );
    world.despawn(a);
    expect(errorOf(() => abandoned.next()).code).toBe("structure-locked");
    expect(world.locks).toBe(0);
  });

  test("a write through a world query's cursor is seen, however much later it comes", () => {
    const [world, a] = worldOf(1, 3);
    const look = system("look", { found: query([N], changed(N)) }, ({ found }) => numbersOf(found));
    const [kept] = world.query([mut(N)]).get(a);
    world.runSystem(look);
    kept.n = 9;
    expect(world.runSystem(look)).toEqual([9]);
  });

  test("a queued batch makes its bundles at once", () => {
    const [world] = worldOf(1, 3);
    world.query([N]).each((value) => world.commands.spawnBatch(2, (i) => N({ n: value.n * 10 + i })));
    world.flush();
    expect(numbersOf(world.query([N]))).toEqual([1, 3, 10, 11, 30, 31]);
  });

  test("a loop over Children can despawn them", () => {
    const world = new World();
    const parent = world.spawn(ecs.Children.spawn(N, N, N, N));
    for (const child of world.get(parent, ecs.Children).value) world.despawn(child);
    expect(world.entityCount).toBe(1);
  });

  test("removals are read once, by each reader, for two frames", () => {
    const [world, a, b, c] = worldOf(1, 2, 3);
    const reader = (name) => system(name, { gone: ecs.removed(N) }, ({ gone }) => gone.read());
    const [eager, slow] = [reader("eager"), reader("slow")];
    world.runSystem(eager);
    world.remove(a, N);
    world.despawn(b);
    world.clearTrackers();
    expect([world.runSystem(eager), world.runSystem(eager)]).toEqual([[a, b], []]);
    world.despawnBatch([c]);
    world.clearTrackers();
    expect(world.runSystem(slow)).toEqual([c]);
  });
});

describe("in development", () => {
  test("a cursor kept past its turn, its system or a structural change is an error", () => {
    const [world, a] = worldOf(1, 3);
    const kept = [];
    world.query([N]).each((value) => kept.push(value, value.at));
    expect(errorOf(() => kept[0].n).message).toContain("its turn in `each` had ended");
    expect(errorOf(() => kept[1].x).code).toBe("cursor-stale");
    const escaped = world.runSystem(system("leak", { all: query([N]) }, ({ all }) => all.get(a)[0]));
    expect(errorOf(() => escaped.n).message).toContain("its system had finished");
    const [pinned] = world.query([N]).get(a);
    world.insert(a, Tag);
    expect(errorOf(() => pinned.n).message).toContain("added or removed");
  });

  test("read-only access reaches into lists, maps and raw columns", () => {
    const world = new World();
    const entity = world.spawn(N({ n: 1 }), Bag({ items: [{ n: 1 }] }));
    const writes = [
      ({ items }) => items.push({ n: 2 }),
      ({ items }) => (items[0].n = 2),
      ({ items }) => items.forEach((item) => item.n++),
      ({ byName }) => byName.set("a", 1),
    ];
    for (const write of writes) expect(errorOf(() => world.query([Bag]).each(write)).code).toBe("read-only");
    expect(errorOf(() => world.query([N]).chunks(({ n }) => n.fill(9))).code).toBe("read-only");
    expect([world.copyOf(entity, N).n, world.copyOf(entity, Bag).items]).toEqual([1, [{ n: 1 }]]);
  });
});

test.each([
  [() => query([N, without(Tag)]), "filters follow the array"],
  [() => query([N], Tag), "Write withAll(Tag)"],
  [() => query(N), "takes an array of terms"],
  [() => query([N({ n: 1 })]), "the component value N"],
  [() => new World().query([mut(N), N]), "has both mut(N) and N"],
  [() => new World().query([mut(N), mut(N)]), "has both mut(N) and mut(N)"],
])("a malformed query says what to write: %s", (make, words) => {
  expect(errorOf(make).message).toContain(words);
});

test("an entity set gives a list in the order of insertion", () => {
  const [, a, b] = worldOf(1, 2);
  expect([...new ecs.EntitySet([b, a, b]).toList()]).toEqual([b, a]);
});
