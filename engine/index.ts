// `covey`: what games build on.
export * from "./entries/ecs.ts";
export { AssetServer, AssetSystems, assetPlugin, assetType } from "./asset/index.ts";
export type { Asset, AssetLoader, AssetReader, AssetStore, AssetType, LoadContext } from "./asset/index.ts";
export {
  Camera,
  Camera3d,
  CameraSystems,
  ClearColor,
  Image,
  InheritedVisibility,
  Mesh,
  Mesh3d,
  Msaa,
  Projection,
  RenderTarget,
  Visibility,
  VisibilitySystems,
  renderPlugin,
  requestDevice,
} from "./render/index.ts";
export type { Bounds, CameraView, GpuFailure, Ray } from "./render/index.ts";
export {
  DirectionalLight,
  GlobalAmbientLight,
  MeshMaterial3d,
  NotShadowCaster,
  PointLight,
  SpotLight,
  StandardMaterial,
} from "./pbr/index.ts";
export { type MeshRayCast, type RayHit, meshRayCast } from "./picking/index.ts";
export { type GizmoLines, Gizmos } from "./gizmos/index.ts";
export { CanvasViewport, UiSystems, ViewportNode, ViewportPointer } from "./ui/index.ts";
export { DefaultPlugins } from "./default-plugins.ts";
