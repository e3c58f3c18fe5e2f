import { type App, type Plugin, PostUpdate, plugin } from "../app/index.ts";
import { AssetServer, AssetSystems } from "../asset/index.ts";
import { EcsError, chain } from "../ecs/index.ts";
import { TransformSystems } from "../transform/index.ts";
import { Camera3d, ClearColor, Msaa } from "./camera/components.ts";
import { updateCameras } from "./camera/update-cameras.ts";
import { Mesh3d, loadMeshes } from "./mesh/mesh-3d.ts";
import { Mesh } from "./mesh/mesh.ts";
import { primitiveMesh } from "./mesh/primitives.ts";
import { addShaderAssets } from "./pipeline/shader-asset.ts";
import { RenderDevice, Views, initRenderResources } from "./resources.ts";
import {
  CameraSystems,
  ExtractSchedule,
  RENDER_APP,
  Render,
  RenderStartup,
  RenderSystems,
  VisibilitySystems,
} from "./schedules.ts";
import { extractCameras, extractGlobals, freeUnused, mainPass, sortPhases, submitFrame } from "./view/systems.ts";
import { propagateVisibility } from "./visibility.ts";

/** Adds cameras, meshes and the render app. With no device, the render app's systems are listed but never run. */
export const renderPlugin = (device: GPUDevice | null): Plugin =>
  plugin("covey::RenderPlugin", (app) => {
    const assets = app.world.resource(AssetServer);
    assets.addBuiltins(Mesh, primitiveMesh);
    addShaderAssets(assets);
    app
      .register(Camera3d, Msaa, Mesh3d)
      .initResource(ClearColor)
      .addSystems(
        PostUpdate,
        loadMeshes.inSet(AssetSystems.Load),
        propagateVisibility.inSet(VisibilitySystems.Propagate),
        updateCameras.inSet(CameraSystems.Update).after(TransformSystems.Propagate, AssetSystems.Load),
      );

    const order = device ? { startup: [RenderStartup], frame: [ExtractSchedule, Render] } : { frame: [] };
    const render = app.addSubApp(RENDER_APP, order);
    if (device) render.insertResource(RenderDevice(device));
    render
      .insertResource(AssetServer(assets), Views)
      .addSystems(RenderStartup, initRenderResources)
      .addSystems(ExtractSchedule, chain(extractGlobals, extractCameras))
      .configureSets(Render, chain(...Object.values(RenderSystems)))
      .addSystems(
        Render,
        sortPhases.inSet(RenderSystems.PhaseSort),
        mainPass.inSet(RenderSystems.MainPass),
        chain(submitFrame, freeUnused).inSet(RenderSystems.Cleanup),
      );
  });

/** The sub-app that draws. */
export function renderApp(app: App): App {
  const render = app.subApp(RENDER_APP);
  if (render) return render;
  throw new EcsError("plugin-invalid", "This plugin draws, so it must be added after the render plugin.");
}
