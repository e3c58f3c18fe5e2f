import { describe, expect, test } from "vitest";
import { errorOf } from "../ecs/testing/modes.ts";
import * as ecs from "../entries/ecs.ts";
import { addDormantPlugins, describeSchedules, describeTypes } from "./inspect.ts";

const { App, Update, component, plugin, query, system } = ecs;

const N = component("test::N", ecs.i32());
const logTo = (log, name) => system(name, {}, () => log.push(name));

test("the startup schedules run once, and the frame's in Bevy's order", () => {
  const log = [];
  const app = new App();
  const startup = ["PreStartup", "Startup", "PostStartup"];
  const frame = ["First", "PreUpdate", "StateTransition", "RunFixedMainLoop", "Update", "PostUpdate", "Last"];
  for (const name of [...frame, ...startup].reverse()) app.addSystems(ecs[name], logTo(log, name));
  app.update();
  app.update();
  expect(log).toEqual(["StateTransition", ...startup, ...frame, ...frame]);
  expect(describeSchedules(app).map(({ name }) => name)).toEqual([...startup, ...frame]);
});

describe("plugins", () => {
  const log = [];
  const [a, b, c, d] = [..."abcd"].map((name) =>
    plugin(name, () => log.push(name), { finish: () => log.push(name.toUpperCase()) }),
  );

  test("groups can be adjusted, and plugins finish once all are built", () => {
    const group = ecs
      .pluginGroup("Group", a, [b, c])
      .disable(a)
      .addBefore(c, d)
      .set(plugin("b", () => log.push("x")));
    const app = new App().addPlugins(group);
    app.update();
    app.update();
    expect([log.join(""), app.hasPlugin(a), app.hasPlugin("d")]).toEqual(["xdcDC", false, true]);
  });

  test("mistakes are named", () => {
    expect(errorOf(() => new App().addPlugins(a, a)).message).toContain('"a" was added twice');
    expect(errorOf(() => new App().addPlugins(() => {})).code).toBe("plugin-invalid");
    expect(errorOf(() => ecs.pluginGroup("Group", a).disable(b)).message).toContain('no plugin "b". It has: a.');
    expect(errorOf(() => new App().addSystems(logTo([], "x"))).message).toContain("Expected a schedule such as Update");
  });

  test("a dormant plugin's types and systems are listed, but nothing of it runs", () => {
    const ran = [];
    const inner = plugin("inner", (app) =>
      app.addSystems(
        Update,
        system("work", { all: query([ecs.mut(N)]) }, () => ran.push("work")),
      ),
    );
    const game = plugin("game", (app) =>
      app.addPlugins(inner).addObserver(system("see", { at: ecs.onAdd(N) }, () => ran.push("see"))),
    );
    const app = new App();
    addDormantPlugins(app, game);
    app.addSystems(Update, logTo(ran, "own")).world.spawn(N);
    app.update();
    expect(ran).toEqual(["own"]);
    expect(describeSchedules(app)[0].systems[0]).toMatchObject({
      name: "work",
      plugin: "inner",
      access: { reads: [], writes: [N.path] },
    });
    expect(describeTypes(app).map(({ path }) => path)).toContain(N.path);
  });
});

test("a sub-app extracts what changed in the main world, and cannot write to it", () => {
  const Extract = ecs.schedule("Extract");
  const app = new App();
  const seen = [];
  const sub = app.addSubApp("render", { frame: [Extract] });
  const params = { moved: ecs.extract(query([N], ecs.changed(N))), gone: ecs.extract(ecs.removed(N)), own: query([N]) };
  sub.addSystems(
    Extract,
    system("copy", params, ({ moved, gone, own }) => seen.push([moved.count(), gone.read().length, own.count()])),
  );
  const [a, b] = app.world.spawnBatch(3, N);
  app.update();
  app.world.getMut(a, N).value = 1;
  app.world.despawn(b);
  app.update();
  app.update();
  expect(seen).toEqual([
    [3, 0, 0],
    [1, 1, 0],
    [0, 0, 0],
  ]);
  expect(describeSchedules(app)).toMatchObject([{ name: "Extract", app: "render" }]);
  for (const writer of [query([ecs.mut(N)]), ecs.commands()]) {
    expect(
      errorOf(() =>
        sub.addSystems(
          Extract,
          system("sly", { x: ecs.extract(writer) }, () => {}),
        ),
      ).message,
    ).toContain("writes to the main world");
  }
});

test("run updates until AppExit, and resolves to its code", async () => {
  let frames = 0;
  const quit = system(
    "quit",
    { exit: ecs.messageWriter(ecs.AppExit) },
    ({ exit }) => ++frames === 3 && exit.write({ code: 4 }),
  );
  expect([await new App().addSystems(Update, quit).run(setImmediate), frames]).toEqual([4, 3]);
});

test("a group takes a plugin after another, or at its end", () => {
  const [a, b, c, d] = [..."abcd"].map((name) => plugin(name, () => {}));
  expect(ecs.pluginGroup("Group", a, b).addAfter(a, c).add(d).plugins).toEqual([a, c, b, d]);
});
