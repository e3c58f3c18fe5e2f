import { type Context, Hono, type MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { streamSSE } from "hono/streaming";
import type { HostEvent, ProjectInfo } from "./api.ts";
import { CodeBundler } from "./code-bundler.ts";
import { Failure } from "./failure.ts";
import { listFiles } from "./file-listing.ts";
import { MAX_PREFERENCES_BYTES, PREFERENCES_FILE, readPreferences, writePreferences } from "./preferences.ts";
import { type ExpectedVersion, MAX_FILE_BYTES, ProjectWriter, readProjectFile, tooLarge } from "./project-files.ts";
import { type ProjectLocation, describeProject } from "./project.ts";
import { grantTrust } from "./trust.ts";
import { watchProject } from "./watcher.ts";

export interface ProjectApi {
  readonly routes: Hono;
  /** Finishes the saves under way and stops watching. */
  close(): Promise<void>;
}

/** The routes that api.ts describes, over one project. */
export function createProjectApi(location: ProjectLocation, home: string): ProjectApi {
  const { root } = location;
  const describe = (): Promise<ProjectInfo> => describeProject(location, home);
  const writer = new ProjectWriter(root);
  const bundler = new CodeBundler(root);
  const listeners = new Set<(event: HostEvent) => void>();
  const watcher = watchProject(root, (event) => {
    for (const listener of listeners) {
      listener(event);
      if (bundler.dependsOn(event.path)) listener({ type: "code" });
    }
  });

  const routes = new Hono();
  routes.get("/project", async (context) => context.json(await describe()));
  routes.get("/files", async (context) => context.json(await listFiles(root)));

  routes.get("/file", async (context) => {
    const { bytes, version } = await readProjectFile(root, pathOf(context));
    return context.body(bytes, 200, { "Content-Type": "application/octet-stream", ETag: version });
  });

  routes.put("/file", sizeLimit(MAX_FILE_BYTES), async (context) => {
    const bytes = new Uint8Array(await context.req.arrayBuffer());
    const saved = await writer.write(pathOf(context), bytes, expectedVersion(context));
    return context.json(saved, 200, { ETag: saved.version });
  });

  routes.get("/preferences", async (context) => context.json(await readPreferences(home)));
  routes.put("/preferences", sizeLimit(MAX_PREFERENCES_BYTES, PREFERENCES_FILE), async (context) => {
    await writePreferences(home, await context.req.text());
    return context.json({});
  });

  routes.post("/trust", async (context) => {
    await grantTrust(home, root);
    return context.json(await describe());
  });

  routes.get("/code", async (context) => {
    const { trusted, entry } = await describe();
    if (!trusted) throw new Failure("the project is not trusted", "Trust it to let its code run.", 403);
    return context.json(await bundler.bundle(entry));
  });

  routes.get("/events", (context) =>
    streamSSE(context, async (stream) => {
      const closed = new Promise<void>((resolve) => stream.onAbort(resolve));
      const send = (event: HostEvent): void => void stream.writeSSE({ data: JSON.stringify(event) });
      await watcher.ready;
      send({ type: "connected" });
      listeners.add(send);
      await closed;
      listeners.delete(send);
    }),
  );

  routes.all("*", ({ req }) => {
    throw new Failure(`the host has no ${req.method} ${req.path}`, undefined, 404);
  });

  return {
    routes,
    async close() {
      await Promise.all([writer.idle(), watcher.close()]);
    },
  };
}

function sizeLimit(maxSize: number, file?: string): MiddlewareHandler {
  return bodyLimit({
    maxSize,
    onError: (context) => {
      throw tooLarge(file ?? pathOf(context), maxSize);
    },
  });
}

function pathOf(context: Context): string {
  return context.req.query("path") ?? "";
}

function expectedVersion(context: Context): ExpectedVersion {
  return context.req.header("If-None-Match") === "*" ? null : context.req.header("If-Match");
}
