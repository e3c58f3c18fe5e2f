// The outlined meshes are drawn into a mask, whose edge the main pass then traces.
import { commands, extract, opaqueResource, res, resMut, system } from "../ecs/index.ts";
import { Color } from "../math/index.ts";
import { MeshDraws, MeshInstances, MeshPipeline } from "../pbr/index.ts";
import type { Entity } from "../reflect/index.ts";
import {
  ALPHA_BLENDING,
  Frame,
  RenderDevice,
  RetainedBindGroup,
  SpecializedPipelines,
  UNIFORM,
  type View,
  ViewLayout,
  Views,
  bindGroupLayout,
  bufferWith,
  engineShader,
  mainPassState,
} from "../render/index.ts";
import { GIZMO_DEFS } from "./gizmo-resources.ts";

const MASK_FORMAT = "r8unorm";
const MASK_SAMPLES = 4;

/** The meshes to trace with a line that shows through everything else. */
export interface Outline {
  entities: readonly Entity[];
  color: Color;
}

export const Outline = opaqueResource<Outline>("covey::gizmos::Outline", () => ({ entities: [], color: Color.WHITE }));

interface OutlineResources {
  readonly groupLayout: GPUBindGroupLayout;
  readonly layout: GPUPipelineLayout;
  readonly sampler: GPUSampler;
  readonly color: GPUBuffer;
  readonly group: RetainedBindGroup;
  entities: readonly Entity[];
}

const OutlineResources = opaqueResource<OutlineResources>("covey::gizmos::OutlineResources");

/** Views that share a target each have a mask, since all masks are drawn before any main pass. */
const maskOf = (view: View, index: number): GPUTextureView => view.target.scratch(`outline ${index}`, MASK_FORMAT, 1);

export const initOutline = system(
  "initOutline",
  { device: res(RenderDevice), view: res(ViewLayout), commands: commands() },
  ({ device, view, commands }) => {
    const groupLayout = bindGroupLayout(device, "outline", { 0: { texture: {} }, 1: { sampler: {} }, 2: UNIFORM });
    commands.insertResource(
      OutlineResources({
        groupLayout,
        layout: device.createPipelineLayout({ label: "outline", bindGroupLayouts: [view, groupLayout] }),
        sampler: device.createSampler({ magFilter: "linear", minFilter: "linear" }),
        color: bufferWith(device, "outline colour", GPUBufferUsage.UNIFORM, new Float32Array(4)),
        group: new RetainedBindGroup(),
        entities: [],
      }),
    );
  },
);

export const extractOutline = system(
  "extractOutline",
  { outline: extract(res(Outline)), device: res(RenderDevice), resources: resMut(OutlineResources) },
  ({ outline, device, resources }) => {
    resources.entities = outline.entities;
    device.queue.writeBuffer(resources.color, 0, new Float32Array(Color.toLinear(outline.color)));
  },
);

export const queueOutline = system(
  "queueOutline",
  {
    device: res(RenderDevice),
    resources: resMut(OutlineResources),
    views: resMut(Views),
    pipelines: resMut(SpecializedPipelines),
  },
  ({ device, resources: { entities, layout, groupLayout, group, sampler, color }, views, pipelines }) => {
    if (entities.length === 0) return;
    views.forEach((view, index) => {
      const { pipeline } = pipelines.get(`outline ${view.key}`, null, () => ({
        label: "outline",
        layout,
        shaders: [engineShader("outline")],
        defs: GIZMO_DEFS,
        ...mainPassState(view, ALPHA_BLENDING),
      }));
      if (!pipeline) return;
      view.phases.overlay.push({
        order: 1,
        draw(pass) {
          pass.setPipeline(pipeline);
          pass.setBindGroup(0, view.uniform.bindGroup);
          pass.setBindGroup(1, group.get(device, groupLayout, { 0: maskOf(view, index), 1: sampler, 2: color }));
          pass.draw(3);
        },
      });
    });
  },
);

export const outlineMaskPass = system(
  "outlineMaskPass",
  {
    resources: res(OutlineResources),
    table: res(MeshInstances),
    draws: res(MeshDraws),
    meshes: res(MeshPipeline),
    views: res(Views),
    pipelines: resMut(SpecializedPipelines),
    frame: resMut(Frame),
  },
  ({ resources: { entities }, table, draws, meshes, views, pipelines, frame }) => {
    if (entities.length === 0) return;
    const { pipeline } = pipelines.get("outline mask", null, () => ({
      ...meshes.unshaded("outline mask", engineShader("outline-mask")),
      targets: [{ format: MASK_FORMAT }],
      multisample: { count: MASK_SAMPLES },
    }));
    if (!pipeline) return;

    const outlined = new Set(entities.map((entity) => table.instances.get(entity)));
    const touched = new Set([...outlined].map((instance) => instance?.batch));
    views.forEach((view, index) => {
      if (!view.target.view) return;
      const samples = view.target.scratch("outline samples", MASK_FORMAT, MASK_SAMPLES);
      const pass = frame.encoder.beginRenderPass({
        label: "outline mask",
        colorAttachments: [{ view: samples, resolveTarget: maskOf(view, index), loadOp: "clear", storeOp: "discard" }],
      });
      const { x, y, width, height } = view.camera.viewport;
      pass.setViewport(x, y, width, height, 0, 1);
      pass.setPipeline(pipeline);
      meshes.bind(pass, view.uniform.bindGroup);
      for (const { batch, mesh } of draws.filter(({ batch }) => touched.has(batch))) {
        // Neighbours in a batch are drawn together, so outlining a large group takes few draws.
        const chosen = [...batch.instances].map((instance) => outlined.has(instance));
        for (let from = chosen.indexOf(true); from >= 0;) {
          const gap = chosen.indexOf(false, from);
          const to = gap < 0 ? chosen.length : gap;
          mesh.draw(pass, batch.first + from, to - from);
          from = chosen.indexOf(true, to);
        }
      }
      pass.end();
    });
  },
);
