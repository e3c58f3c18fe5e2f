import { expect, test } from "vitest";
import { errorOf } from "../ecs/testing/modes.ts";
import * as ecs from "../entries/ecs.ts";

const { FixedTime, FixedUpdate, Time, Timer, Update, VirtualTime, res, system } = ecs;

function createApp() {
  let now = 100;
  const app = new ecs.App().addPlugins(ecs.TimePlugin).insertResource(
    ecs.TimeSource(() => now),
    FixedTime({ timestep: 0.1 }),
  );
  app.update();
  return [app, (seconds) => ((now += seconds), app.update())];
}

test("fixed steps spend virtual time, and Time follows the schedule", () => {
  const [app, advance] = createApp();
  const log = [];
  const note = (name) =>
    system(name, { time: res(Time) }, ({ time }) =>
      log.push(`${name} ${time.delta.toFixed(2)} ${time.elapsed.toFixed(2)}`),
    );
  app.addSystems(FixedUpdate, note("fixed")).addSystems(Update, note("frame"));
  advance(0.05);
  advance(0.2);
  expect(log).toEqual(["frame 0.05 0.05", "fixed 0.10 0.10", "fixed 0.10 0.20", "frame 0.20 0.25"]);
  expect(app.world.resource(FixedTime).overstepFraction).toBeCloseTo(0.5);
});

test("virtual time is capped, scaled and paused, while real time goes on", () => {
  const [app, advance] = createApp();
  const virtual = app.world.resourceMut(VirtualTime);
  const deltas = [{}, { speed: 2 }, { paused: true }].map(
    (settings) => (Object.assign(virtual, settings), advance(10), virtual.delta),
  );
  expect([deltas, app.world.resource(ecs.RealTime).elapsed]).toEqual([[0.25, 0.5, 0], 30]);
});

test("a timestep of zero is refused rather than looped on", () => {
  const [app, advance] = createApp();
  app.world.resourceMut(FixedTime).timestep = 0;
  expect(errorOf(() => advance(1)).message).toContain("FixedTime.timestep is 0");
});

test("a message waits for a fixed step, however many frames come first", () => {
  const Note = ecs.message("test::Note");
  const [app, advance] = createApp();
  let heard = 0;
  app.addSystems(
    FixedUpdate,
    system("hear", { notes: ecs.messageReader(Note) }, ({ notes }) => (heard += notes.read().length)),
  );
  app.world.writeMessage(Note);
  for (let i = 0; i < 50; i++) advance(0.01);
  expect([heard, app.world.messageReader(Note).length]).toEqual([1, 0]);
});

test("a one-off timer finishes once and stays finished", () => {
  const timer = Timer.once(1);
  expect(Array.from({ length: 11 }, () => Timer.tick(timer, 0.1)).indexOf(true)).toBe(9);
  expect([timer.finished, timer.timesFinished, Timer.fraction(timer), Timer.remaining(timer)]).toEqual([true, 0, 1, 0]);
  Timer.reset(timer);
  timer.paused = true;
  expect([Timer.tick(timer, 5), timer.elapsed]).toEqual([false, 0]);
});

test("a repeating timer in a component counts every finish and keeps the remainder", () => {
  const Gun = ecs.component("test::Gun", { cooldown: ecs.timer({ duration: 2, repeating: true }) });
  const world = new ecs.World();
  const { cooldown } = world.getMut(world.spawn(Gun), Gun);
  expect([Timer.tick(cooldown, 5), cooldown.timesFinished, cooldown.elapsed]).toEqual([true, 2, 1]);
  expect([Timer.tick(cooldown, 0.5), cooldown.finished]).toEqual([false, false]);
});

test("timers serve as run conditions", () => {
  const [app, advance] = createApp();
  const runs = { often: 0, once: 0 };
  const count = (name) => system(name, {}, () => runs[name]++);
  app.addSystems(Update, count("often").runIf(ecs.onTimer(0.5)), count("once").runIf(ecs.onceAfterDelay(0.5)));
  for (let i = 0; i < 8; i++) advance(0.25);
  expect(runs).toEqual({ often: 4, once: 1 });
});
