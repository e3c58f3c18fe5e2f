// For apps that draw on demand: when another frame is worth drawing.
import type { App } from "../app/index.ts";
import { AssetServer } from "../asset/index.ts";
import type { Diagnostic } from "../text/index.ts";
import type { Pipelines } from "./pipeline/pipeline-cache.ts";
import { renderApp } from "./plugin.ts";
import { Frame, PipelineCache } from "./resources.ts";

/** How things stand after an update. */
export interface RenderStatus {
  /** Whether assets are loading or pipelines compiling, so that the picture is not yet the final one. */
  readonly busy: boolean;
  /** Whether a shader in the picture reads the time. */
  readonly animated: boolean;
  /** What is wrong with the assets and shaders in use. */
  readonly problems: readonly Diagnostic[];
}

/** Undefined without a device, and before the first update. */
function pipelinesOf(app: App): Pipelines | undefined {
  const { world } = renderApp(app);
  return world.hasResource(PipelineCache) ? world.resource(PipelineCache) : undefined;
}

/** Tells how an app's loading and drawing stand. */
export function renderStatus(app: App): RenderStatus {
  const assets = app.world.resource(AssetServer);
  const pipelines = pipelinesOf(app);
  return {
    busy: assets.busy || (pipelines?.busy ?? false),
    animated: pipelines !== undefined && renderApp(app).world.resource(Frame).animated,
    problems: [...assets.problems(), ...(pipelines?.problems() ?? [])],
  };
}

/**
 * Calls `listener` whenever an asset has loaded or a pipeline compiled, and tells it whether more are under way. Ask
 * after the first update, which makes the pipeline cache. Returns a function that stops it.
 */
export function onRenderProgress(app: App, listener: (busy: boolean) => void): () => void {
  const sources = [app.world.resource(AssetServer), pipelinesOf(app)];
  const stops = sources.map((source) => source?.subscribe(() => listener(sources.some((other) => other?.busy))));
  return () => stops.forEach((stop) => stop?.());
}

/** Updates an app until it has drawn a frame with nothing left to load or compile. */
export async function updateUntilSettled(app: App): Promise<void> {
  const assets = app.world.resource(AssetServer);
  for (app.update(); renderStatus(app).busy; app.update()) {
    await assets.settled();
    await pipelinesOf(app)?.settled();
  }
}
