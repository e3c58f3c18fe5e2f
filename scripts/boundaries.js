// Which folders may import which. `npm run boundaries` checks it.
import { join } from "node:path";
import { cruise } from "dependency-cruiser";
import { engineEntries } from "./engine-entries.js";

/** The engine's folders. Each imports only from those before it. */
const LAYERS = `text value ron math reflect tasks ecs app time state input transform asset scene remote
  shader render pbr animation gltf picking gizmos ui`.split(/\s+/);

const ENTRY_POINTS = `^(${Object.values(engineEntries).join("|")})$`;
/** Tests may reach across layers to set up what they test. */
const TESTS = String.raw`\.test(-d)?\.tsx?$|/testing/`;
const CONTRACTS = String.raw`^electron/(host/api|shell/bridge)\.ts$`;

const rule = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });
const source = (path, ...except) => ({ path, pathNot: [TESTS, ...except] });

const rules = [
  ...LAYERS.map((layer, index) =>
    rule("layer-order", "An engine folder imports only from those before it.", source(`^engine/${layer}/`), {
      path: "^(engine|renderer|electron)/",
      pathNot: `^engine/(${LAYERS.slice(0, index + 1).join("|")})/`,
    }),
  ),
  rule(
    "known-layers",
    "Give a new engine folder its place in scripts/boundaries.js.",
    source("^engine/[^/]+/", `^engine/(${LAYERS.join("|")}|entries)/`),
    {},
  ),
  rule("engine-stands-alone", "The engine knows nothing of the editor.", source("^engine/"), {
    path: "^(renderer|electron)/|(^|node_modules/)(@types/)?(react|react-dom|zustand)(/|$)",
  }),
  rule("public-entries", "Use covey, covey/ecs or covey/tools.", source("^(renderer|electron|assets)/"), {
    path: "^(engine|shaders)/",
    pathNot: ENTRY_POINTS,
  }),
  rule("electron-in-shell", "Only electron/shell imports Electron.", source("^", "^electron/shell/"), {
    path: "(^|node_modules/)electron$|node_modules/electron/",
  }),
  rule("contracts-only", "The page takes only the two contracts from electron/.", source("^renderer/"), {
    path: "^electron/",
    pathNot: CONTRACTS,
  }),
  rule("no-page-in-node", "The Node side takes nothing from the page.", source("^electron/"), { path: "^renderer/" }),
  rule("no-node-in-page", "This code runs in a browser.", source("^(engine|renderer)/"), { dependencyTypes: ["core"] }),
  rule("no-tests-in-source", "Source does not import test code.", source("^"), {
    path: TESTS,
    pathNot: "node_modules",
  }),
  rule("resolvable", "An import that leads nowhere escapes every other rule.", source("^"), {
    couldNotResolve: true,
    // Vite resolves these itself.
    pathNot: String.raw`\?(worker|raw|url)`,
  }),
];

/** Checks the folders under `root`. Resolves to the number of modules read and a line for each violation. */
export async function checkBoundaries(root, folders = ["engine", "renderer", "electron", "assets"]) {
  const alias = Object.fromEntries(Object.entries(engineEntries).map(([name, file]) => [`${name}$`, join(root, file)]));
  const options = {
    baseDir: root,
    validate: true,
    ruleSet: { forbidden: rules },
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
  };
  const resolution = {
    alias,
    exportsFields: ["exports"],
    conditionNames: ["import", "require", "default"],
    bustTheCache: true,
  };
  const { output } = await cruise(folders, options, resolution);
  const violations = output.summary.violations.map(({ from, to, rule: { name } }) => {
    return `${from} → ${to}: ${name}. ${rules.find((candidate) => candidate.name === name).comment}`;
  });
  return { modules: output.modules.filter((module) => /\.tsx?$/.test(module.source)).length, violations };
}
