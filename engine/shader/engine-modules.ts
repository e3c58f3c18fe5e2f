import { importPathOf } from "./preprocess.ts";
import type { ShaderDefs, ShaderSource } from "./source.ts";

const PREFIX = "covey://shaders/";

const texts = import.meta.glob<string>("../../shaders/*.wgsl", { query: "?raw", import: "default", eager: true });

/** The engine's own WGSL files, by their asset path, such as `covey://shaders/mesh.wgsl`. */
export const engineShaders: ReadonlyMap<string, ShaderSource> = new Map(
  Object.entries(texts).map(([path, text]) => {
    const file = PREFIX + path.slice(path.lastIndexOf("/") + 1);
    return [file, { file, text }];
  }),
);

/** Those that can be imported, by module name. */
export const engineModules: ReadonlyMap<string, ShaderSource> = new Map(
  [...engineShaders.values()].flatMap((source) => {
    const name = importPathOf(source.text);
    return name === undefined ? [] : [[name, source] as const];
  }),
);

/** The defs under which an ordinary mesh, with normals and UVs, is drawn in the forward pass. */
export const FORWARD_MESH_DEFS = {
  MATERIAL_BIND_GROUP: 3,
  MAX_DIRECTIONAL_LIGHTS: 10,
  AVAILABLE_STORAGE_BUFFER_BINDINGS: 8,
  MESH_PIPELINE: true,
  TONEMAP_IN_SHADER: true,
  VERTEX_POSITIONS: true,
  VERTEX_NORMALS: true,
  VERTEX_UVS: true,
  VERTEX_UVS_A: true,
  VERTEX_OUTPUT_INSTANCE_INDEX: true,
} as const satisfies ShaderDefs;
