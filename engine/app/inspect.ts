import type { ScheduleDescription } from "../ecs/schedule/description.ts";
import type { TypeDescription } from "../reflect/index.ts";
import type { App } from "./app.ts";
import type { Plugins } from "./plugin.ts";
import { RunFixedMainLoop } from "./schedules.ts";

/** The components and resources that an app's main world knows, in order of path. */
export function describeTypes(app: App): TypeDescription[] {
  app.finishPlugins();
  return app.world.types.describe();
}

/** The schedules that have systems: the app's in the order they run, then each sub-app's. */
export function describeSchedules(app: App, appName = "main"): ScheduleDescription[] {
  app.finishPlugins();
  const { startup, frame, fixed } = app.order;
  const eachFrame = frame.flatMap((label) => (label.name === RunFixedMainLoop.name ? [label, ...fixed] : [label]));
  const names = [...startup, ...eachFrame].map(({ name }) => name);
  // Schedules outside the order, such as those of states, come last.
  const position = (name: string): number => (names.includes(name) ? names.lastIndexOf(name) : names.length);
  const own = [...app.world.schedules]
    .sort((a, b) => position(a.name) - position(b.name))
    .map((schedule) => ({ ...schedule.describe(), app: appName }))
    .filter(({ systems }) => systems.length > 0);
  return [...own, ...[...app.subApps].flatMap(([name, subApp]) => describeSchedules(subApp, name))];
}

/** Adds plugins whose types are registered and whose systems are listed, but never run. Their observers are left out. */
export function addDormantPlugins(app: App, plugins: Plugins): void {
  app.buildPlugins(plugins, true);
}
