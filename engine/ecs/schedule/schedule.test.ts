import fc from "fast-check";
import { expect, test } from "vitest";
import * as ecs from "../../entries/ecs.ts";
import { errorOf } from "../testing/modes.ts";

const { App, Update, World, chain, commands, component, condition, group, mut, query, system, systemSet } = ecs;

const N = component("test::N", ecs.i32());
const Tag = component("test::Tag");
const [Early, Late, Empty] = ["EarlySystems", "LateSystems", "EmptySystems"].map(systemSet);

const log = [];
const logger = (name, params = {}) => system(name, params, () => log.push(name));
const [a, b, c, d] = [..."abcd"].map((name) => logger(name));
const create = () => new World().schedules.get(Update);
function order(schedule) {
  log.length = 0;
  schedule.run();
  return log.join("");
}

test.each([
  ["as added, where nothing decides", [c, a, b], [], "cab"],
  ["before and after", [a.after(c), b, c.after("b"), d.before(b)], [], "dbca"],
  ["chains of groups", [d.after(a), chain([c, b], [], a)], [], "cbad"],
  ["sets", [a.inSet(Late), group(b, c).inSet(Early)], [Early.before(Late)], "bca"],
  ["through a set with no systems", [a.inSet(Late), b.inSet(Early)], [chain(Early, Empty, Late)], "ba"],
  ["nested sets", [a.after(Late), b.inSet(Early)], [Early.inSet(Late)], "ba"],
  ["past a rule about a system that is absent", [a.after(d), b], [], "ab"],
  ["by name, not by object", [a.after(logger("b")), b], [], "ba"],
])("systems run %s", (_, systems, sets, expected) => {
  expect(order(create().addSystems(systems).configureSets(sets))).toBe(expected);
});

test("a group's or set's condition is asked once a run; a distributed one for each member", () => {
  const counted = condition("counted", {}, () => log.push("?") > 0);
  const never = condition("never", {}, () => false);
  expect(order(create().addSystems(group(a, b).runIf(counted), group(c, d).distributiveRunIf(counted)))).toBe(
    "?ab?c?d",
  );
  expect(
    order(create().addSystems(a.inSet(Early).runIf(counted), b).configureSets(Early.inSet(Late), Late.runIf(never))),
  ).toBe("?b");
});

test("sync points are placed where an ordered system must see commands, and shared", () => {
  const spawner = (name) => system(name, { commands: commands() }, ({ commands }) => commands.spawn(N));
  const counter = (name) => system(name, { all: query([N]) }, ({ all }) => log.push(all.count()));
  const schedule = create().addSystems(
    chain(spawner("s1"), counter("c1")),
    chain(spawner("s2"), counter("c2")),
    ecs.chainIgnoreDeferred(spawner("s3"), counter("c3")),
  );
  expect(order(schedule)).toBe("033");
  const { systems, dependencies } = schedule.describe();
  expect(systems.map(({ name }) => name)).toEqual(["s1", "s2", "s3", "c3", "applyDeferred", "c1", "c2"]);
  expect(dependencies).toContainEqual([{ system: 4 }, { system: 6 }]);
});

test("a cycle is printed step by step, and the schedule can still be described", () => {
  const schedule = create().addSystems(d.after(a), a.before(b), b.inSet(Early), c.after(Early).before(a));
  const { message } = errorOf(() => schedule.run());
  expect(message.split("\n").slice(1, -1).sort()).toEqual([
    '  set EarlySystems runs before system "c"',
    '  system "a" runs before system "b"',
    '  system "b" is in set EarlySystems',
    '  system "c" runs before system "a"',
  ]);
  const { error, systems, dependencies } = schedule.describe();
  expect([`${error} [schedule-cycle]`, systems.length, dependencies.length]).toEqual([message, 4, 4]);
});

test.each([
  ["a system before itself", (s) => s.addSystems(a.before(a))],
  ["a system before its own set", (s) => s.addSystems(a.inSet(Early).before(Early))],
  ["sets inside each other", (s) => s.configureSets(Early.inSet(Late), Late.inSet(Early))],
])("%s is a cycle", (_, fill) => {
  expect(errorOf(() => fill(create()).run()).code).toBe("schedule-cycle");
});

test("ambiguities follow from access, and can be waived", () => {
  const writer = logger("writer", { all: query([mut(N)], ecs.withAll(Tag)) });
  const reader = logger("reader", { all: query([N]) });
  const apart = logger("apart", { all: query([N], ecs.without(Tag)) });
  const count = (...systems) => create().addSystems(systems).describe().ambiguities.length;
  expect([
    count(writer, reader, apart),
    count(chain(writer, a, reader)),
    count(
      ecs.exclusiveSystem("all", () => {}),
      a,
    ),
  ]).toEqual([1, 0, 1]);
  expect([
    count(writer.ambiguousWith(reader), reader),
    count(writer.inSet(Early), reader.ambiguousWith(Early)),
    count(writer, reader.ambiguousWithAll()),
  ]).toEqual([0, 0, 0]);

  const world = new World();
  const schedule = world.schedules.get(Update).addSystems(writer, reader);
  schedule.onAmbiguity = "error";
  expect(errorOf(() => schedule.run()).message).toContain(
    '"writer" and "reader" contest N; settle it with reader.after(writer)',
  );
  world.schedules.allowAmbiguous(N);
  expect(order(schedule)).toBe("writerreader");
});

test("plugins may each have a system of one name, and a path tells them apart", () => {
  const setUp = (name) =>
    ecs.plugin(name, (app) =>
      app.addSystems(
        Update,
        system("setUp", {}, () => log.push(name)),
      ),
    );
  const app = () => new App().addPlugins(setUp("x"), setUp("y"));
  expect(order(app().addSystems(Update, a.before("y::setUp").after("x::setUp")).world.schedules.get(Update))).toBe(
    "xay",
  );
  expect(errorOf(() => app().addSystems(Update, a.before("setUp")).update()).message).toContain(
    'could be "x::setUp" or "y::setUp"',
  );
});

test("a refused call adds nothing", () => {
  const schedule = create().addSystems(a);
  expect(errorOf(() => schedule.addSystems(b, a)).code).toBe("schedule-name");
  expect(errorOf(() => schedule.addSystems(c, () => {})).message).toContain("Declare it with system()");
  expect(order(schedule)).toBe("a");
});

test("random schedules keep every rule, sync every ordered command, and report exactly the unordered conflicts", () => {
  const SYSTEMS = 7;
  const NODES = SYSTEMS + 3;
  const pair = fc.tuple(fc.nat(NODES - 1), fc.nat(NODES - 1));
  const traits = fc.array(fc.record({ set: fc.nat(5), access: fc.nat(2), spawns: fc.boolean() }), {
    minLength: SYSTEMS,
    maxLength: SYSTEMS,
  });
  let acyclic = 0;
  const property = fc.property(traits, fc.array(pair, { maxLength: 7 }), (systems, rules) => {
    // The model: each node is an interval, and reachability is found by brute force.
    const reach = Array.from({ length: NODES * 2 }, () => new Set());
    for (let node = 0; node < NODES; node++) reach[node * 2].add(node * 2 + 1);
    systems.forEach(
      ({ set }, i) => set < 3 && (reach[(SYSTEMS + set) * 2].add(i * 2), reach[i * 2 + 1].add((SYSTEMS + set) * 2 + 1)),
    );
    for (const [from, to] of rules) reach[from * 2 + 1].add(to * 2);
    for (const targets of reach)
      for (const target of targets) for (const further of reach[target]) targets.add(further);
    const precedes = (i, j) => reach[i * 2 + 1].has(j * 2);

    const ran = [];
    const applied = new Set();
    const node = (i) => (i < SYSTEMS ? String(i) : systemSet(String(i)));
    const ordered = (item, i) => item.before(...rules.filter(([from]) => from === i).map(([, to]) => node(to)));
    const schedule = create();
    systems.forEach(({ set, access, spawns }, i) => {
      const params = { all: query([[], [N], [mut(N)]][access]), ...(spawns && { commands: commands() }) };
      const declared = system(String(i), params, ({ commands }) => {
        ran.push([i, new Set(applied)]);
        commands?.queue(() => applied.add(i));
      });
      schedule.addSystems(ordered(set < 3 ? declared.inSet(node(SYSTEMS + set)) : declared, i));
    });
    for (let i = SYSTEMS; i < NODES; i++) schedule.configureSets(ordered(node(i), i));

    if (reach.some((targets, point) => targets.has(point)))
      return void expect(errorOf(() => schedule.run()).code).toBe("schedule-cycle");
    acyclic++;
    schedule.run();
    const conflicts = [];
    ran.forEach(([later, seen], position) => {
      for (const [earlier] of ran.slice(0, position)) {
        expect(precedes(later, earlier)).toBe(false);
        if (precedes(earlier, later)) expect(seen.has(earlier)).toBe(systems[earlier].spawns);
        else if (systems[earlier].access * systems[later].access >= 2) conflicts.push(`${earlier}${later}`);
      }
    });
    const described = schedule.describe();
    expect(
      described.ambiguities.map((found) => found.systems.map((i) => described.systems[i].name).join("")).sort(),
    ).toEqual(conflicts.sort());
    expect([ran.length, applied.size]).toEqual([SYSTEMS, systems.filter(({ spawns }) => spawns).length]);
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
  expect(acyclic).toBeGreaterThan(100);
});

test("the IgnoreDeferred rules order systems without a sync point", () => {
  const spawn = logger("s", { commands: commands() });
  const names = (...systems) =>
    create()
      .addSystems(systems)
      .describe()
      .systems.map(({ name }) => name);
  expect(names(a, spawn.before(a))).toEqual(["s", "applyDeferred", "a"]);
  expect(names(a, spawn.beforeIgnoreDeferred(a))).toEqual(["s", "a"]);
  expect(names(a.afterIgnoreDeferred(spawn), spawn)).toEqual(["s", "a"]);
});
