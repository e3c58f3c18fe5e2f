import { join } from "node:path";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";
import { thirdPartyNotices } from "./scripts/build/notices.js";
import { engineAliases } from "./scripts/engine-entries.js";
import { dist, root } from "./scripts/paths.js";

const notices = thirdPartyNotices();
/** Warnings that say nothing about this code. */
const checks = { pluginTimings: false, moduleLevelDirective: false };

export default defineConfig({
  root: join(root, "renderer"),
  cacheDir: join(root, "node_modules/.vite/editor"),
  appType: "mpa",
  plugins: [react(), notices.write],
  resolve: { alias: engineAliases },
  worker: { format: "es", plugins: () => [notices.collect], rolldownOptions: { checks } },
  build: {
    outDir: join(dist, "editor"),
    emptyOutDir: false,
    target: "es2023",
    // The files come from the same machine, so their size on a wire is of no interest.
    reportCompressedSize: false,
    chunkSizeWarningLimit: Infinity,
    rolldownOptions: { checks },
  },
});
