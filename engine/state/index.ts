export {
  computedStates,
  DespawnOnEnter,
  DespawnOnExit,
  inState,
  nextState,
  OnEnter,
  OnExit,
  OnTransition,
  stateChanged,
  states,
  subStates,
} from "./states.ts";
export type { NextState, SettableStates, States } from "./states.ts";
export { setNextState, statePlugin, StateTransitionSystems } from "./transitions.ts";
