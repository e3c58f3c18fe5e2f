import { expect, test } from "vitest";
import { errorOf } from "../ecs/testing/modes.ts";
import * as ecs from "../entries/ecs.ts";

const { OnEnter, OnExit, Update, setNextState, statePlugin, system } = ecs;

const Screen = ecs.states("test::Screen", ["Menu", "Playing"]);
const Pause = ecs.subStates("test::Pause", ["Running", "Paused"], Screen, "Playing");
const Idle = ecs.computedStates("test::Idle", ["Yes"], [Screen, Pause], (screen, pause) =>
  screen === "Menu" || pause === "Paused" ? "Yes" : null,
);

function createApp(...plugins) {
  const log = [];
  const app = new ecs.App().addPlugins(plugins);
  const note = (text) => system(text, {}, () => log.push(text));
  for (const type of [Screen, Pause, Idle]) {
    for (const name of type.names)
      app.addSystems(OnEnter(type, name), note(`+${name}`)).addSystems(OnExit(type, name), note(`-${name}`));
  }
  app
    .addSystems(ecs.OnTransition(Screen, "Menu", "Playing"), note("Menu>Playing"))
    .addSystems(ecs.Startup, note("Startup"));
  return [app, () => (app.update(), log.splice(0).join(" "))];
}

test("the initial state is entered before Startup; exits go from the inside out and entries from the outside in", () => {
  const [{ world }, frame] = createApp(statePlugin(Idle));
  expect(frame()).toBe("+Menu +Yes Startup");
  setNextState(world, Screen, "Playing");
  expect([frame(), frame()]).toEqual(["-Yes -Menu Menu>Playing +Playing +Running", ""]);
  setNextState(world, Pause, "Paused");
  expect(frame()).toBe("-Running +Paused +Yes");
  setNextState(world, Screen, "Menu");
  expect([frame(), world.hasResource(Pause), world.resource(Screen).value]).toEqual([
    "-Paused -Playing +Menu",
    false,
    "Menu",
  ]);
});

test("a sub-state starts afresh, and forgets a request made while it did not exist", () => {
  const [{ world }, frame] = createApp(statePlugin(Pause));
  setNextState(world, Pause, "Paused");
  frame();
  setNextState(world, Screen, "Playing");
  expect(frame()).toContain("+Running");
});

test("set enters the current state again; setIfDifferent does not", () => {
  const [{ world }, frame] = createApp(statePlugin(Screen, "Playing"));
  const ask = system("ask", { next: ecs.nextState(Screen), how: ecs.input() }, ({ next, how }) => next[how]("Playing"));
  expect(frame()).toBe("+Playing Startup");
  const outcomes = [["setIfDifferent"], ["set"], ["set", "setIfDifferent"], ["set", "reset"]].map(
    (calls) => (calls.forEach((how) => world.runSystem(ask, how)), frame()),
  );
  expect(outcomes).toEqual(["", "-Playing +Playing", "-Playing +Playing", ""]);
});

test("conditions follow the state, and scoped entities go with it", () => {
  const [app] = createApp(statePlugin(Screen));
  const { world } = app;
  const runs = { playing: 0, changed: 0 };
  const count = (name) => system(name, {}, () => runs[name]++);
  app.addSystems(
    Update,
    count("playing").runIf(ecs.inState(Screen, "Playing")),
    count("changed").runIf(ecs.stateChanged(Screen)),
  );
  app.addSystems(
    OnEnter(Screen, "Playing"),
    ecs.exclusiveSystem("make", () => world.spawn(ecs.DespawnOnExit(Screen, "Playing"))),
  );
  app.update();
  world.spawn(ecs.DespawnOnExit(Screen, "Menu"), ecs.Children.spawn(ecs.DespawnOnExit(Screen, "Menu")), ecs.Disabled);
  world.spawn(ecs.DespawnOnEnter(Screen, "Playing"));
  app.update();
  expect(world.entityCount).toBe(3);
  setNextState(world, Screen, "Playing");
  app.update();
  app.update();
  expect([world.entityCount, runs]).toEqual([1, { playing: 2, changed: 2 }]);
});

test("a state that does not exist is named", () => {
  expect(errorOf(() => OnEnter(Screen, "Credits")).message).toContain(
    'Screen has no state "Credits". Its states: Menu, Playing.',
  );
});

test("a sub-state keeps its own initial state, and its plugin may come before its parent's", () => {
  const [{ world }, frame] = createApp(statePlugin(Pause, "Paused"), statePlugin(Screen));
  frame();
  setNextState(world, Screen, "Playing");
  expect(frame()).toBe("-Menu Menu>Playing +Playing +Paused");
});

test("after a system throws, the next update finishes the start-up or the transition", () => {
  const [app, frame] = createApp(statePlugin(Screen));
  const broken = system("broken", {}, () => JSON.parse("{"));
  app.addSystems(ecs.PreStartup, broken).addSystems(OnExit(Screen, "Menu"), broken);
  expect(frame).toThrow("broken");
  expect(frame()).toBe("+Menu Startup");
  setNextState(app.world, Screen, "Playing");
  expect(frame).toThrow("broken");
  expect(frame()).toBe("-Menu Menu>Playing +Playing");
});
