export * from "./affine.ts";
export { COLOR_CHANNELS, type ColorSpace } from "./color-spaces.ts";
export * from "./color.ts";
export * from "./float.ts";
export * from "./quat.ts";
export * from "./vector.ts";
