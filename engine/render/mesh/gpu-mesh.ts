import { bufferWith } from "../gpu/growing-buffer.ts";
import type { Mesh } from "./mesh.ts";

/** Position, normal and UV, at the locations that `bevy_pbr::forward_io::Vertex` gives them. */
export const MESH_VERTEX_LAYOUT: GPUVertexBufferLayout = {
  arrayStride: 32,
  attributes: [
    { shaderLocation: 0, offset: 0, format: "float32x3" },
    { shaderLocation: 1, offset: 12, format: "float32x3" },
    { shaderLocation: 2, offset: 24, format: "float32x2" },
  ],
};

/** A mesh's buffers. */
export class GpuMesh {
  readonly mesh: Mesh;
  readonly #vertices: GPUBuffer;
  readonly #indices: GPUBuffer;

  constructor(device: GPUDevice, mesh: Mesh, label: string) {
    const { positions, normals, uvs, indices } = mesh;
    const count = positions.length / 3;
    const vertices = new Float32Array(count * 8);
    for (let i = 0; i < count; i++) {
      for (let axis = 0; axis < 3; axis++) {
        vertices[i * 8 + axis] = positions[i * 3 + axis]!;
        vertices[i * 8 + 3 + axis] = normals[i * 3 + axis]!;
      }
      vertices[i * 8 + 6] = uvs[i * 2]!;
      vertices[i * 8 + 7] = uvs[i * 2 + 1]!;
    }
    this.mesh = mesh;
    this.#vertices = bufferWith(device, label, GPUBufferUsage.VERTEX, vertices);
    this.#indices = bufferWith(device, label, GPUBufferUsage.INDEX, indices);
  }

  draw(pass: GPURenderPassEncoder, firstInstance: number, instanceCount: number): void {
    pass.setVertexBuffer(0, this.#vertices);
    pass.setIndexBuffer(this.#indices, "uint32");
    pass.drawIndexed(this.mesh.indices.length, instanceCount, 0, 0, firstInstance);
  }

  destroy(): void {
    this.#vertices.destroy();
    this.#indices.destroy();
  }
}
