import { schedule, type ScheduleLabel } from "../ecs/index.ts";

/** Runs once, before `Startup`. */
export const PreStartup: ScheduleLabel = schedule("PreStartup");
/** Runs once, in the first update. */
export const Startup: ScheduleLabel = schedule("Startup");
/** Runs once, after `Startup`. */
export const PostStartup: ScheduleLabel = schedule("PostStartup");

/** Starts each frame. Time advances here. */
export const First: ScheduleLabel = schedule("First");
/** For the engine's preparations, such as input. */
export const PreUpdate: ScheduleLabel = schedule("PreUpdate");
/** Where states change, and `OnExit` and `OnEnter` run. It also runs once before `PreStartup`. */
export const StateTransition: ScheduleLabel = schedule("StateTransition");
/** Runs the fixed schedules as often as the elapsed time calls for. */
export const RunFixedMainLoop: ScheduleLabel = schedule("RunFixedMainLoop");
/** For game logic that runs once a frame. */
export const Update: ScheduleLabel = schedule("Update");
/** For the engine's reactions to game logic, such as transform propagation. */
export const PostUpdate: ScheduleLabel = schedule("PostUpdate");
/** Ends each frame. */
export const Last: ScheduleLabel = schedule("Last");

/** Starts each fixed step. */
export const FixedFirst: ScheduleLabel = schedule("FixedFirst");
/** Runs before `FixedUpdate`. */
export const FixedPreUpdate: ScheduleLabel = schedule("FixedPreUpdate");
/** For game logic that runs at a steady rate, 64 times a second by default. */
export const FixedUpdate: ScheduleLabel = schedule("FixedUpdate");
/** Runs after `FixedUpdate`. */
export const FixedPostUpdate: ScheduleLabel = schedule("FixedPostUpdate");
/** Ends each fixed step. */
export const FixedLast: ScheduleLabel = schedule("FixedLast");

export const STARTUP_ORDER = [StateTransition, PreStartup, Startup, PostStartup];
export const FRAME_ORDER = [First, PreUpdate, StateTransition, RunFixedMainLoop, Update, PostUpdate, Last];
export const FIXED_ORDER = [FixedFirst, FixedPreUpdate, FixedUpdate, FixedPostUpdate, FixedLast];
