import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { listFiles } from "./file-listing.ts";
import { MAX_FILE_BYTES } from "./project-files.ts";
import { tempFolder, writeFiles } from "./testing/folders.ts";
import { testHost } from "./testing/test-host.ts";

const onWindows = process.platform === "win32";
const read = (...path: string[]) => fs.readFileSync(join(...path), "utf8");

describe("reading and saving", () => {
  test.each(["a.ron", "new/deep/a.ron", "с пробелом/场景 #1 & 100%+.RON"])("keeps every byte of %s", async (path) => {
    const host = await testHost();
    const bytes = Uint8Array.from({ length: 256 }, (_, index) => index);
    const { version } = await (await host.save(path, bytes)).json();
    const response = await host.file(path);
    expect(new Uint8Array(await response.arrayBuffer())).toEqual(bytes);
    expect(response.headers.get("ETag")).toBe(version);
    expect((await host.json("files")).paths).toEqual([".keep", path]);
  });

  test("a save goes ahead only if the disk holds what it expects", async () => {
    const host = await testHost();
    const text = fc.constantFrom("", "one", "two");
    const versions = new Map<string, string>();
    for (const content of ["", "one", "two"])
      versions.set(content, (await (await host.save("v", content)).json()).version);
    const step = fc.record({ onDisk: fc.option(text), expected: fc.option(fc.option(text), { nil: undefined }), text });
    const path = join(host.root, "a.txt");
    await fc.assert(
      fc.asyncProperty(step, async ({ onDisk, expected, text }) => {
        if (onDisk === null) fs.rmSync(path, { force: true });
        else fs.writeFileSync(path, onDisk);
        const condition = expected === null ? { "If-None-Match": "*" } : { "If-Match": versions.get(expected) };
        const { status } = await host.save("a.txt", text, expected === undefined ? {} : condition);
        const allowed = expected === undefined || expected === onDisk;
        expect(status).toBe(allowed ? 200 : 412);
        expect(fs.existsSync(path) ? read(path) : null).toBe(allowed ? text : onDisk);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test("of several saves from one version, exactly one wins", async () => {
    const host = await testHost({ "a.txt": "start" });
    const headers = { "If-Match": (await host.file("a.txt")).headers.get("ETag") };
    const saves = await Promise.all([0, 1, 2, 3, 4].map((n) => host.save("a.txt", String(n), headers)));
    expect(saves.map(({ status }) => status).sort()).toEqual([200, 412, 412, 412, 412]);
    expect(read(host.root, "a.txt")).toBe(String(saves.findIndex(({ ok }) => ok)));
  });

  test.skipIf(onWindows)("a save replaces the file in one step, keeping its mode and links to it", async () => {
    const host = await testHost({ "a.txt": "old" });
    fs.chmodSync(join(host.root, "a.txt"), 0o640);
    fs.symlinkSync("a.txt", join(host.root, "link.txt"));
    const reader = fs.openSync(join(host.root, "a.txt"), "r");
    await host.save("link.txt", "new");
    expect(fs.readFileSync(reader, "utf8")).toBe("old");
    fs.closeSync(reader);
    expect(read(host.root, "a.txt")).toBe("new");
    expect(fs.statSync(join(host.root, "a.txt")).mode & 0o777).toBe(0o640);
    expect(fs.readdirSync(host.root)).toEqual([".keep", "a.txt", "link.txt"]);
  });

  test.each([{ "Content-Length": "100" }, { "Transfer-Encoding": "chunked" }])(
    "a save cut short, with %j, writes nothing",
    async (headers) => {
      const host = await testHost({ "a.txt": "old" });
      const upload = request(`${host.origin}/api/file?path=a.txt&token=${host.token}`, { method: "PUT", headers });
      upload.on("error", () => {});
      await new Promise((resolve) => upload.write("half", resolve));
      await host.json("project");
      upload.destroy();
      // Saves go in order, so this one ends after any that the other began.
      await host.json("project");
      await host.save("b.txt", "");
      expect(read(host.root, "a.txt")).toBe("old");
    },
  );

  test("a read-only file is left whole", async () => {
    const host = await testHost({ "a.txt": "old" });
    fs.chmodSync(join(host.root, "a.txt"), 0o444);
    expect(await (await host.save("a.txt", "new")).json()).toEqual({
      message: "a.txt: the file is read-only",
      remedy: "Make it writable, or save a copy.",
    });
    expect(read(host.root, "a.txt")).toBe("old");
  });

  test("what is not a file is named as such", async () => {
    const host = await testHost({ "folder/a.txt": "" });
    const answer = async (path: string) => {
      const response = await host.file(path);
      return `${response.status} ${(await response.json()).message}`;
    };
    expect(await answer("none.txt")).toBe("404 none.txt: no such file or folder");
    expect(await answer("folder")).toBe("400 folder: this is not a regular file");
    expect(await answer("")).toBe('400 "" is not a project path');
    if (onWindows) return;
    execFileSync("mkfifo", [join(host.root, "pipe")]);
    expect(await answer("pipe")).toBe("400 pipe: this is not a regular file");
  });

  test("a file past the size limit is refused unread", async () => {
    const host = await testHost({ "big.bin": "" });
    fs.truncateSync(join(host.root, "big.bin"), MAX_FILE_BYTES + 1);
    expect((await (await host.file("big.bin")).json()).message).toBe(
      "big.bin: the file is larger than the limit of 256 MiB",
    );
    const headers = { "Content-Length": String(MAX_FILE_BYTES + 1) };
    expect((await host.raw(`/api/file?path=a.bin&token=${host.token}`, headers, "PUT")).statusCode).toBe(413);
  });
});

test.skipIf(onWindows)("no path leads outside the project", async () => {
  const host = await testHost();
  writeFiles(host.outside, { "secret.txt": "kept", "project-2/secret.txt": "kept" });
  fs.symlinkSync("../secret.txt", join(host.root, "file-link"));
  fs.symlinkSync("..", join(host.root, "folder-link"));
  fs.symlinkSync("../new.txt", join(host.root, "dangling-link"));
  const paths = ["../secret.txt", "a/../../secret.txt", "../project-2/secret.txt", "file-link", "dangling-link"];
  for (const path of [...paths, "folder-link/secret.txt", "folder-link/new/a.txt"]) {
    expect([(await host.file(path)).status, (await host.save(path, "x")).status], path).toEqual([403, 403]);
  }
  expect((await host.save(join(host.outside, "secret.txt"), "x")).status).toBe(400);
  expect(fs.readdirSync(host.outside)).toEqual(["project", "project-2", "secret.txt"]);
  expect(read(host.outside, "secret.txt")).toBe("kept");
  expect((await host.json("files")).paths).toEqual([".keep"]);
});

describe("the listing", () => {
  const files = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, ""]));

  test("is sorted, without hidden folders, packages and Cargo's output", async () => {
    const root = tempFolder(
      files("b.ron", "a/z.ron", "a/target", ".git/HEAD", "a/node_modules/x.js", "target/debug/x"),
    );
    expect(await listFiles(root)).toEqual({ paths: ["a/target", "a/z.ron", "b.ron"], truncated: false });
  });

  test("drops the deepest files past its limit, and says so", async () => {
    const root = tempFolder(files("a/b/deep", "a/middle", "top"));
    expect(await listFiles(root, 2)).toEqual({ paths: ["a/middle", "top"], truncated: true });
    expect((await listFiles(root, 3)).truncated).toBe(false);
  });
});
