export * from "./check-values.ts";
export * from "./document-source.ts";
export * from "./world-source.ts";
