import { commands, opaqueResource, res, resMut, type System, system } from "../ecs/index.ts";
import {
  ALPHA_BLENDING,
  GrowingBuffer,
  RenderDevice,
  SpecializedPipelines,
  type View,
  ViewLayout,
  Views,
  engineShader,
  mainPassState,
} from "../render/index.ts";
import { FORWARD_MESH_DEFS } from "../shader/index.ts";

/** The view's bindings are declared beside those of the lights, whose size is a def. */
export const GIZMO_DEFS = FORWARD_MESH_DEFS;

/** Instances that are each drawn as a strip of four corners. */
export interface Quads {
  readonly buffer: GrowingBuffer;
  count: number;
}

/** What lines and markers keep on the GPU. */
export interface GizmoResources {
  readonly viewOnly: GPUPipelineLayout;
  readonly lines: Quads;
  readonly markers: Quads;
}

export const GizmoResources = opaqueResource<GizmoResources>("covey::gizmos::GizmoResources");

export const initGizmoResources = system(
  "initGizmoResources",
  { device: res(RenderDevice), view: res(ViewLayout), commands: commands() },
  ({ device, view, commands }) => {
    const quads = (label: string): Quads => ({
      buffer: new GrowingBuffer(device, label, GPUBufferUsage.VERTEX),
      count: 0,
    });
    const viewOnly = device.createPipelineLayout({ label: "gizmos", bindGroupLayouts: [view] });
    commands.insertResource(GizmoResources({ viewOnly, lines: quads("gizmo lines"), markers: quads("markers") }));
  },
);

/** How one kind of quad is drawn. */
interface QuadStyle {
  readonly label: string;
  readonly shader: string;
  readonly instanceLayout: GPUVertexBufferLayout;
  /** Its place in the overlay phase. */
  readonly order: number;
}

/** The system that queues the lines or the markers in every view. */
export const queueQuads = (
  name: string,
  kind: "lines" | "markers",
  { label, shader, instanceLayout, order }: QuadStyle,
): System =>
  system(
    name,
    { resources: res(GizmoResources), views: resMut(Views), pipelines: resMut(SpecializedPipelines) },
    ({ resources, views, pipelines }) => {
      const quads = resources[kind];
      if (quads.count === 0) return;
      for (const view of views) {
        const { pipeline } = pipelines.get(`${kind} ${view.key}`, null, () => ({
          label,
          layout: resources.viewOnly,
          shaders: [engineShader(shader)],
          defs: GIZMO_DEFS,
          buffers: [instanceLayout],
          primitive: { topology: "triangle-strip" },
          ...mainPassState(view, ALPHA_BLENDING),
        }));
        if (pipeline) view.phases.overlay.push({ order, draw: drawQuads(pipeline, view, quads) });
      }
    },
  );

const drawQuads =
  (pipeline: GPURenderPipeline, view: View, { buffer, count }: Quads) =>
  (pass: GPURenderPassEncoder): void => {
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, view.uniform.bindGroup);
    pass.setVertexBuffer(0, buffer.buffer);
    pass.draw(4, count);
  };
