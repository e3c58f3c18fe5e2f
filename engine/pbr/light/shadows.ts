// Each directional light has one map, which covers every caster. It does not depend on any camera, so it is drawn
// again only when a caster or the light has moved.
import { opaqueResource, res, resMut, system } from "../../ecs/index.ts";
import {
  type Bounds,
  DEPTH_FORMAT,
  Frame,
  SpecializedPipelines,
  ViewUniform,
  joinBounds,
  transformBounds,
} from "../../render/index.ts";
import type { InstanceTable } from "../instance-table.ts";
import { type MeshDraw, MeshDraws, MeshInstances } from "../mesh-draws.ts";
import { MeshPipeline } from "../mesh-pipeline.ts";
import { ExtractedLights, type Sun } from "./extract-lights.ts";
import { SHADOW_MAP_SIZE, type ShadowFit, fitShadow } from "./shadow-fit.ts";

/** The shadow maps of this frame's directional lights. */
export class ShadowAtlas {
  readonly sampler: GPUSampler;
  view: GPUTextureView;
  readonly #device: GPUDevice;
  readonly #viewLayout: GPUBindGroupLayout;
  readonly #uniforms: ViewUniform[] = [];
  #texture: GPUTexture;
  #suns: readonly Sun[] = [];
  #fits: ShadowFit[] = [];
  /** All that the maps were last fitted to. */
  #inputs: readonly unknown[] = [];
  /** What remains to be drawn into them. */
  #pending: readonly MeshDraw[] = [];

  constructor(device: GPUDevice, viewLayout: GPUBindGroupLayout) {
    this.#device = device;
    this.#viewLayout = viewLayout;
    this.sampler = device.createSampler({ compare: "greater-equal", magFilter: "linear", minFilter: "linear" });
    this.#texture = this.#createTexture(0);
    this.view = this.#texture.createView({ dimension: "2d-array" });
  }

  mapOf(sun: Sun): (ShadowFit & { layer: number }) | undefined {
    const layer = this.#suns.indexOf(sun);
    const fit = this.#fits[layer];
    return fit && { ...fit, layer };
  }

  /** Aims a map for each light at the casters, unless nothing has changed. */
  fit(suns: readonly Sun[], casters: readonly MeshDraw[], table: InstanceTable): void {
    this.#suns = suns;
    const inputs = [
      table.revision,
      ...suns.flatMap(({ toLight: { x, y, z } }) => [x, y, z]),
      ...casters.flatMap(({ batch, mesh }) => [batch, mesh]),
    ];
    if (inputs.length === this.#inputs.length && inputs.every((input, i) => input === this.#inputs[i])) return;
    this.#inputs = inputs;

    const bounds = suns.length > 0 ? boundsOf(casters, table) : null;
    this.#fits = bounds ? suns.map(({ toLight }) => fitShadow(toLight, bounds)) : [];
    this.#pending = casters;
    if (this.#fits.length > (this.#texture.width > 1 ? this.#texture.depthOrArrayLayers : 0)) {
      this.#texture.destroy();
      this.#texture = this.#createTexture(this.#fits.length);
      this.view = this.#texture.createView({ dimension: "2d-array" });
    }
  }

  /** Records a pass for each map that is out of date. */
  draw(encoder: GPUCommandEncoder, pipeline: GPURenderPipeline, meshes: MeshPipeline): void {
    if (this.#pending.length === 0) return;
    this.#fits.forEach((fit, layer) => {
      const uniform = (this.#uniforms[layer] ??= new ViewUniform(this.#device, this.#viewLayout));
      uniform.write(fit.view, 0);
      const view = this.#texture.createView({ dimension: "2d", baseArrayLayer: layer, arrayLayerCount: 1 });
      const pass = encoder.beginRenderPass({
        label: "shadow map",
        colorAttachments: [],
        depthStencilAttachment: { view, depthLoadOp: "clear", depthClearValue: 0, depthStoreOp: "store" },
      });
      pass.setPipeline(pipeline);
      meshes.bind(pass, uniform.bindGroup);
      for (const { batch, mesh } of this.#pending) mesh.draw(pass, batch.first, batch.instances.size);
      pass.end();
    });
    this.#pending = [];
  }

  /** Shaders bind a texture even when no light casts shadows, so there is always one of at least a texel. */
  #createTexture(layers: number): GPUTexture {
    return this.#device.createTexture({
      label: "shadow maps",
      size: layers > 0 ? [SHADOW_MAP_SIZE, SHADOW_MAP_SIZE, layers] : [1, 1, 1],
      format: DEPTH_FORMAT,
      usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING,
    });
  }
}

function boundsOf(casters: readonly MeshDraw[], table: InstanceTable): Bounds | null {
  let bounds: Bounds | null = null;
  for (const { batch, mesh } of casters) {
    for (const instance of batch.instances) {
      bounds = joinBounds(bounds, transformBounds(mesh.mesh.bounds, table.transformOf(instance)));
    }
  }
  return bounds;
}

export const ShadowMaps = opaqueResource<ShadowAtlas>("covey::pbr::ShadowMaps");

export const prepareShadows = system(
  "prepareShadows",
  { lights: res(ExtractedLights), draws: res(MeshDraws), table: res(MeshInstances), shadows: resMut(ShadowMaps) },
  ({ lights, draws, table, shadows }) => {
    const suns = lights.suns.filter((sun) => sun.shadows);
    const casters = draws.filter(({ batch, material }) => batch.castsShadow && (material?.castsShadow ?? true));
    shadows.fit(suns, casters, table);
  },
);

export const shadowPass = system(
  "shadowPass",
  {
    lights: res(ExtractedLights),
    meshes: res(MeshPipeline),
    pipelines: resMut(SpecializedPipelines),
    shadows: resMut(ShadowMaps),
    frame: resMut(Frame),
  },
  ({ lights, meshes, pipelines, shadows, frame }) => {
    if (!lights.suns.some((sun) => sun.shadows)) return;
    const { pipeline } = pipelines.get("shadow", null, () => ({
      ...meshes.unshaded("shadow"),
      targets: [],
      depthStencil: { format: DEPTH_FORMAT, depthCompare: "greater", depthWriteEnabled: true },
    }));
    if (pipeline) shadows.draw(frame.encoder, pipeline, meshes);
  },
);
