import { EcsError } from "../ecs/index.ts";
import type { App } from "./app.ts";

/** A named piece of an app. */
export interface Plugin {
  readonly name: string;
  readonly build: (app: App) => unknown;
  /** Runs before the first update, once every plugin is built. */
  readonly finish?: (app: App) => unknown;
}

/** A plugin, a group, or any nesting of arrays of them. */
export type Plugins = Plugin | PluginGroup | readonly Plugins[];

/** Declares a plugin. Its systems are known by its name and theirs, as `demo::spin`. */
export const plugin = (name: string, build: Plugin["build"], options?: Pick<Plugin, "finish">): Plugin => ({
  ...options,
  name,
  build,
});

/** Plugins in order. Each method leaves the group unchanged and returns a new one. */
export class PluginGroup {
  readonly name: string;
  readonly plugins: readonly Plugin[];

  /** @internal */
  constructor(name: string, plugins: readonly Plugin[]) {
    this.name = name;
    this.plugins = plugins;
  }

  /** Replaces the plugin of the same name, in its place. */
  set(replacement: Plugin): PluginGroup {
    return this.spliced(this.positionOf(replacement), 1, replacement);
  }

  disable(unwanted: Plugin | string): PluginGroup {
    return this.spliced(this.positionOf(unwanted), 1);
  }

  add(extra: Plugin): PluginGroup {
    return this.spliced(this.plugins.length, 0, extra);
  }

  addBefore(anchor: Plugin | string, extra: Plugin): PluginGroup {
    return this.spliced(this.positionOf(anchor), 0, extra);
  }

  addAfter(anchor: Plugin | string, extra: Plugin): PluginGroup {
    return this.spliced(this.positionOf(anchor) + 1, 0, extra);
  }

  private spliced(start: number, count: number, ...added: Plugin[]): PluginGroup {
    return new PluginGroup(this.name, this.plugins.toSpliced(start, count, ...added));
  }

  private positionOf(wanted: Plugin | string): number {
    const name = typeof wanted === "string" ? wanted : wanted.name;
    const position = this.plugins.findIndex((member) => member.name === name);
    if (position >= 0) return position;
    const names = this.plugins.map((member) => member.name).join(", ");
    throw new EcsError("plugin-invalid", `The group ${this.name} has no plugin "${name}". It has: ${names}.`);
  }
}

/** Declares a group of plugins that users can add as one, and adjust. */
export const pluginGroup = (name: string, ...plugins: Plugins[]): PluginGroup =>
  new PluginGroup(name, flattenPlugins(plugins));

export function flattenPlugins(plugins: Plugins): Plugin[] {
  if (plugins instanceof PluginGroup) return [...plugins.plugins];
  if (Array.isArray(plugins)) return plugins.flatMap(flattenPlugins);
  const { name, build } = (plugins ?? {}) as Partial<Plugin>;
  if (typeof name === "string" && typeof build === "function") return [plugins as Plugin];
  throw new EcsError(
    "plugin-invalid",
    'Expected a plugin. Declare one like plugin("name", (app) => app.addSystems(…)).',
  );
}
