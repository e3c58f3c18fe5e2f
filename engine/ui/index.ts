export * from "./pointer-input.ts";
