export * from "./dynamic-value.ts";
export * from "./equality.ts";
export * from "./path.ts";
