import { commands, opaqueResource, res, system } from "../ecs/index.ts";
import { GrowingBuffer, RenderDevice, type View, ViewLayout } from "../render/index.ts";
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

export const drawQuads =
  (pipeline: GPURenderPipeline, view: View, { buffer, count }: Quads) =>
  (pass: GPURenderPassEncoder): void => {
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, view.uniform.bindGroup);
    pass.setVertexBuffer(0, buffer.buffer);
    pass.draw(4, count);
  };
