export * from "./light/components.ts";
export { shadowPass } from "./light/shadows.ts";
export { checkMaterial } from "./material-file.ts";
export { MeshDraws, MeshInstances } from "./mesh-draws.ts";
export { MeshMaterial3d } from "./mesh-material.ts";
export { MeshPipeline } from "./mesh-pipeline.ts";
export * from "./plugin.ts";
export * from "./queue-meshes.ts";
export * from "./standard-material.ts";
