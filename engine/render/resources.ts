// What the render world holds. All of it but the device and the asset server is made in RenderStartup.
import { AssetServer } from "../asset/index.ts";
import { commands, opaqueResource, res, system } from "../ecs/index.ts";
import { UNIFORM, bindGroupLayout } from "./gpu/bindings.ts";
import { bufferWith } from "./gpu/growing-buffer.ts";
import { GpuImage, type Image } from "./gpu/image.ts";
import { RenderAssets } from "./gpu/render-assets.ts";
import { GpuMesh } from "./mesh/gpu-mesh.ts";
import type { Mesh } from "./mesh/mesh.ts";
import { Pipelines } from "./pipeline/pipeline-cache.ts";
import { PipelineVariants } from "./pipeline/pipeline-variants.ts";
import type { View } from "./view/view.ts";

export const RenderDevice = opaqueResource<GPUDevice>("bevy_render::renderer::RenderDevice");
export const PipelineCache = opaqueResource<Pipelines>("bevy_render::render_resource::PipelineCache");
export const SpecializedPipelines = opaqueResource<PipelineVariants>("covey::render::SpecializedPipelines");
export const GpuMeshes = opaqueResource<RenderAssets<Mesh, GpuMesh>>("covey::render::GpuMeshes");
export const GpuImages = opaqueResource<RenderAssets<Image, GpuImage>>("covey::render::GpuImages");

/** The layout of a group 0 that holds only the view. */
export const ViewLayout = opaqueResource<GPUBindGroupLayout>("covey::render::ViewLayout");
/** The `Globals` struct of `bevy_render::globals`. */
export const GlobalsBuffer = opaqueResource<GPUBuffer>("bevy_render::globals::GlobalsBuffer");
/** This frame's views, in the order that they are drawn. */
export const Views = opaqueResource<View[]>("covey::render::Views", () => []);

/** The frame that is being recorded. */
export interface Frame {
  /** The number of frames before this one. */
  count: number;
  encoder: GPUCommandEncoder;
  /** Whether something in it changes with time alone, so that the next frame will differ. */
  animated: boolean;
}
export const Frame = opaqueResource<Frame>("covey::render::Frame");

export const initRenderResources = system(
  "initRenderResources",
  { device: res(RenderDevice), assets: res(AssetServer), commands: commands() },
  ({ device, assets, commands }) => {
    const cache = new Pipelines(device, assets);
    commands.insertResource(PipelineCache(cache));
    commands.insertResource(SpecializedPipelines(new PipelineVariants(cache)));
    commands.insertResource(GpuMeshes(new RenderAssets((mesh, path) => new GpuMesh(device, mesh, path))));
    commands.insertResource(GpuImages(new RenderAssets((image, path) => new GpuImage(device, image, path))));
    commands.insertResource(ViewLayout(bindGroupLayout(device, "view", { 0: UNIFORM })));
    commands.insertResource(GlobalsBuffer(bufferWith(device, "globals", GPUBufferUsage.UNIFORM, new Float32Array(4))));
    commands.insertResource(Frame({ count: 0, encoder: device.createCommandEncoder(), animated: false }));
  },
);
