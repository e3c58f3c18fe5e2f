// The entry of the worker that holds the engine and the project's code.
import { createBirpc } from "birpc";
import { type Plugins, requestDevice } from "covey";
import { describeSchedules, describeTypes } from "covey/tools";
import { errorMessage } from "../error-message.ts";
import type { EngineCalls, EngineDescription, GpuStatus, PageCalls } from "../engine/protocol.ts";
import { EngineHost } from "./engine-host.ts";
import { importProject } from "./project-code.ts";

/** All but these two calls are added once the engine has started. */
const calls: Pick<EngineCalls, "start" | "ping"> = { start, ping: () => {} };

const rpc = createBirpc<PageCalls, typeof calls>(calls, {
  timeout: -1,
  eventNames: ["picked", "viewChanged", "assetProblems", "gpuLost", "failed", "presented"],
  post: (message) => postMessage(message),
  on: (receive) => addEventListener("message", ({ data }) => receive(data)),
});
// Events have no answer, so nothing need wait for the promises that birpc returns for them.
const page = rpc as unknown as PageCalls;

async function start(projectBundle: string | null): Promise<EngineDescription> {
  const found = await requestDevice(navigator.gpu);
  const device = "device" in found ? found.device : null;
  const gpu: GpuStatus =
    "device" in found ? { available: true, adapter: found.adapter } : { available: false, ...found };

  const build = (project: Plugins, codeError: string | null): EngineDescription => {
    const host = new EngineHost(page, device, project);
    const { app } = host.world;
    const description = { gpu, types: describeTypes(app), schedules: describeSchedules(app), codeError };
    // A schema's default could be something that no message can carry, which is better found out here.
    structuredClone(description);
    host.watchDevice();
    Object.assign(calls, host.calls);
    return description;
  };

  if (projectBundle === null) return build([], null);
  try {
    return build(await importProject(projectBundle), null);
  } catch (error) {
    // A plugin that threw may have left its app half built, so the editor's is a new one.
    return build([], errorMessage(error));
  }
}
