export * from "./pointer-input.ts";
export { CanvasViewport } from "./canvas-viewport.ts";
export * from "./plugin.ts";
export { ComputedNode, ViewportNode, ViewportPointer } from "./viewport-node.ts";
