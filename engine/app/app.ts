import { i32 } from "../reflect/index.ts";
import {
  type ComponentType,
  EcsError,
  message,
  type ResourceType,
  type ResourceValue,
  type ScheduleLabel,
  type System,
  type SystemConfig,
  type SystemConfigs,
  World,
} from "../ecs/index.ts";
import type { Origin } from "../ecs/schedule/graph.ts";
import { flattenPlugins, type Plugin, type Plugins } from "./plugin.ts";
import { FIXED_ORDER, FRAME_ORDER, STARTUP_ORDER } from "./schedules.ts";

/** Write this message to end `app.run()`, which then resolves to the code. */
export const AppExit = message("bevy_app::app::AppExit", { code: i32() });

/** The schedules that an app runs. Change the arrays to add your own. */
export interface ScheduleOrder {
  /** Once, in the first update. */
  readonly startup: ScheduleLabel[];
  /** In every update. */
  readonly frame: ScheduleLabel[];
  /** In every fixed step. */
  readonly fixed: ScheduleLabel[];
}

/** Calls `frame` when the next one is due. */
export type FrameScheduler = (frame: () => void) => void;

const atDisplayRate: FrameScheduler = (frame) => {
  if (typeof requestAnimationFrame === "function") requestAnimationFrame(frame);
  else setTimeout(frame, 1000 / 60);
};

/** A world, the plugins that fill it and the order in which its schedules run. */
export class App {
  readonly world: World = new World();
  readonly order: ScheduleOrder = { startup: [...STARTUP_ORDER], frame: [...FRAME_ORDER], fixed: [...FIXED_ORDER] };
  /** @internal */
  readonly subApps = new Map<string, App>();
  /** @internal Whether to drop old messages. The time plugin holds them until a fixed step has had the chance to read. */
  mayDropMessages: () => boolean = () => true;
  /** Shared with sub-apps, so that what a plugin adds to one is credited to it. */
  private building: { origin: Origin } = { origin: { plugin: null, dormant: false } };
  private readonly pluginNames = new Set<string>();
  private readonly unfinished: { readonly plugin: Plugin; readonly origin: Origin }[] = [];
  /** Counted, so that after a throw the next update goes on with the rest. */
  private startupSteps = 0;

  /** Builds plugins, in order. A name can be added once. */
  addPlugins(...plugins: Plugins[]): this {
    return this.buildPlugins(plugins, this.building.origin.dormant);
  }

  /** @internal Dormant plugins register their types and list their systems, but those never run. */
  buildPlugins(plugins: Plugins, dormant: boolean): this {
    for (const plugin of flattenPlugins(plugins)) {
      if (this.pluginNames.has(plugin.name)) {
        throw new EcsError(
          "plugin-invalid",
          `The plugin "${plugin.name}" was added twice. Add it once, or ask app.hasPlugin first.`,
        );
      }
      this.pluginNames.add(plugin.name);
      const origin = { plugin: plugin.name, dormant };
      this.onBehalfOf(origin, plugin.build);
      this.unfinished.push({ plugin, origin });
    }
    return this;
  }

  hasPlugin(plugin: Plugin | string): boolean {
    return this.pluginNames.has(typeof plugin === "string" ? plugin : plugin.name);
  }

  addSystems(schedule: ScheduleLabel, ...systems: SystemConfigs[]): this {
    this.world.schedules.get(schedule).add(systems, "system", this.building.origin);
    return this;
  }

  configureSets(schedule: ScheduleLabel, ...sets: SystemConfigs[]): this {
    this.world.schedules.get(schedule).add(sets, "set", this.building.origin);
    return this;
  }

  addObserver(observer: System | SystemConfig): this {
    const { plugin, dormant } = this.building.origin;
    if (!dormant) this.world.observers.add(observer, null, plugin);
    return this;
  }

  /** Makes types known to scenes and the editor. Those that systems use are registered without this. */
  register(...types: (ComponentType | ResourceType)[]): this {
    this.world.types.register(...types);
    return this;
  }

  /** Adds or replaces resources. */
  insertResource(...resources: ResourceValue[]): this {
    this.world.insertResource(...resources);
    return this;
  }

  /** Adds those of the resources that the world lacks. */
  initResource(...resources: ResourceValue[]): this {
    this.world.initResource(...resources);
    return this;
  }

  /** Adds an app with its own world, which updates after this one. Its systems read this world with `extract`. */
  addSubApp(
    name: string,
    order: { readonly startup?: readonly ScheduleLabel[]; readonly frame: readonly ScheduleLabel[] },
  ): App {
    if (this.subApps.has(name))
      throw new EcsError("plugin-invalid", `There is already a sub-app "${name}". Get it with app.subApp.`);
    const app = new App();
    app.order.startup.splice(0, Infinity, ...(order.startup ?? []));
    app.order.frame.splice(0, Infinity, ...order.frame);
    app.order.fixed.length = 0;
    app.world.mainWorld = this.world;
    app.world.errorHandler = (error, context) => this.world.errorHandler(error, context);
    app.building = this.building;
    this.subApps.set(name, app);
    return app;
  }

  subApp(name: string): App | undefined {
    return this.subApps.get(name);
  }

  /** Runs one frame: the startup schedules the first time, the frame's schedules, then each sub-app. */
  update(): void {
    const { world, order } = this;
    this.finishPlugins();
    while (this.startupSteps < order.startup.length) world.runSchedule(order.startup[this.startupSteps++]!);
    if (this.mayDropMessages()) world.updateMessages();
    for (const label of order.frame) world.runSchedule(label);
    for (const app of this.subApps.values()) app.update();
    world.clearTrackers();
  }

  /** Updates until `AppExit` is written, and resolves to its code. Rejects with whatever an update throws. */
  async run(nextFrame: FrameScheduler = atDisplayRate): Promise<number> {
    const exits = this.world.messageReader(AppExit);
    for (;;) {
      this.update();
      const written = exits.read();
      if (written.length > 0) return written.find(({ code }) => code !== 0)?.code ?? 0;
      await new Promise<void>((resolve) => nextFrame(() => resolve()));
    }
  }

  /** @internal */
  finishPlugins(): void {
    for (let next = this.unfinished.shift(); next; next = this.unfinished.shift())
      this.onBehalfOf(next.origin, next.plugin.finish);
  }

  private onBehalfOf(origin: Origin, action: Plugin["finish"]): void {
    const { building } = this;
    const outer = building.origin;
    building.origin = origin;
    try {
      action?.(this);
    } finally {
      building.origin = outer;
    }
  }
}
