import { fileURLToPath } from "node:url";

/** The engine's public entry points, and the source file of each. */
export const engineEntries = {
  covey: "engine/index.ts",
  "covey/ecs": "engine/entries/ecs.ts",
  "covey/tools": "engine/entries/tools.ts",
};

/** Vite aliases that resolve the entry points to source, so the editor and tests need no engine build. */
export const engineAliases = Object.entries(engineEntries).map(([name, file]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(`../${file}`, import.meta.url)),
}));
