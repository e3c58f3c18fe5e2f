import { commands, extract, opaqueResource, res, resMut, system } from "../ecs/index.ts";
import { Vec3 } from "../math/index.ts";
import {
  ALPHA_BLENDING,
  RenderDevice,
  SpecializedPipelines,
  UNIFORM,
  ViewLayout,
  Views,
  bindGroup,
  bindGroupLayout,
  bufferWith,
  engineShader,
  mainPassState,
} from "../render/index.ts";
import { GIZMO_DEFS } from "./gizmo-resources.ts";

/** How far the grid reaches, in viewing distances. */
const REACH = 7;
/** The finest lines are between this share of the viewing distance apart, and a tenth of that. */
const WIDEST_SPACING = 0.08;

/** A grid on the plane y = 0, with a red X axis and a blue Z axis. Its lines are a power of ten apart. */
export interface GroundGrid {
  /** The point that the viewer looks at, around which the grid fades out. */
  focus: Readonly<Vec3>;
  /** How far the viewer is from it, which sets the spacing. At 0, there is no grid. */
  distance: number;
}

export const GroundGrid = opaqueResource<GroundGrid>("covey::gizmos::GroundGrid", () => ({
  focus: Vec3.ZERO,
  distance: 0,
}));

interface GridResources {
  readonly layout: GPUPipelineLayout;
  readonly buffer: GPUBuffer;
  readonly group: GPUBindGroup;
  shown: boolean;
}

const GridResources = opaqueResource<GridResources>("covey::gizmos::GridResources");

export const initGrid = system(
  "initGrid",
  { device: res(RenderDevice), view: res(ViewLayout), commands: commands() },
  ({ device, view, commands }) => {
    const own = bindGroupLayout(device, "grid", { 0: UNIFORM });
    const layout = device.createPipelineLayout({ label: "grid", bindGroupLayouts: [view, own] });
    const buffer = bufferWith(device, "grid", GPUBufferUsage.UNIFORM, new Float32Array(8));
    commands.insertResource(
      GridResources({ layout, buffer, group: bindGroup(device, own, { 0: buffer }), shown: false }),
    );
  },
);

export const extractGrid = system(
  "extractGrid",
  { grid: extract(res(GroundGrid)), device: res(RenderDevice), resources: resMut(GridResources) },
  ({ grid: { focus, distance }, device, resources }) => {
    resources.shown = distance > 0;
    if (!resources.shown) return;
    const scale = Math.hypot(distance, focus.y);
    const level = Math.log10(scale * WIDEST_SPACING);
    const spacing = 10 ** Math.floor(level);
    const phase = [focus.x % (100 * spacing), focus.z % (100 * spacing)];
    const uniform = Float32Array.of(focus.x, focus.z, ...phase, scale * REACH, spacing, level - Math.floor(level));
    device.queue.writeBuffer(resources.buffer, 0, uniform);
  },
);

export const queueGrid = system(
  "queueGrid",
  { resources: res(GridResources), views: resMut(Views), pipelines: resMut(SpecializedPipelines) },
  ({ resources: { shown, layout, group }, views, pipelines }) => {
    if (!shown) return;
    for (const view of views) {
      const { pipeline } = pipelines.get(`grid ${view.key}`, null, () => ({
        label: "grid",
        layout,
        shaders: [engineShader("grid")],
        defs: GIZMO_DEFS,
        primitive: { topology: "triangle-strip" },
        ...mainPassState(view, ALPHA_BLENDING),
      }));
      if (!pipeline) continue;
      view.phases.transparent.push({
        order: -Number.MAX_VALUE,
        draw(pass) {
          pass.setPipeline(pipeline);
          pass.setBindGroup(0, view.uniform.bindGroup);
          pass.setBindGroup(1, group);
          pass.draw(4);
        },
      });
    }
  },
);
