import { type Plugin, PostUpdate, plugin } from "../app/index.ts";
import { AssetServer, AssetSystems } from "../asset/index.ts";
import { chain, commands, res, system } from "../ecs/index.ts";
import {
  ExtractSchedule,
  Render,
  RenderAssets,
  RenderDevice,
  RenderStartup,
  RenderSystems,
  ViewLayout,
  initRenderResources,
  loadMeshes,
  renderApp,
} from "../render/index.ts";
import { GpuMaterial } from "./gpu-material.ts";
import { DirectionalLight, GlobalAmbientLight, NotShadowCaster, PointLight, SpotLight } from "./light/components.ts";
import { ExtractedLights, extractLights } from "./light/extract-lights.ts";
import { LightBuffers, createLightBuffers, prepareLights } from "./light/prepare-lights.ts";
import { ShadowAtlas, ShadowMaps, prepareShadows, shadowPass } from "./light/shadows.ts";
import { materialLoader } from "./material-file.ts";
import { GpuMaterials, MeshDraws, MeshInstances, extractMeshes, prepareMeshes } from "./mesh-draws.ts";
import { MeshMaterial3d, loadMaterials } from "./mesh-material.ts";
import { MeshBindings, MeshPipeline } from "./mesh-pipeline.ts";
import { queueMeshes } from "./queue-meshes.ts";

const initMeshPipeline = system(
  "initMeshPipeline",
  { device: res(RenderDevice), view: res(ViewLayout), commands: commands() },
  ({ device, view, commands }) => {
    const bindings = new MeshBindings(device, view);
    commands.insertResource(
      MeshPipeline(bindings),
      GpuMaterials(new RenderAssets((values, path) => new GpuMaterial(device, bindings.materialLayout, values, path))),
      LightBuffers(createLightBuffers(device)),
      ShadowMaps(new ShadowAtlas(device, view)),
    );
  },
);

/** Adds materials and lights, and draws meshes with them. */
export const PbrPlugin: Plugin = plugin("covey::PbrPlugin", (app) => {
  app.world.resource(AssetServer).addLoader(materialLoader);
  app
    .register(MeshMaterial3d, PointLight, SpotLight, DirectionalLight, NotShadowCaster)
    .initResource(GlobalAmbientLight)
    .addSystems(PostUpdate, loadMaterials.inSet(AssetSystems.Load).after(loadMeshes));
  renderApp(app)
    .initResource(MeshInstances, MeshDraws, ExtractedLights)
    .addSystems(RenderStartup, initMeshPipeline.after(initRenderResources))
    .addSystems(ExtractSchedule, extractMeshes, extractLights)
    .addSystems(
      Render,
      chain(prepareMeshes, prepareShadows, prepareLights).inSet(RenderSystems.Prepare),
      queueMeshes.inSet(RenderSystems.Queue),
      shadowPass.inSet(RenderSystems.EarlyPasses),
    );
});
