import { type Condition, condition, local, res } from "../ecs/index.ts";
import { bool, f64, type InitOf, makeValue, struct, type StructSchema, u32, type ValueOf } from "../reflect/index.ts";
import { Time } from "./clocks.ts";

const timerFields = {
  duration: f64({ min: 0, unit: "s" }),
  repeating: bool(),
  elapsed: f64({ min: 0, unit: "s" }),
  paused: bool(),
  finished: bool({ doc: "A one-off timer stays finished; a repeating one is finished for one tick." }),
  timesFinished: u32({ doc: "How often it finished in its last tick." }),
};

/** The schema of a {@link Timer}. */
export type TimerSchema = StructSchema<typeof timerFields>;

/** The field type of a timer: `cooldown: timer({ duration: 2 })`. */
export const timer = (defaults?: InitOf<TimerSchema>): TimerSchema => struct(timerFields, { default: defaults });

/** A countdown. It is plain data, so it can be a component's field or a local. */
export type Timer = ValueOf<TimerSchema>;

const MAX_U32 = 2 ** 32 - 1;
/** Ten ticks of 0.1 must finish a timer of 1, although their sum falls just short. */
const TOLERANCE = 1e-9;

/** Making and advancing timers. */
export const Timer = {
  once: (duration: number): Timer => makeValue(timer({ duration })),
  repeating: (duration: number): Timer => makeValue(timer({ duration, repeating: true })),

  /** Advances a timer by some seconds, and returns whether it finished in them. */
  tick(state: Timer, delta: number): boolean {
    const { duration, repeating } = state;
    state.timesFinished = 0;
    if (repeating) state.finished = false;
    if (state.paused || state.finished) return false;
    state.elapsed += delta;
    if (state.elapsed + TOLERANCE < duration) return false;
    state.finished = true;
    state.timesFinished = repeating ? Math.min(MAX_U32, Math.floor((state.elapsed + TOLERANCE) / duration)) : 1;
    state.elapsed =
      !repeating || duration === 0 ? duration : Math.max(0, state.elapsed - state.timesFinished * duration);
    return true;
  },

  reset(state: Timer): void {
    Object.assign(state, { elapsed: 0, finished: false, timesFinished: 0 });
  },

  /** How much has elapsed, from 0 to 1. */
  fraction: ({ elapsed, duration }: Readonly<Timer>): number => (duration === 0 ? 1 : elapsed / duration),
  remaining: ({ elapsed, duration }: Readonly<Timer>): number => duration - elapsed,
} as const;

const timed = (name: string, create: () => Timer): Condition =>
  condition(name, { time: res(Time), state: local(create) }, ({ time, state }) => Timer.tick(state, time.delta));

/** A run condition that is true once every so many seconds. */
export const onTimer = (seconds: number): Condition => timed(`onTimer(${seconds})`, () => Timer.repeating(seconds));

/** A run condition that is true once, after so many seconds. */
export const onceAfterDelay = (seconds: number): Condition =>
  timed(`onceAfterDelay(${seconds})`, () => Timer.once(seconds));
