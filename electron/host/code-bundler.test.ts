import * as covey from "covey";
import { formatDiagnostic } from "covey/tools";
import { expect, test } from "vitest";
import { startHost } from "./host.ts";
import { type Files, writeFiles } from "./testing/folders.ts";
import { testHost } from "./testing/test-host.ts";

const manifest = { "covey.json": '{ "version": 1, "entry": "main.ts" }' };

async function trustedHost(files: Files) {
  const host = await testHost({ ...manifest, ...files });
  await host.api("trust", { method: "POST" });
  return host;
}

test("code is withheld until its folder is trusted, which is remembered for that folder alone", async () => {
  const host = await testHost({ ...manifest, "main.ts": "export default 1" });
  expect((await host.api("code")).status).toBe(403);
  expect(await host.json("trust", { method: "POST" })).toMatchObject({ trusted: true });
  expect((await host.api("code")).status).toBe(200);

  const { home, root } = host;
  const again = await startHost({ root, file: null }, { home, port: 0 });
  const info = await (await fetch(`${again.origin}/api/project?token=${again.token}`)).json();
  await again.close();
  expect(info.trusted).toBe(true);
  expect((await (await testHost({}, { home })).json("project")).trusted).toBe(false);
});

test("the bundle shares the engine that loads it", async () => {
  const host = await trustedHost({
    "main.ts": 'import { Quat } from "covey"; import { speed } from "./speed"; export default { Quat, speed };',
    "speed.ts": "export const speed: number = 3;",
  });
  const { bundle, diagnostics } = await host.json("code");
  expect(diagnostics).toEqual([]);
  globalThis[Symbol.for("covey.modules")] = { covey };
  const { default: loaded } = await import(`data:text/javascript;base64,${Buffer.from(bundle).toString("base64")}`);
  expect(loaded.Quat).toBe(covey.Quat);
  expect(loaded.speed).toBe(3);
});

test.each([
  ['const é = "ü"; const = 1;', 'main.ts:1:22: Expected identifier but found "="'],
  ['import x from "./gone"; export default x;', 'main.ts:1:15: Could not resolve "./gone"'],
  [
    'import { Colr } from "covey"; export default Colr;',
    /^main.ts:1:10: No matching export in "covey" for import "Colr"\n {2}Did you mean Color\?$/,
  ],
  ['import x from "covey/gpu"; export default x;', 'main.ts:1:15: There is no module "covey/gpu"'],
  ["export const plugin = 1;", "main.ts:1:1: the entry module has no default export"],
])("%s does not compile", async (source, expected) => {
  const { bundle, diagnostics } = await (await trustedHost({ "main.ts": source })).json("code");
  expect(bundle).toBeNull();
  expect(formatDiagnostic(diagnostics[0])).toMatch(expected);
});

test("a project with no entry has no code and no problem", async () => {
  expect(await (await trustedHost({ "covey.json": '{ "version": 1 }' })).json("code")).toEqual({
    bundle: null,
    diagnostics: [],
  });
});

test("only a change to what the bundle is made from is announced", async () => {
  const host = await trustedHost({ "main.ts": 'export { default } from "./a";', "a.ts": "export default 1;" });
  const events = await host.events();
  await host.json("code");
  writeFiles(host.root, { "unused.ts": "" });
  await expect.poll(() => events.map(({ path }) => path)).toContain("unused.ts");
  await host.json("project");
  expect(events).not.toContainEqual({ type: "code" });
  writeFiles(host.root, { "a.ts": "export default 12345;" });
  await expect.poll(() => events).toContainEqual({ type: "code" });
  expect((await host.json("code")).bundle).toContain("12345");
});

test("creating the file that a broken import names is announced", async () => {
  const host = await trustedHost({ "main.ts": 'export { default } from "./a";' });
  const events = await host.events();
  expect((await host.json("code")).bundle).toBeNull();
  writeFiles(host.root, { "a.ts": "export default 1;" });
  await expect.poll(() => events).toContainEqual({ type: "code" });
});
