import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { type Server, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { Hono } from "hono";
import type { HostFailure } from "./api.ts";
import { type EditorSource, editorPages, securityHeaders } from "./editor-pages.ts";
import { Failure, errorCode, toFailure } from "./failure.ts";
import { ownOriginOnly, tokenRequired } from "./guards.ts";
import { builtPath, coveyHome } from "./installation.ts";
import { installTypes } from "./project-types.ts";
import { type ProjectLocation, describeProject } from "./project.ts";
import { createProjectApi } from "./routes.ts";

const LOOPBACK = "127.0.0.1";
/** A browser keeps its cache and zoom by origin, so the same port from one launch to the next is worth trying for. */
const USUAL_PORTS = [7264, 7265, 7266, 7267];

export interface HostOptions {
  /** 0 takes any free one. By default, the first free one of a few, else any. */
  readonly port?: number;
  /** Where trust is kept. */
  readonly home?: string;
  readonly editor?: EditorSource;
}

/** A running host: the editor's server for one project. */
export interface Host {
  readonly root: string;
  readonly origin: string;
  readonly token: string;
  /** Opens the editor. */
  readonly url: string;
  /** Stops serving, once the saves under way are on disk. */
  close(): Promise<void>;
}

/**
 * Serves the editor on a project, on loopback only.
 * @throws Failure if the port cannot be had.
 */
export async function startHost(location: ProjectLocation, options: HostOptions = {}): Promise<Host> {
  const { home = coveyHome(), editor = defaultEditor() } = options;
  if ((await describeProject(location, home)).kind === "covey") {
    // A read-only project still opens; only other IDEs need these.
    await installTypes(location.root, builtPath("types")).catch((error: unknown) => {
      console.warn(`The engine's types were not copied into the project: ${toFailure(error).message}`);
    });
  }

  const server = createServer();
  const port = await (options.port === undefined ? listenOnUsualPort(server) : listen(server, options.port));
  const token = randomBytes(24).toString("base64url");
  const api = createProjectApi(location, home);
  const app = new Hono()
    .use(securityHeaders, ownOriginOnly(port))
    .use("/api/*", tokenRequired(token))
    .route("/api", api.routes)
    .get("*", editorPages(editor))
    .onError((error, context) => {
      const { message, remedy, status } = toFailure(error);
      return context.json({ message, remedy } satisfies HostFailure, status);
    });
  const respond = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  server.on("request", (request, response) => void respond(request, response));

  const origin = `http://${LOOPBACK}:${port}`;
  return {
    root: location.root,
    origin,
    token,
    url: `${origin}/?token=${token}`,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      await api.close();
      server.closeAllConnections();
      await closed;
    },
  };
}

/** `npm run dev` sets `COVEY_DEV_SERVER`. */
function defaultEditor(): EditorSource {
  const devServer = process.env.COVEY_DEV_SERVER;
  return devServer ? { devServer } : { folder: builtPath("editor") };
}

async function listenOnUsualPort(server: Server): Promise<number> {
  for (const port of USUAL_PORTS) {
    if (await listen(server, port).catch(() => null)) return port;
  }
  return listen(server, 0);
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const remedy = "Choose another with --port, or leave it out to take any free one.";
    if (errorCode(error) === "EADDRINUSE") throw new Failure(`port ${port} is in use`, remedy);
    if (errorCode(error) === "EACCES") throw new Failure(`port ${port} is reserved`, remedy);
    throw error;
  }
  return (server.address() as AddressInfo).port;
}
