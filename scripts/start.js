// npm start [-- PATH and options of `covey open`]
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "./build/steps.js";
import { ensureInstalled } from "./install.js";
import { dist } from "./paths.js";
import { openArguments } from "./playground.js";

ensureInstalled();
await build();

// npm runs scripts in the package's folder, but a path is meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? ".");
const { main } = await import(pathToFileURL(join(dist, "cli/main.js")).href);
await main(openArguments(process.argv.slice(2)));
