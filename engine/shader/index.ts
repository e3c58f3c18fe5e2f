export * from "./check.ts";
export * from "./engine-modules.ts";
export * from "./link.ts";
export { MAX_IMPORT_DEPTH, type ReadImport } from "./modules.ts";
export * from "./source.ts";
