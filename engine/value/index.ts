export * from "./dynamic-value.ts";
