export type { SceneData, SceneEntityData, SceneUpdate, SceneValues } from "./scene-data.ts";
export { SceneInstance } from "./scene-instance.ts";
