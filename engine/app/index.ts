export { App, AppExit, type FrameScheduler, type ScheduleOrder } from "./app.ts";
export { type Plugin, plugin, type PluginGroup, pluginGroup, type Plugins } from "./plugin.ts";
export {
  First,
  FixedFirst,
  FixedLast,
  FixedPostUpdate,
  FixedPreUpdate,
  FixedUpdate,
  Last,
  PostStartup,
  PostUpdate,
  PreStartup,
  PreUpdate,
  RunFixedMainLoop,
  Startup,
  StateTransition,
  Update,
} from "./schedules.ts";
