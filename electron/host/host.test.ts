import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { tempFolder } from "./testing/folders.ts";
import { testHost } from "./testing/test-host.ts";

describe("who is answered", () => {
  test.each([
    ["GET", "project"],
    ["GET", "files"],
    ["GET", "file?path=a.txt"],
    ["PUT", "file?path=a.txt"],
    ["GET", "preferences"],
    ["POST", "trust"],
    ["GET", "code"],
    ["GET", "events"],
  ])("%s /api/%s needs this launch's token", async (method, route) => {
    const [host, earlier] = [await testHost({ "a.txt": "kept" }), await testHost()];
    for (const headers of [{}, { Authorization: `Bearer ${earlier.token}` }]) {
      const response = await fetch(`${host.origin}/api/${route}`, { method, headers });
      expect(response.status).toBe(403);
      expect((await response.json()).message).toBe("the token is missing, or is from an earlier launch");
    }
    expect(readFileSync(join(host.root, "a.txt"), "utf8")).toBe("kept");
  });

  test("the Host and Origin must be the host's own, even with the token", async () => {
    const host = await testHost();
    const { port } = new URL(host.origin);
    const status = async (headers) => (await host.raw(`/api/project?token=${host.token}`, headers)).statusCode;
    expect(host.origin).toBe(`http://127.0.0.1:${port}`);
    expect(await status({})).toBe(200);
    expect(await status({ Origin: host.origin })).toBe(200);
    expect(await status({ Host: `localhost:${port}`, Origin: `http://localhost:${port}` })).toBe(200);
    expect(await status({ Host: `other.example:${port}` })).toBe(403);
    expect(await status({ Origin: "http://other.example" })).toBe(403);
    expect(await status({ Origin: `http://127.0.0.1:${Number(port) + 1}` })).toBe(403);
    expect(await status({ Origin: "null" })).toBe(403);
    expect((await host.raw("/", { Host: "other.example" })).statusCode).toBe(403);
  });

  test("a port in use is named, with the remedy", async () => {
    const port = Number(new URL((await testHost()).origin).port);
    await expect(testHost({}, { port })).rejects.toMatchObject({
      message: `port ${port} is in use`,
      remedy: expect.stringContaining("--port"),
    });
  });

  test("with no port named, two hosts each find one", async () => {
    const hosts = [await testHost({}, { port: undefined }), await testHost({}, { port: undefined })];
    for (const host of hosts) expect((await host.json("project")).root).toBe(host.root);
  });
});

describe("the editor's pages", () => {
  const policy = async (url: string) => (await fetch(url)).headers.get("Content-Security-Policy");

  test("are isolated, so that shared memory works", async () => {
    const response = await fetch((await testHost()).url);
    expect(await response.text()).toBe("<title>Covey</title>");
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-type": "text/html; charset=utf-8",
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
      "referrer-policy": "no-referrer",
      "cache-control": "no-store",
    });
  });

  test("allow generated code in the engine worker alone", async () => {
    const { origin } = await testHost();
    expect(await policy(`${origin}/assets/engine-worker-1.js`)).toContain("script-src 'self' 'unsafe-eval' blob:;");
    for (const path of ["/", "/?engine-worker.js", "/assets/index-1.js"]) {
      expect(await policy(origin + path)).toContain("script-src 'self';");
    }
  });

  test("do not include a project's HTML", async () => {
    const { headers } = await (await testHost({ "a.html": "<p>" })).file("a.html");
    expect(headers.get("Content-Type")).toBe("application/octet-stream");
    expect(headers.get("Content-Security-Policy")).toBe("default-src 'none'; sandbox");
  });

  test("come from the editor's folder only", async () => {
    const folder = tempFolder({ "editor/index.html": "", "beside.txt": "" });
    const host = await testHost({}, { editor: { folder: join(folder, "editor") } });
    for (const path of ["/../beside.txt", "/%2e%2e/beside.txt", "/..%2fbeside.txt", "/%00", "/%"]) {
      expect((await host.raw(path)).statusCode, path).toBeOneOf([400, 404]);
    }
  });

  test("say so when they have not been built", async () => {
    const host = await testHost({}, { editor: { folder: tempFolder() } });
    expect((await (await fetch(host.url)).json()).message).toBe("the editor has not been built");
  });

  test("can come from a development server, whose socket they may then reach", async () => {
    const server = createServer((request, response) => response.end(`asked for ${request.url}`)).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const address = `127.0.0.1:${server.address().port}`;
    const { origin } = await testHost({}, { editor: { devServer: `http://${address}` } });
    expect(await (await fetch(`${origin}/main.tsx?t=1`)).text()).toBe("asked for /main.tsx?t=1");
    expect(await policy(origin)).toContain(`connect-src 'self' ws://${address};`);
  });
});

describe("preferences", () => {
  test("start empty and outlast the host", async () => {
    const first = await testHost();
    expect(await first.json("preferences")).toEqual({});
    await first.api("preferences", { method: "PUT", body: '{"layout":[1,2]}' });
    expect(await (await testHost({}, { home: first.home })).json("preferences")).toEqual({ layout: [1, 2] });
  });

  test("must be a small object, and are empty again if damaged", async () => {
    const host = await testHost();
    const put = async (body: string) => (await host.api("preferences", { method: "PUT", body })).status;
    expect([await put('{"a":1}'), await put("[]"), await put("null"), await put("{")]).toEqual([200, 400, 400, 400]);
    expect(await put(JSON.stringify({ a: "x".repeat(70_000) }))).toBe(413);
    expect(await host.json("preferences")).toEqual({ a: 1 });
    writeFileSync(join(host.home, "preferences.json"), '{"a"');
    expect(await host.json("preferences")).toEqual({});
  });
});
