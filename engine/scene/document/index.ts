export { inDialect } from "./dialect.ts";
export * from "./edits.ts";
export { NEWEST_BEVY, type SceneEra } from "./era.ts";
export { MAX_SCENE_PROBLEMS } from "./problems.ts";
export { entityLabel, linkRole } from "./links.ts";
export { SceneDocument, isScenePath } from "./scene-document.ts";
export { SceneHistory, type Gesture } from "./scene-history.ts";
export type { Transaction } from "./transaction.ts";
