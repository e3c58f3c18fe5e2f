export { expect } from "@playwright/test";
export { type Editor, type OpenOptions, test } from "./editor.ts";
export { Pixels, type Rgb, settledPixels, viewportCanvas, viewportPixels } from "./pixels.ts";
export { type TestProject, corpusPath } from "./project.ts";
