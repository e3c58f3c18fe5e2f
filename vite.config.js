import { join } from "node:path";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { engineAliases } from "./scripts/engine-entries.js";
import { dist, root } from "./scripts/paths.js";

export default defineConfig({
  root: join(root, "renderer"),
  cacheDir: join(root, "node_modules/.vite/editor"),
  appType: "mpa",
  plugins: [react()],
  resolve: { alias: engineAliases },
  worker: { format: "es" },
  build: {
    outDir: join(dist, "editor"),
    emptyOutDir: false,
    target: "es2023",
    // The files come from the same machine, so their size on a wire is of no interest.
    reportCompressedSize: false,
    chunkSizeWarningLimit: Infinity,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
