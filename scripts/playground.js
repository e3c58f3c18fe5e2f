import { cpSync, existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.js";

/** A copy of the demo to edit freely. It is made once, so edits last; delete the folder for a fresh one. */
export function ensurePlayground(folder = join(root, "playground")) {
  if (!existsSync(folder)) {
    const staging = `${folder}.partial`;
    rmSync(staging, { recursive: true, force: true });
    cpSync(join(root, "assets/demo"), staging, { recursive: true });
    renameSync(staging, folder);
  }
  return folder;
}

/** The arguments of `covey` for what follows `npm start --`. With no path among them, they open the playground. */
export function openArguments(args, playground = ensurePlayground) {
  const hasPath = args.some((arg, index) => !arg.startsWith("-") && args[index - 1] !== "--port");
  return hasPath ? ["open", ...args] : ["open", playground(), "--trust", ...args];
}
