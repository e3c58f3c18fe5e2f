export { GlobalTransform, Transform } from "./components.ts";
export { overrideGlobalTransform, TransformPlugin, TransformSystems } from "./plugin.ts";
