export * from "./check-values.ts";
export * from "./document-source.ts";
export { describePlace, misfit, withDefaults } from "./typed-edit.ts";
export * from "./world-source.ts";
