import { App, type PluginGroup, pluginGroup } from "./app/index.ts";
import { describeTypes } from "./app/inspect.ts";
import { assetPlugin } from "./asset/index.ts";
import { GizmoPlugin } from "./gizmos/index.ts";
import { PbrPlugin } from "./pbr/index.ts";
import type { TypeDescription } from "./reflect/index.ts";
import { renderPlugin } from "./render/index.ts";
import { TimePlugin } from "./time/index.ts";
import { TransformPlugin } from "./transform/index.ts";
import { UiPlugin } from "./ui/index.ts";

/**
 * The whole engine. As it stands it has no files and draws nothing. Give it both with
 * `DefaultPlugins.set(assetPlugin(reader)).set(renderPlugin(device))`.
 */
export const DefaultPlugins: PluginGroup = pluginGroup(
  "DefaultPlugins",
  TimePlugin,
  TransformPlugin,
  assetPlugin(() => Promise.resolve(null)),
  renderPlugin(null),
  PbrPlugin,
  GizmoPlugin,
  UiPlugin,
);

/** The components and resources of the default plugins. It needs no GPU. */
export const builtinTypes = (): TypeDescription[] => describeTypes(new App().addPlugins(DefaultPlugins));
