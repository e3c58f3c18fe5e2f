import { type App, type Plugin, plugin, StateTransition } from "../app/index.ts";
import {
  allow,
  Disabled,
  Entity,
  exclusiveSystem,
  opaqueResource,
  type ScheduleLabel,
  type SystemSet,
  systemSet,
  type World,
} from "../ecs/index.ts";
import { expectName, type Machine, OnEnter, OnExit, OnTransition, type SettableStates, type States } from "./states.ts";

/** In `StateTransition`: applies the transitions, and runs `OnExit`, `OnTransition` and `OnEnter`. */
export const StateTransitionSystems: SystemSet = systemSet("StateTransitionSystems");

interface Entry {
  readonly type: States;
  initial: string;
}

const AppStates = opaqueResource("covey::state::AppStates", () => ({
  /** By path, each after those that it follows from. */
  entries: new Map<string, Entry>(),
  /** What is left of the transitions under way. If a system throws, the next update goes on with it. */
  steps: [] as (() => void)[],
}));

interface Transition {
  readonly type: States;
  readonly from: string | null;
  readonly to: string | null;
}

const currentOf = (world: World, { machine }: States): string | null =>
  world.hasResource(machine.Current) ? world.resource(machine.Current).value : null;

function advance(world: World, { type, initial }: Entry): Transition[] {
  const { Current, Next, sources, decide } = type.machine;
  const next = world.resourceMut(Next);
  const { pending } = next;
  const from = currentOf(world, type);
  const wanted = pending ? next.state : (from ?? initial);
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

function planTransitions(world: World, entries: Iterable<Entry>): (() => void)[] {
  const transitions = [...entries].flatMap((entry) => advance(world, entry));
  const steps: (() => void)[] = [];
  const run = (label: ScheduleLabel): unknown => steps.push(() => world.runSchedule(label));
  // Like scopes: the innermost is left first and entered last.
  for (const { type, from } of transitions.toReversed()) {
    if (from === null) continue;
    run(OnExit(type, from));
    steps.push(() => despawnMarked(world, type.machine.DespawnOnExit, from));
  }
  for (const { type, from, to } of transitions) if (from !== null && to !== null) run(OnTransition(type, from, to));
  for (const { type, to } of transitions) {
    if (to === null) continue;
    steps.push(() => despawnMarked(world, type.machine.DespawnOnEnter, to));
    run(OnEnter(type, to));
  }
  return steps;
}

const applyStateTransitions = exclusiveSystem("applyStateTransitions", (world) => {
  const { entries, steps } = world.resource(AppStates);
  if (steps.length === 0) steps.push(...planTransitions(world, entries.values()));
  while (steps.length > 0) steps.shift()!();
});

function addStates(app: App, type: States): Entry {
  const { path, sources, Current, Next, DespawnOnEnter, DespawnOnExit } = type.machine;
  const { entries } = app.world.resource(AppStates);
  for (const source of sources) addStates(app, source);
  app.register(Current, DespawnOnEnter, DespawnOnExit).initResource(Next);
  if (!entries.has(path)) entries.set(path, { type, initial: type.names[0]! });
  return entries.get(path)!;
}

const StatesPlugin = plugin("covey::StatesPlugin", (app) =>
  app.initResource(AppStates).addSystems(StateTransition, applyStateTransitions.inSet(StateTransitionSystems)),
);

/** The plugin that gives an app these states, and any that they follow from that it lacks. */
export function statePlugin<Name extends string>(type: States<Name>, initial?: NoInfer<Name>): Plugin {
  if (initial !== undefined) expectName(type, initial);
  return plugin(`covey::StatePlugin<${type.machine.path}>`, (app) => {
    if (!app.hasPlugin(StatesPlugin)) app.addPlugins(StatesPlugin);
    addStates(app, type).initial = initial ?? type.names[0]!;
  });
}

/** Asks for a transition from outside a system, as `nextState(type).set(name)` does inside one. */
export function setNextState<Name extends string>(world: World, type: SettableStates<Name>, name: NoInfer<Name>): void {
  Object.assign(world.resourceMut(type.machine.Next), { state: name, pending: true, reenter: true });
}
