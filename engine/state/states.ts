import {
  component,
  type Component,
  type ComponentValue,
  type Condition,
  condition,
  EcsError,
  optional,
  res,
  resMut,
  type Resource,
  resource,
  resourceChanged,
  type ResourceType,
  schedule,
  type ScheduleLabel,
  type Shape,
  type SystemParam,
  systemParam,
} from "../ecs/index.ts";
import type { ShapeOf } from "../ecs/type/shape.ts";
import { bool, enumeration, newtype, shortPath, type TypedSchema } from "../reflect/index.ts";

/** The shape of a state's resource. Its `value` is the current state. */
export interface StateShape<Name extends string> extends Shape {
  readonly read: { readonly value: Name };
  readonly write: never;
  readonly value: Name;
}

/** A set of states, of which one is current. It is also the resource that says which: `res(Screen)` has `value`. */
export interface States<Name extends string = string> extends ResourceType<StateShape<Name>> {
  readonly names: readonly Name[];
  /** @internal */
  readonly machine: Machine;
}

/** States that systems can move between with `nextState`, as opposed to computed ones. */
export interface SettableStates<Name extends string = string> extends States<Name> {
  readonly "~settable": true;
}

type NameList = readonly [string, ...string[]];

type NameSchema = TypedSchema<string, string, Uint16Array>;
type NameShape = ShapeOf<string, NameSchema, unknown, unknown, true>;
type NextFields = { pending: ReturnType<typeof bool>; state: NameSchema; reenter: ReturnType<typeof bool> };

/** How one set of states works. */
export interface Machine {
  readonly path: string;
  readonly sources: readonly States[];
  /** The state that follows from the sources' and the one wanted. Null where it does not exist. */
  readonly decide: (sources: readonly (string | null)[], wanted: string) => string | null;
  readonly Current: Resource<NameShape>;
  readonly Next: Resource<ShapeOf<string, NextFields, unknown, unknown, true>>;
  readonly DespawnOnEnter: Component<NameShape>;
  readonly DespawnOnExit: Component<NameShape>;
}

function declareStates(path: string, names: NameList, sources: readonly States[], decide: Machine["decide"]): unknown {
  const state = enumeration(names);
  const next = { pending: bool(), state, reenter: bool() };
  const pathOf = (generic: string): string => `bevy_state::${generic}<${path}>`;
  const options = { derived: true, providedBy: `statePlugin(${shortPath(path)})` };
  const machine: Machine = {
    path,
    sources,
    decide,
    Current: resource(pathOf("state::resources::State"), newtype(state), options),
    Next: resource(pathOf("state::resources::NextState"), next, options),
    DespawnOnEnter: component(pathOf("state_scoped::DespawnOnEnter"), newtype(state)),
    DespawnOnExit: component(pathOf("state_scoped::DespawnOnExit"), newtype(state)),
  };
  const { info, packed, schema } = machine.Current;
  return { info, packed, schema, path: info.path, names, machine };
}

/** Declares states. The first is the initial one. Add them to an app with `statePlugin`. */
export const states = <const Names extends NameList>(path: string, names: Names): SettableStates<Names[number]> =>
  declareStates(path, names, [], (_, wanted) => wanted) as SettableStates<Names[number]>;

/** Declares states that exist only while `parent` is in one of the states `during`, starting afresh each time. */
export function subStates<const Names extends NameList, Parent extends string>(
  path: string,
  names: Names,
  parent: States<Parent>,
  ...during: [NoInfer<Parent>, ...NoInfer<Parent>[]]
): SettableStates<Names[number]> {
  for (const name of during) expectName(parent, name);
  const decide: Machine["decide"] = ([state], wanted) => (during.includes(state as Parent) ? wanted : null);
  return declareStates(path, names, [parent], decide) as SettableStates<Names[number]>;
}

/** Declares states that follow from others. `compute` gets null for a source that does not exist, and may return null. */
export const computedStates = <const Names extends NameList, const Sources extends readonly States[]>(
  path: string,
  names: Names,
  sources: Sources,
  compute: (...states: { [I in keyof Sources]: Sources[I]["names"][number] | null }) => NoInfer<Names[number]> | null,
): States<Names[number]> =>
  declareStates(path, names, sources, (current) =>
    (compute as (...states: unknown[]) => string | null)(...current),
  ) as States<Names[number]>;

/** `Screen::Menu`, after checking that there is such a state. */
export function expectName(type: States, name: string): string {
  const { names, machine } = type;
  const owner = shortPath(machine.path);
  if (names.includes(name)) return `${owner}::${name}`;
  throw new EcsError("value-invalid", `${owner} has no state "${name}". Its states: ${names.join(", ")}.`);
}

// Full paths, since two crates may each have a `GameState`.
const fullName = (type: States, name: string): string => expectName(type, name) && `${type.machine.path}::${name}`;

/** The schedule that runs on entering a state. */
export const OnEnter = <Name extends string>(type: States<Name>, name: NoInfer<Name>): ScheduleLabel =>
  schedule(`OnEnter(${fullName(type, name)})`);

/** The schedule that runs on leaving a state. */
export const OnExit = <Name extends string>(type: States<Name>, name: NoInfer<Name>): ScheduleLabel =>
  schedule(`OnExit(${fullName(type, name)})`);

/** The schedule that runs between leaving one state and entering another. */
export const OnTransition = <Name extends string>(
  type: States<Name>,
  from: NoInfer<Name>,
  to: NoInfer<Name>,
): ScheduleLabel => schedule(`OnTransition(${fullName(type, from)}, ${fullName(type, to)})`);

/** A component that has its entity despawned when a state is entered. */
export const DespawnOnEnter = <Name extends string>(type: States<Name>, name: NoInfer<Name>): ComponentValue =>
  type.machine.DespawnOnEnter(name);

/** A component that has its entity despawned when a state is left. */
export const DespawnOnExit = <Name extends string>(type: States<Name>, name: NoInfer<Name>): ComponentValue =>
  type.machine.DespawnOnExit(name);

/** A run condition that is true in any of these states. */
export const inState = <Name extends string>(
  type: States<Name>,
  ...names: [NoInfer<Name>, ...NoInfer<Name>[]]
): Condition =>
  condition(
    `inState(${names.map((name) => expectName(type, name)).join(", ")})`,
    { state: optional(res(type)) },
    ({ state }) => state !== undefined && names.includes(state.value),
  );

/** A run condition that is true if a state was entered since it was last asked. */
export const stateChanged = (type: States): Condition => resourceChanged(type);

/** Asks for a transition, which happens in the next `StateTransition`. The last request wins. */
export interface NextState<Name extends string> {
  /** Asking for the current state leaves it and enters it again. */
  set(name: Name): void;
  /** Does nothing if that is the current state by then. */
  setIfDifferent(name: Name): void;
  /** Takes back the request. */
  reset(): void;
}

/** The parameter for changing state. */
export const nextState = <Name extends string>(type: SettableStates<Name>): SystemParam<NextState<Name>> =>
  systemParam({ next: resMut(type.machine.Next) }, ({ next }) => ({
    set: (state) => void Object.assign(next, { state, pending: true, reenter: true }),
    setIfDifferent(state) {
      if (!next.pending || next.state !== state) Object.assign(next, { state, pending: true, reenter: false });
    },
    reset: () => void (next.pending = false),
  }));
