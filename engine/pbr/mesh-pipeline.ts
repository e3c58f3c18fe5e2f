import { opaqueResource } from "../ecs/index.ts";
import {
  GrowingBuffer,
  MESH_VERTEX_LAYOUT,
  type PipelineDescriptor,
  RetainedBindGroup,
  STORAGE,
  UNIFORM,
  type View,
  bindGroup,
  bindGroupLayout,
  engineShader,
  mainPassState,
} from "../render/index.ts";
import { FORWARD_MESH_DEFS } from "../shader/index.ts";
import type { GpuMaterial } from "./gpu-material.ts";
import type { InstanceTable } from "./instance-table.ts";

const MESH_SHADER = engineShader("mesh");
const PBR_SHADER = engineShader("pbr");
const ERROR_SHADER = engineShader("error");

/** The largest depth bias that WebGPU takes. */
const MAX_DEPTH_BIAS = 2 ** 31 - 1;

/** What all mesh pipelines share: Bevy's bind groups (0 view, 1 environment, 2 meshes, 3 material) and the instances. */
export class MeshBindings {
  readonly viewLayout: GPUBindGroupLayout;
  readonly materialLayout: GPUBindGroupLayout;
  readonly #device: GPUDevice;
  readonly #meshLayout: GPUBindGroupLayout;
  readonly #shadedLayout: GPUPipelineLayout;
  readonly #unshadedLayout: GPUPipelineLayout;
  readonly #environment: GPUBindGroup;
  readonly #slots: GrowingBuffer;
  readonly #order: GrowingBuffer;
  readonly #instances = new RetainedBindGroup();

  constructor(device: GPUDevice, viewOnlyLayout: GPUBindGroupLayout) {
    this.#device = device;
    this.viewLayout = bindGroupLayout(device, "view and lights", {
      0: UNIFORM,
      1: UNIFORM,
      5: { texture: { sampleType: "depth", viewDimension: "2d-array" } },
      6: { sampler: { type: "comparison" } },
      8: STORAGE,
      11: UNIFORM,
    });
    const environment = bindGroupLayout(device, "environment", {});
    this.#meshLayout = bindGroupLayout(device, "meshes", { 0: STORAGE, 1: STORAGE });
    this.materialLayout = bindGroupLayout(device, "material", { 0: UNIFORM });
    const layout = (...bindGroupLayouts: GPUBindGroupLayout[]): GPUPipelineLayout =>
      device.createPipelineLayout({ label: "mesh pipeline", bindGroupLayouts });
    this.#shadedLayout = layout(this.viewLayout, environment, this.#meshLayout, this.materialLayout);
    this.#unshadedLayout = layout(viewOnlyLayout, environment, this.#meshLayout);
    this.#environment = bindGroup(device, environment, {});
    this.#slots = new GrowingBuffer(device, "mesh slots", GPUBufferUsage.STORAGE);
    this.#order = new GrowingBuffer(device, "instance order", GPUBufferUsage.STORAGE);
  }

  /** Uploads what has changed in the table. */
  upload(table: InstanceTable): void {
    const { from, to, order } = table.takeChanges();
    this.#slots.write(table.slots, from, to);
    if (order) this.#order.write(order);
  }

  /** Sets groups 0 to 2. */
  bind(pass: GPURenderPassEncoder, view: GPUBindGroup): void {
    const buffers = { 0: this.#slots.buffer, 1: this.#order.buffer };
    pass.setBindGroup(0, view);
    pass.setBindGroup(1, this.#environment);
    pass.setBindGroup(2, this.#instances.get(this.#device, this.#meshLayout, buffers));
  }

  /** The start of a pipeline that draws both sides of a mesh with no material or lights. */
  unshaded(label: string, fragmentShader?: string): Omit<PipelineDescriptor, "targets"> {
    const shaders = fragmentShader ? ([fragmentShader, MESH_SHADER] as const) : ([MESH_SHADER] as const);
    return { label, layout: this.#unshadedLayout, shaders, defs: FORWARD_MESH_DEFS, buffers: [MESH_VERTEX_LAYOUT] };
  }

  /** The pipeline for meshes that stand in for a material that does not work. */
  error(view: View): PipelineDescriptor {
    return { ...this.unshaded("error material", ERROR_SHADER), ...mainPassState(view) };
  }

  /** The pipeline that draws a material in a view. */
  shaded(view: View, { values, blend }: GpuMaterial, mirrored: boolean): PipelineDescriptor {
    const { shader, cullMode, alphaMode } = values;
    const { targets, depthStencil, multisample } = mainPassState(view, blend);
    const depthBias = Math.trunc(Math.max(-MAX_DEPTH_BIAS, Math.min(MAX_DEPTH_BIAS, values.depthBias || 0)));
    const coverage = alphaMode.kind === "AlphaToCoverage";
    return {
      label: "material",
      layout: this.#shadedLayout,
      shaders: shader ? [shader, PBR_SHADER, MESH_SHADER] : [PBR_SHADER, MESH_SHADER],
      defs: {
        ...FORWARD_MESH_DEFS,
        ...((alphaMode.kind === "Mask" || (coverage && view.sampleCount === 1)) && { MAY_DISCARD: true }),
        ...(alphaMode.kind === "Multiply" && { BLEND_MULTIPLY: true }),
      },
      buffers: [MESH_VERTEX_LAYOUT],
      primitive: {
        frontFace: mirrored === view.invertCulling ? "ccw" : "cw",
        cullMode: cullMode === null ? "none" : cullMode === "Back" ? "back" : "front",
      },
      targets,
      depthStencil: { ...depthStencil, depthBias },
      multisample: { ...multisample, alphaToCoverageEnabled: coverage && view.sampleCount > 1 },
    };
  }
}

export type MeshPipeline = MeshBindings;
export const MeshPipeline = opaqueResource<MeshBindings>("bevy_pbr::render::mesh::MeshPipeline");
