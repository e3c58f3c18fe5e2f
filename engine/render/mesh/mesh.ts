import { assetType } from "../../asset/index.ts";
import type { Vec3 } from "../../math/index.ts";

/** A box whose sides follow the axes. */
export interface Bounds {
  readonly min: Readonly<Vec3>;
  readonly max: Readonly<Vec3>;
}

/** Triangles, whose front is the side from which their corners run counter-clockwise. */
export interface Mesh {
  /** Three numbers a vertex. */
  readonly positions: Float32Array;
  /** Three numbers a vertex. */
  readonly normals: Float32Array;
  /** Two numbers a vertex. */
  readonly uvs: Float32Array;
  /** Three vertices a triangle. */
  readonly indices: Uint32Array;
  readonly bounds: Bounds;
}

/** The asset type of meshes. */
export const Mesh = assetType<Mesh>("Mesh");

type Triple = readonly [number, number, number];

/** Gathers vertices and triangles into a mesh. */
export class MeshBuilder {
  readonly #positions: number[] = [];
  readonly #normals: number[] = [];
  readonly #uvs: number[] = [];
  readonly #indices: number[] = [];

  /** Adds a vertex and returns its number. */
  vertex(position: Triple, normal: Triple, u: number, v: number): number {
    this.#normals.push(...normal);
    this.#uvs.push(u, v);
    return this.#positions.push(...position) / 3 - 1;
  }

  triangle(a: number, b: number, c: number): void {
    this.#indices.push(a, b, c);
  }

  build(): Mesh {
    const positions = new Float32Array(this.#positions);
    const min = { x: Infinity, y: Infinity, z: Infinity };
    const max = { x: -Infinity, y: -Infinity, z: -Infinity };
    positions.forEach((value, i) => {
      const axis = AXES[i % 3]!;
      min[axis] = Math.min(min[axis], value);
      max[axis] = Math.max(max[axis], value);
    });
    return {
      positions,
      normals: new Float32Array(this.#normals),
      uvs: new Float32Array(this.#uvs),
      indices: new Uint32Array(this.#indices),
      bounds: { min, max },
    };
  }
}

const AXES = ["x", "y", "z"] as const;
