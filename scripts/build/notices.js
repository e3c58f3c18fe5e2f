import { readFileSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";

const LEGAL_FILE = /^(licen[cs]e|copying|notice|thirdpartynotice)/i;

/**
 * Vite plugins that ship the licence of every package in the editor. Vite's own `build.license` sees neither workers
 * nor fonts, so `collect` goes into the worker builds and `write` into the page's.
 */
export function thirdPartyNotices() {
  const folders = new Set();
  let root = "";

  function collect(_options, bundle) {
    for (const output of Object.values(bundle)) {
      for (const source of output.type === "chunk" ? output.moduleIds : (output.originalFileNames ?? [])) {
        const folder = /^[^\0?]*node_modules\/(@[^/]+\/)?[^/]+/.exec(source.replaceAll("\\", "/"))?.[0];
        if (folder) folders.add(resolve(root, folder));
      }
    }
  }

  return {
    collect: { name: "covey:collect-notices", generateBundle: collect },
    write: {
      name: "covey:write-notices",
      configResolved: (config) => void (root = config.root),
      generateBundle(options, bundle) {
        collect(options, bundle);
        const source = [...new Set([...folders].map(noticeOf))].sort().join(`\n\n${"=".repeat(100)}\n\n`);
        this.emitFile({ type: "asset", fileName: "third-party-notices.txt", source: `${source}\n` });
      },
    },
  };
}

function noticeOf(folder) {
  const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LEGAL_FILE.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
  const source = repository ? `\nSource: ${repository.url ?? repository}` : "";
  return [`${name} ${version}${license ? ` (${license})` : ""}${source}`, ...texts].join("\n\n");
}
