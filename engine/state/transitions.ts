import { type Plugin, plugin, StateTransition } from "../app/index.ts";
import {
  allow,
  Disabled,
  Entity,
  exclusiveSystem,
  opaqueResource,
  type SystemSet,
  systemSet,
  type World,
} from "../ecs/index.ts";
import { expectName, type Machine, OnEnter, OnExit, OnTransition, type SettableStates, type States } from "./states.ts";

/** In `StateTransition`: applies the transitions, and runs `OnExit`, `OnTransition` and `OnEnter`. */
export const StateTransitionSystems: SystemSet = systemSet("StateTransitionSystems");

/** Each after those that it follows from. */
const AppStates = opaqueResource<States[]>("covey::state::AppStates", () => []);

interface Transition {
  readonly type: States;
  readonly from: string | null;
  readonly to: string | null;
}

const currentOf = (world: World, { machine }: States): string | null =>
  world.hasResource(machine.Current) ? world.resource(machine.Current).value : null;

function advance(world: World, type: States): Transition[] {
  const { Current, Next, sources, decide } = type.machine;
  const next = world.resourceMut(Next);
  const { pending } = next;
  const from = currentOf(world, type);
  const wanted = pending ? next.state : (from ?? type.names[0]!);
  if (pending) next.pending = false;
  const to = decide(
    sources.map((source) => currentOf(world, source)),
    wanted,
  );
  if (to === from && !(to !== null && pending && next.reenter)) return [];
  if (to === null) world.removeResource(Current);
  else world.insertResource(Current(to));
  return [{ type, from, to }];
}

function despawnMarked(world: World, marker: Machine["DespawnOnExit"], state: string): void {
  const marked = [...world.query([Entity, marker], allow(Disabled))].filter(([, { value }]) => value === state);
  world.despawnBatch(marked.map(([entity]) => entity));
}

const applyStateTransitions = exclusiveSystem("applyStateTransitions", (world) => {
  const transitions = world.resource(AppStates).flatMap((type) => advance(world, type));
  // Like scopes: the innermost is left first and entered last.
  for (const { type, from } of transitions.toReversed()) {
    if (from === null) continue;
    world.runSchedule(OnExit(type, from));
    despawnMarked(world, type.machine.DespawnOnExit, from);
  }
  for (const { type, from, to } of transitions)
    if (from !== null && to !== null) world.runSchedule(OnTransition(type, from, to));
  for (const { type, to } of transitions) {
    if (to === null) continue;
    despawnMarked(world, type.machine.DespawnOnEnter, to);
    world.runSchedule(OnEnter(type, to));
  }
});

const StatesPlugin = plugin("covey::StatesPlugin", (app) =>
  app.initResource(AppStates).addSystems(StateTransition, applyStateTransitions.inSet(StateTransitionSystems)),
);

/** The plugin that gives an app these states, and any that they follow from that it lacks. */
export function statePlugin<Name extends string>(type: States<Name>, initial?: NoInfer<Name>): Plugin {
  const { path, sources, Current, Next, DespawnOnEnter, DespawnOnExit } = type.machine;
  if (initial !== undefined) expectName(type, initial);
  return plugin(`covey::StatePlugin<${path}>`, (app) => {
    for (const needed of [StatesPlugin, ...sources.map((source) => statePlugin(source))]) {
      if (!app.hasPlugin(needed)) app.addPlugins(needed);
    }
    app
      .register(Current, DespawnOnEnter, DespawnOnExit)
      .insertResource(Next({ pending: initial !== undefined, state: initial }));
    app.world.resourceMut(AppStates).push(type);
  });
}

/** Asks for a transition from outside a system, as `nextState(type).set(name)` does inside one. */
export function setNextState<Name extends string>(world: World, type: SettableStates<Name>, name: NoInfer<Name>): void {
  Object.assign(world.resourceMut(type.machine.Next), { state: name, pending: true, reenter: true });
}
