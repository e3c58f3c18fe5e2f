import { expect, test } from "vitest";
import * as ecs from "../../entries/ecs.ts";
import { errorOf } from "../testing/modes.ts";

const { ChildOf, World, commands, component, i32, on, system } = ecs;

const Ping = ecs.event("test::Ping", { count: i32() });
const Hit = ecs.entityEvent("test::Hit", { damage: i32() }, { propagate: ChildOf });
const Armour = component("test::Armour", i32());

test("observers run at once, in order, and see each other's changes to the event", () => {
  const world = new World();
  const add = system("add", { ping: on(Ping) }, ({ ping }) => (ping.event.count += 1));
  world.addObserver(add);
  world.addObserver(system("double", { ping: on(Ping) }, ({ ping }) => (ping.event.count *= 2)));
  expect(world.trigger(Ping, { count: 2 })).toEqual({ count: 6 });
  world.removeObserver(add);
  expect(world.trigger(Ping, { count: 2 })).toEqual({ count: 4 });
});

test("an entity event goes up the relationship until an observer stops it", () => {
  const world = new World();
  const top = world.spawn(Armour(0));
  const middle = world.spawn(Armour(9), ChildOf(top));
  const leaf = world.spawn(Armour(2), ChildOf(middle));
  const log = [];
  world.observe(
    middle,
    system("own", { hit: on(Hit) }, ({ hit }) => log.push(`own ${hit.event.damage}`)),
  );
  world.addObserver(
    system("absorb", { hit: on(Hit), armour: ecs.query([Armour]) }, ({ hit, armour }) => {
      log.push(`${hit.entity} from ${hit.original}`);
      hit.event.damage -= armour.expect(hit.entity)[0].value;
      hit.propagate = hit.event.damage > 0;
    }),
  );
  world.triggerOn(leaf, Hit, { damage: 5 });
  expect(log).toEqual([`${leaf} from ${leaf}`, `${middle} from ${leaf}`, "own -6"]);
});

test("without autoPropagate an event travels only when asked", () => {
  const Knock = ecs.entityEvent("test::Knock", { pass: ecs.bool() }, { propagate: ChildOf, autoPropagate: false });
  const world = new World();
  const child = world.spawn(ChildOf(world.spawn()));
  let heard = 0;
  world.addObserver(
    system("hear", { knock: on(Knock) }, ({ knock }) => (heard++, knock.event.pass && (knock.propagate = true))),
  );
  world.triggerOn(child, Knock);
  expect(heard).toBe(1);
  world.triggerOn(child, Knock, { pass: true });
  expect(heard).toBe(3);
});

test("hooks come before observers on the way in, and after them on the way out", () => {
  const log = [];
  const stages = {
    add: ecs.onAdd,
    insert: ecs.onInsert,
    despawn: ecs.onDespawn,
    discard: ecs.onDiscard,
    remove: ecs.onRemove,
  };
  const Watched = component("test::Watched", undefined, {
    hooks: Object.fromEntries(Object.keys(stages).map((stage) => [stage, () => log.push(`${stage} hook`)])),
  });
  const world = new World();
  for (const [stage, observe] of Object.entries(stages))
    world.addObserver(system(stage, { at: observe(Watched) }, () => log.push(stage)));
  world.despawn(world.spawn(Watched));
  expect(log).toEqual([
    "add hook",
    "add",
    "insert hook",
    "insert",
    "despawn",
    "despawn hook",
    "discard",
    "discard hook",
    "remove",
    "remove hook",
  ]);
});

test("an entity's observer hears that entity alone, and ends with it", () => {
  const world = new World();
  const [a, b] = world.spawnBatch(2, Armour);
  const heard = [];
  world.observe(
    a,
    system("watch", { at: ecs.onRemove(Armour) }, ({ at }) => heard.push(at.entity)),
  );
  world.despawnBatch([b, a]);
  expect([heard, world.observers.byEntity.size]).toEqual([[a], 0]);
});

test("an observer's commands apply depth first, before the trigger returns, however long the chain", () => {
  const world = new World();
  const log = [];
  world.addObserver(
    system("count", { ping: on(Ping), commands: commands() }, ({ ping: { event }, commands }) => {
      if (event.count > 0) commands.trigger(Ping, { count: event.count - 1 });
      commands.queue(() => log.push(event.count));
    }),
  );
  world.trigger(Ping, { count: 2 });
  expect(log.splice(0)).toEqual([0, 1, 2]);
  world.trigger(Ping, { count: 20_000 });
  expect(log.length).toBe(20_001);
});

test("an observer that throws is named, and the others still run", () => {
  const world = new World();
  let ran = false;
  world.addObserver(system("broken", { ping: on(Ping) }, () => JSON.parse("{")));
  world.addObserver(system("sound", { ping: on(Ping) }, () => (ran = true)));
  expect(errorOf(() => world.trigger(Ping)).message).toContain('System "broken" threw');
  expect(ran).toBe(true);
});

test("systems are refused where they do not belong", () => {
  const world = new World();
  expect(
    errorOf(() => world.addObserver(system("x", { ping: on(Ping), world: ecs.exclusive() }, () => {}))).message,
  ).toContain("it is exclusive");
  expect(errorOf(() => world.addObserver(ecs.exclusiveSystem("x", () => {}))).message).toContain("it is exclusive");
  expect(errorOf(() => world.addObserver(system("x", {}, () => {}))).message).toContain(
    "no parameter such as on(Event)",
  );
  expect(
    errorOf(() => world.schedules.get(ecs.Update).addSystems(system("x", { ping: on(Ping) }, () => {}))).message,
  ).toContain("Use addObserver");
  expect(errorOf(() => world.trigger(Hit)).message).toContain("Use triggerOn");
});

test("an observer can have run conditions, and cannot be triggered in mid-iteration", () => {
  const world = new World();
  world.addObserver(
    system("add", { ping: on(Ping) }, ({ ping }) => ping.event.count++).runIf(ecs.anyWithComponent(Armour)),
  );
  expect(world.trigger(Ping).count).toBe(0);
  world.spawn(Armour);
  expect(world.trigger(Ping).count).toBe(1);
  expect(errorOf(() => world.query([Armour]).each(() => world.trigger(Ping))).code).toBe("structure-locked");
});
