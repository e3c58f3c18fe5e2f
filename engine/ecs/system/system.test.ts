import { describe, expect, test, vi } from "vitest";
import * as ecs from "../../entries/ecs.ts";
import { errorOf } from "../testing/modes.ts";

const {
  Update,
  World,
  chain,
  commands,
  component,
  i32,
  input,
  local,
  mut,
  query,
  res,
  resMut,
  system,
  withAll,
  without,
} = ecs;

const N = component("test::N", i32());
const [A, B] = [component("test::A"), component("test::B")];
const Score = ecs.resource("test::Score", i32());
const Note = ecs.message("test::Note", i32());

function scheduled(...systems) {
  const world = new World();
  world.schedules.get(Update).addSystems(...systems);
  return [world, () => world.runSchedule(Update)];
}

describe("access within a system", () => {
  const add = (params) => () => scheduled(system("s", params, () => {}));

  test.each([
    ["a write and a read", { a: query([mut(N)]), b: query([N], withAll(A)) }],
    ["a write and a change filter", { a: query([mut(N)]), b: query([], ecs.changed(N)) }],
    ["an optional write", { a: query([ecs.optional(mut(N))]), b: query([N]) }],
    ["an alternative that overlaps", { a: query([mut(N)], ecs.or(withAll(A), withAll(B))), b: query([N], without(A)) }],
    [
      "a related entity's ticks",
      { a: query([mut(N)], withAll(A)), b: query([], without(A), ecs.relatedTo(ecs.ChildOf, ecs.changed(N))) },
    ],
    ["a resource", { a: resMut(Score), b: ecs.optional(res(Score)) }],
    ["messages", { a: ecs.messageWriter(Note), b: ecs.messageReader(Note) }],
    ["a set and its neighbour", { a: ecs.paramSet({ x: query([mut(N)]) }), b: query([N]) }],
    ["a composite and its neighbour", { a: ecs.systemParam({ x: resMut(Score) }), b: res(Score) }],
    ["the world and a part of it", { a: ecs.exclusive(), b: query([N]) }],
  ])("conflicts for %s", (_, params) => {
    expect(errorOf(add(params)).code).toBe("access-conflict");
  });

  test.each([
    ["two reads", { a: query([N]), b: query([N]) }],
    ["With against Without", { a: query([mut(N)], withAll(A)), b: query([mut(N)], without(A)) }],
    ["a fetched component against Without", { a: query([mut(N), A]), b: query([N], without(A)) }],
    [
      "every alternative excluded",
      { a: query([mut(N)], ecs.or(withAll(A), withAll(B))), b: query([N], without(A, B)) },
    ],
    ["disabled against enabled", { a: query([mut(N)]), b: query([mut(N)], withAll(ecs.Disabled)) }],
    ["has", { a: query([mut(N)]), b: query([ecs.has(N)]) }],
    ["a set", { a: ecs.paramSet({ x: query([mut(N)]), y: query([N]) }) }],
  ])("is allowed for %s", (_, params) => {
    expect(add(params)).not.toThrow();
  });

  test("the error names the system, the parameters, the type and the fix", () => {
    expect(errorOf(add({ players: query([mut(N)]), all: query([N]) })).message).toBe(
      'In system "s", "players" writes N and "all" reads it too. Make the queries disjoint, with withAll(Marker) on one and without(Marker) on the other, or put them in a paramSet. [access-conflict]',
    );
    expect(errorOf(add({ score: Score })).message).toContain("not a parameter");
  });
});

describe("parameters", () => {
  test("single and populated pass over the system quietly", () => {
    const log = [];
    const [world, run] = scheduled(
      system("one", { only: ecs.single([N]) }, ({ only: [n] }) => log.push(`one ${n.value}`)),
      system("some", { all: ecs.populated([N]) }, ({ all }) => log.push(`some ${all.count()}`)),
    );
    for (const n of [5, 6, 7]) {
      run();
      world.spawn(N(n));
    }
    expect(log).toEqual(["one 5", "some 1", "some 2"]);
  });

  test("a missing resource is an error, unless it is optional, a result or ifAvailable", () => {
    const log = [];
    const [world, run] = scheduled(
      system(
        "lenient",
        { a: ecs.optional(res(Score)), b: ecs.result(res(Score)), c: ecs.result(ecs.single([N])) },
        ({ a, b, c }) => log.push(a?.value, b.ok ? b.value.value : b.error.code, c.error.message),
      ),
      system("patient", { score: ecs.ifAvailable(res(Score)) }, () => log.push("patient")),
      system("strict", { score: res(Score) }, () => log.push("strict")),
    );
    expect(errorOf(run).message).toContain(
      'System "strict" cannot run without its parameter "score": The resource Score does not exist.',
    );
    expect(log.splice(0)).toEqual([
      undefined,
      "parameter-unavailable",
      "0 entities match the query [N]. [parameter-unavailable]",
    ]);
    world.insertResource(Score(3));
    run();
    expect(log.toSpliced(2, 1)).toEqual([3, 3, "patient", "strict"]);
  });

  test("each use of a system has its own locals", () => {
    const counts = [];
    const count = system("count", { state: local(() => ({ n: 0 })) }, ({ state }) => counts.push(++state.n));
    const [, run] = scheduled(count, count.named("again"));
    run();
    run();
    expect(counts).toEqual([1, 1, 2, 2]);
  });

  test("a set gives conflicting parameters one at a time", () => {
    const world = new World();
    world.spawnBatch(2, N(2));
    const sum = system("sum", { set: ecs.paramSet({ write: query([mut(N)]), read: query([N]) }) }, ({ set }) => {
      set.write().each((n) => n.value++);
      return [...set.read()].map(([n]) => n.value);
    });
    expect(world.runSystem(sum)).toEqual([3, 3]);
  });

  test("a composite parameter applies its deferred state at the sync point", () => {
    const tally = ecs.systemParam(
      {
        all: query([N]),
        pending: ecs.deferred(
          () => [],
          (pending, world) => world.insertResource(Score(pending.pop())),
        ),
      },
      ({ all, pending }) => ({ record: () => pending.push(all.count()) }),
    );
    const seen = [];
    const look = (name) => system(name, { score: ecs.optional(res(Score)) }, ({ score }) => seen.push(score?.value));
    const record = system("record", { tally }, ({ tally }) => tally.record());
    const [world, run] = scheduled(record, look("unordered"), look("after").after(record));
    world.spawnBatch(3, N);
    run();
    expect(seen).toEqual([undefined, 3]);
  });

  test("each reader sees each message once, for two updates", () => {
    const world = new World();
    const reader = (name) => system(name, { notes: ecs.messageReader(Note) }, ({ notes }) => notes.read());
    const [eager, slow] = [reader("eager"), reader("slow")];
    const write = system("write", { notes: ecs.messageWriter(Note), n: input() }, ({ notes, n }) => notes.write(n));
    const seen = [1, 2, 3].map((n) => {
      world.updateMessages();
      world.runSystem(write, n);
      return world.runSystem(eager);
    });
    expect([seen, world.runSystem(slow), world.runSystem(slow)]).toEqual([[[1], [2], [3]], [2, 3], []]);
  });
});

describe("kinds of system", () => {
  test("piped systems pass output on, and may conflict with each other", () => {
    const world = new World();
    world.initResource(Score(4));
    const read = system("read", { score: res(Score), by: input() }, ({ score, by }) => score.value * by);
    const write = system(
      "write",
      { score: resMut(Score), value: input() },
      ({ score, value }) => (score.value = value),
    );
    expect([world.runSystem(read.pipe(write), 3), world.resource(Score).value]).toEqual([12, 12]);
  });

  test("an exclusive system changes structure at once, and sees changes since its last run but not its own", () => {
    const seen = [];
    const [world, run] = scheduled(
      ecs.exclusiveSystem("all", (world) => {
        seen.push(world.query([N], ecs.added(N)).count());
        world.spawn(N);
      }),
    );
    run();
    world.spawnBatch(2, N);
    run();
    run();
    expect(seen).toEqual([0, 2, 0]);
  });

  test("a one-shot system runs from commands, and cannot run inside itself", () => {
    const world = new World();
    const make = system("make", { commands: commands(), n: input() }, ({ commands, n }) => commands.spawn(N(n)));
    world.commands.runSystem(make, 7);
    world.flush();
    expect(world.query([N]).single()[0].value).toBe(7);
    const loop = ecs.exclusiveSystem("loop", (inner) => inner.runSystem(loop));
    expect(errorOf(() => world.runSystem(loop)).message).toContain("cannot run inside itself");
  });

  test("an async system is refused", () => {
    expect(errorOf(scheduled(system("wait", {}, async () => {}))[1]).message).toContain("cannot be async");
  });
});

describe("errors", () => {
  test("a command on a despawned entity names the entity and both systems, and the other commands apply", () => {
    const [world, run] = scheduled(
      system("reaper", { commands: commands() }, ({ commands }) => commands.despawn(victim)),
      system("medic", { commands: commands() }, ({ commands }) => {
        commands.tryInsert(victim, A);
        commands.insert(victim, A);
        commands.spawn(B);
      }),
    );
    const victim = world.spawn();
    expect(errorOf(run).message).toBe(
      'The command "insert" from system "medic" failed: Entity 1v0 was despawned by system "reaper" at tick 3. [command-failed]',
    );
    expect(world.query([B]).count()).toBe(1);
  });

  test("despawning twice only warns", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const world = new World();
    const entity = world.spawn();
    for (const despawn of ["despawn", "tryDespawn", "despawn"]) world.commands[despawn](entity);
    world.flush();
    expect(warn.mock.calls).toEqual([[expect.stringContaining("Entity 1v0 was despawned outside any system")]]);
    warn.mockRestore();
  });

  test("a system that throws in mid-iteration is named, stops the schedule, and leaves the world usable", () => {
    let broken = true;
    let later = 0;
    const [world, run] = scheduled(
      chain(
        system("rash", { all: query([N]), commands: commands() }, ({ all, commands }) => {
          commands.spawn(A);
          all.each(() => broken && JSON.parse("{"));
        }),
        system("later", {}, () => later++),
      ),
    );
    world.spawn(N);
    const error = errorOf(run);
    expect([error.code, error.cause instanceof SyntaxError, later, world.query([A]).count()]).toEqual([
      "system-failed",
      true,
      0,
      1,
    ]);
    expect(error.message).toMatch(/^System "rash" threw: /);
    broken = false;
    run();
    expect(later).toBe(1);
  });

  test("a handler that does not throw lets the schedule go on", () => {
    const log = [];
    const [world, run] = scheduled(
      chain(
        system("rash", { commands: commands() }, ({ commands }) => {
          commands.queue(function explode() {
            throw new Error("bang");
          });
          throw "oops";
        }),
        system("later", {}, () => log.push("later")),
      ),
    );
    world.errorHandler = ({ message }, context) => log.push([message, context]);
    run();
    expect(log).toEqual([
      ['System "rash" threw: oops [system-failed]', { severity: "error", system: "rash" }],
      ['The command "explode" from system "rash" failed: bang [command-failed]', { severity: "error", system: "rash" }],
      "later",
    ]);
  });

  test("a failure in a nested schedule is reported once, as the inner system's", () => {
    const Inner = ecs.schedule("Inner");
    const [world, run] = scheduled(ecs.exclusiveSystem("outer", (inner) => inner.runSchedule(Inner)));
    world.schedules.get(Inner).addSystems(system("inner", {}, () => JSON.parse("{")));
    world.errorHandler = vi.fn(ecs.throwErrors);
    expect(errorOf(run).message).toMatch(/^System "inner" threw/);
    expect(world.errorHandler).toHaveBeenCalledOnce();
  });
});

describe("run conditions", () => {
  const asked = [];
  const fixed = (answer) => ecs.condition(String(answer), {}, () => (asked.push(answer), answer));
  function ask(condition, world = new World()) {
    let ran;
    const label = ecs.schedule(condition.name);
    world.schedules.get(label).addSystems(system("s", {}, () => (ran = true)).runIf(condition));
    return () => ((ran = false), world.runSchedule(label), ran);
  }

  // The answers for FF, FT, TF and TT, and how many conditions each asks.
  test.each([
    ["and", "0001", "1122"],
    ["or", "0111", "2211"],
    ["nand", "1110", "1122"],
    ["nor", "1000", "2211"],
    ["xor", "0110", "2222"],
    ["xnor", "1001", "2222"],
    ["andEager", "0001", "2222"],
    ["orEager", "0111", "2222"],
    ["nandEager", "1110", "2222"],
    ["norEager", "1000", "2222"],
  ])("%s", (name, answers, counts) => {
    const results = [0, 1, 2, 3].map((bits) => [
      Number(ask(fixed(bits > 1)[name](fixed(bits % 2 === 1)))()),
      asked.splice(0).length,
    ]);
    expect([0, 1].map((column) => results.map((row) => row[column]).join(""))).toEqual([answers, counts]);
  });

  test("the common conditions follow the world", () => {
    const world = new World();
    const conditions = {
      once: ecs.runOnce,
      exists: ecs.resourceExists(Score),
      absent: ecs.not(ecs.resourceExists(Score)),
      added: ecs.resourceAdded(Score),
      changed: ecs.resourceChanged(Score),
      removed: ecs.resourceRemoved(Score),
      either: ecs.resourceChangedOrRemoved(Score),
      high: ecs.resourceMatches(Score, ({ value }) => value > 1),
      flipped: ecs.conditionChanged(ecs.anyWithComponent(A)),
      message: ecs.onMessage(Note),
      any: ecs.anyWithComponent(A),
      lost: ecs.anyComponentRemoved(A),
    };
    const askers = Object.entries(conditions).map(([name, condition]) => [name, ask(condition, world)]);
    const holding = () => askers.flatMap(([name, run]) => (run() ? name : [])).join(" ");
    expect(holding()).toBe("once absent");
    world.initResource(Score);
    const entity = world.spawn(A);
    expect(holding()).toBe("exists added changed either flipped any");
    world.resourceMut(Score).value = 2;
    world.writeMessage(Note);
    expect(holding()).toBe("exists changed either high message any");
    world.removeResource(Score);
    world.despawn(entity);
    expect(holding()).toBe("absent removed either flipped lost");
    expect(holding()).toBe("absent");
  });

  test("a condition that writes is refused", () => {
    expect(errorOf(() => ask(ecs.condition("sly", { score: resMut(Score) }, () => true))).message).toContain(
      '"sly" writes to the world',
    );
  });
});

test("a condition's missing resource is reported through combinators too", () => {
  const strict = ecs.condition("strict", { time: res(ecs.Time) }, () => true);
  const [, run] = scheduled(system("s", {}, () => {}).runIf(ecs.not(strict)));
  expect(errorOf(run).message).toContain("The resource Time does not exist. Add TimePlugin to the app.");
});

test("one system's error does not cut another's deferred changes short", () => {
  const spawner = ecs.deferred(
    () => ({}),
    (_, world) => [1, 2, 3].forEach((n) => world.spawn(N(n))),
  );
  const [world, run] = scheduled(
    system("innocent", { spawner }, () => {}),
    system("guilty", {}, () => JSON.parse("{")),
  );
  expect(errorOf(run).message).toMatch(/^System "guilty" threw/);
  expect(world.entityCount).toBe(3);
});

test("queued work for entities that are gone spares the rest", () => {
  const world = new World();
  const severities = [];
  world.errorHandler = (_, { severity }) => severities.push(severity);
  const [a, b] = world.spawnBatch(2, N);
  world.commands.despawn(a);
  world.commands.triggerOn(a, ecs.entityEvent("test::Poke"));
  world.commands.despawnBatch([a, b]);
  world.commands.runSystem(system("lonely", { only: ecs.single([N]) }, () => {}));
  world.flush();
  expect([world.entityCount, severities]).toEqual([0, ["warning"]]);
});

test("ordering against a misspelt name warns", () => {
  const [world, run] = scheduled(system("draw", {}, () => {}).after("mvoe"));
  world.errorHandler = vi.fn();
  run();
  expect(world.errorHandler.mock.calls[0][0].message).toContain(
    '"draw" refers to "mvoe", but schedule Update has no such system',
  );
});
