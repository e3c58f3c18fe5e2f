import { type IncomingMessage, request } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished } from "vitest";
import type { HostEvent } from "../api.ts";
import { type HostOptions, startHost } from "../host.ts";
import { locateProject } from "../project.ts";
import { type Files, tempFolder } from "./folders.ts";

const editorFiles = {
  "index.html": "<title>Covey</title>",
  "assets/index-1.js": "// page",
  "assets/engine-worker-1.js": "// worker",
};

/** A real host on a real socket. Its project is the folder `project`, and `outside` is that folder's parent. */
export async function testHost(files: Files = {}, options: HostOptions = {}) {
  const outside = tempFolder({
    "project/.keep": "",
    ...Object.fromEntries(Object.entries(files).map(([path, content]) => [`project/${path}`, content])),
  });
  const root = join(outside, "project");
  const { home = tempFolder(), editor = { folder: tempFolder(editorFiles) } } = options;
  const host = await startHost(await locateProject(root), { port: 0, ...options, home, editor });
  onTestFinished(() => host.close());

  const api = (route: string, init: RequestInit = {}) =>
    fetch(`${host.origin}/api/${route}`, {
      ...init,
      headers: { Authorization: `Bearer ${host.token}`, ...init.headers },
    });
  const file = (path: string, init?: RequestInit) => api(`file?${new URLSearchParams({ path })}`, init);

  /** Unlike `fetch`, sends the path and headers exactly as given. */
  const raw = (path: string, headers: Record<string, string> = {}, method = "GET") =>
    new Promise<IncomingMessage>((resolve, reject) => {
      request(host.origin, { path, headers, method, agent: false }, resolve).on("error", reject).end();
    });

  return {
    ...host,
    outside,
    home,
    api,
    file,
    raw,
    json: async (route: string, init?: RequestInit) => (await api(route, init)).json(),
    save: (path: string, body: BodyInit, headers = {}) => file(path, { method: "PUT", body, headers }),
    /** A list that grows with each event after "connected". */
    async events() {
      const events: HostEvent[] = [];
      createInterface(await raw(`/api/events?token=${host.token}`))
        .on("line", (line) => line.startsWith("data: ") && events.push(JSON.parse(line.slice("data: ".length))))
        .on("error", () => {});
      await expect.poll(() => events).toEqual([{ type: "connected" }]);
      events.length = 0;
      return events;
    },
  };
}
