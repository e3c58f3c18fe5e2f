import * as covey from "covey";
import * as ecs from "covey/ecs";
import * as tools from "covey/tools";

/** Runs a project's bundle against this worker's engine, and gives its default export. */
export async function importProject(bundle: string): Promise<covey.Plugins> {
  const modules = { covey, "covey/ecs": ecs, "covey/tools": tools };
  Object.assign(globalThis, { [Symbol.for("covey.modules")]: modules });
  const url = URL.createObjectURL(new Blob([bundle], { type: "text/javascript" }));
  try {
    const { default: plugins } = (await import(/* @vite-ignore */ url)) as { default?: covey.Plugins };
    if (plugins) return plugins;
    throw new Error('the entry module has no default export; end it with `export default plugin("game", (app) => …)`');
  } finally {
    URL.revokeObjectURL(url);
  }
}
