/** Resources by binding number. */
export type Bindings = Readonly<Record<number, GPUBuffer | GPUTextureView | GPUSampler>>;

/** A layout whose entries, given by binding number, are seen by both the vertex and the fragment stage. */
export function bindGroupLayout(
  device: GPUDevice,
  label: string,
  entries: Readonly<Record<number, Omit<GPUBindGroupLayoutEntry, "binding" | "visibility">>>,
): GPUBindGroupLayout {
  const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
  return device.createBindGroupLayout({
    label,
    entries: Object.entries(entries).map(([binding, entry]) => ({ binding: Number(binding), visibility, ...entry })),
  });
}

export const UNIFORM = { buffer: { type: "uniform" } } as const;
export const STORAGE = { buffer: { type: "read-only-storage" } } as const;

export function bindGroup(device: GPUDevice, layout: GPUBindGroupLayout, bindings: Bindings): GPUBindGroup {
  const entries = Object.entries(bindings).map(([binding, resource]) => ({
    binding: Number(binding),
    resource: "mapAsync" in resource ? { buffer: resource } : resource,
  }));
  return device.createBindGroup({ label: layout.label, layout, entries });
}

/** A bind group that is made again only when one of its resources has been replaced. */
export class RetainedBindGroup {
  #resources: readonly unknown[] = [];
  #group: GPUBindGroup | undefined;

  get(device: GPUDevice, layout: GPUBindGroupLayout, bindings: Bindings): GPUBindGroup {
    const resources = Object.values(bindings);
    if (!this.#group || resources.some((resource, i) => resource !== this.#resources[i])) {
      this.#resources = resources;
      this.#group = bindGroup(device, layout, bindings);
    }
    return this.#group;
  }
}
