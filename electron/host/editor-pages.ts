// Serves the editor's own files. They hold nothing of the project's, so they need no token.
import { readFile } from "node:fs/promises";
import { join, posix } from "node:path";
import type { Context, Handler, MiddlewareHandler } from "hono";
import { getMimeType } from "hono/utils/mime";
import { Failure } from "./failure.ts";
import { pathWithin } from "./real-path.ts";

/** The editor as built into a folder, or as a Vite development server has it. */
export type EditorSource = { readonly folder: string } | { readonly devServer: string };

/** Headers for every answer. The first two isolate the page, which shared memory needs. */
export const securityHeaders: MiddlewareHandler = async (context, next) => {
  await next();
  const { headers } = context.res;
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cross-Origin-Embedder-Policy", "require-corp");
  headers.set("Cross-Origin-Resource-Policy", "same-origin");
  headers.set("Referrer-Policy", "no-referrer");
  headers.set("X-Content-Type-Options", "nosniff");
  if (!headers.has("Cache-Control")) headers.set("Cache-Control", "no-store");
  // Should a project's file ever be opened as a page, it can do nothing.
  if (!headers.has("Content-Security-Policy")) headers.set("Content-Security-Policy", "default-src 'none'; sandbox");
};

/** Answers every request outside `/api`. */
export function editorPages(source: EditorSource): Handler {
  return async (context) => {
    const response = await ("folder" in source ? builtFile(source.folder, context) : proxy(source.devServer, context));
    response.headers.set("Content-Security-Policy", contentSecurityPolicy(context.req.path, source));
    return response;
  };
}

/** A worker is bound by the policy that its own script came with, so the engine's alone may run generated code. */
function contentSecurityPolicy(path: string, source: EditorSource): string {
  if (/engine-worker.*\.[jt]s$/.test(posix.basename(path))) {
    return "default-src 'none'; script-src 'self' 'unsafe-eval' blob:; connect-src 'self' blob: data:";
  }
  // Hot reload adds an inline script and a socket.
  const [script, socket] =
    "devServer" in source ? [" 'unsafe-inline'", ` ws://${new URL(source.devServer).host}`] : ["", ""];
  return [
    "default-src 'none'",
    `script-src 'self'${script}`,
    `connect-src 'self'${socket}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

async function builtFile(folder: string, context: Context): Promise<Response> {
  const path = context.req.path === "/" ? "/index.html" : context.req.path;
  const file = join(folder, path);
  const bytes = pathWithin(folder, file) === null ? null : await readFile(file).catch(() => null);
  if (bytes === null) {
    throw path === "/index.html"
      ? new Failure("the editor has not been built", "Run `npm run build` in Covey's folder.", 404)
      : new Failure(`${path}: the editor has no such file`, "Reload the page.", 404);
  }
  return new Response(bytes, {
    headers: {
      "Content-Type": getMimeType(file) ?? "application/octet-stream",
      // The names in this folder carry a hash of the content.
      ...(path.startsWith("/assets/") ? { "Cache-Control": "max-age=31536000, immutable" } : {}),
    },
  });
}

/** Passing Vite's answers through keeps one origin, and so the same guards as in a built editor. */
async function proxy(devServer: string, context: Context): Promise<Response> {
  const { pathname, search } = new URL(context.req.url);
  const answer = await fetch(new URL(devServer).origin + pathname + search, {
    headers: { Accept: context.req.header("Accept") ?? "*/*" },
  });
  const headers = { "Content-Type": answer.headers.get("Content-Type") ?? "text/plain" };
  return new Response(answer.body, { status: answer.status, headers });
}
