import { afterAll, beforeAll, expect, test } from "vitest";
import { AssetStore } from "../../asset/index.ts";
import { formatDiagnostic } from "../../text/index.ts";
import { testDevice } from "../testing/gpu.ts";
import { Pipelines } from "./pipeline-cache.ts";
import { PipelineVariants } from "./pipeline-variants.ts";
import { addShaderAssets } from "./shader-asset.ts";

let gpu: Awaited<ReturnType<typeof testDevice>>;
beforeAll(async () => void (gpu = await testDevice()));
afterAll(() => gpu.close());

const VERTEX = "@vertex fn vertex() -> @builtin(position) vec4<f32> { return vec4(0.0); }";
const fragment = (body: string, head = "") =>
  `${head}\n@fragment\nfn fragment() -> @location(0) vec4<f32> {\n  ${body}\n}`;
const GOOD = fragment("return vec4(1.0);");

async function setUp(given: Record<string, string>) {
  const files: Record<string, string | null> = { "base.wgsl": VERTEX, ...given };
  const assets = new AssetStore(async (path) =>
    typeof files[path] === "string" ? new TextEncoder().encode(files[path]) : null,
  );
  addShaderAssets(assets);
  const cache = new Pipelines(gpu.device, assets);
  const layout = gpu.device.createPipelineLayout({ bindGroupLayouts: [] });
  const describe = (path: string) =>
    ({ label: "test", layout, shaders: [path, "base.wgsl"], targets: [{ format: "rgba8unorm" }] }) as const;
  const write = (path: string, text: string | null) => ((files[path] = text), assets.reload(path));
  const problems = async () => {
    while (assets.busy || cache.busy) await Promise.all([assets.settled(), cache.settled()]);
    return [...assets.problems(), ...cache.problems()].map((problem) => formatDiagnostic(problem).split("\n")[0]);
  };
  const main = cache.queue(describe("main.wgsl"));
  await problems();
  return { cache, main, describe, write, problems };
}

test.each([
  ["a type error", fragment("return 1u;"), /^main.wgsl:4:3: return statement type must match/],
  ["an unknown name", fragment("/* é😀 */ return nothing;"), /^main.wgsl:4:20: unresolved value 'nothing'/],
  ["a syntax error", fragment("return vec4(1.0)"), /^main.wgsl:[45]:\d+: expected/],
  ["an unclosed #ifdef", fragment("return vec4(1.0);", "#ifdef A"), /^main.wgsl:1:1: /],
  ["a missing import", fragment("return tint;", '#import "gone.wgsl"::tint'), /^main.wgsl:1:\d+: cannot find the file/],
  ["an empty file", "", /^main.wgsl:1:1: this shader has no @fragment or @vertex function/],
  ["a deleted file", null, /^main.wgsl:1:1: there is no such file/],
  [
    "a binding that is not there",
    fragment("return tint;", "\n@group(3) @binding(100) var<uniform> tint: vec4<f32>;"),
    /^main.wgsl:2:1: the engine does not supply what this shader expects at @group\(3\) @binding\(100\)/,
  ],
  [
    "an input that no stage gives",
    "\n@fragment fn paint(@location(5) x: f32) -> @location(0) vec4<f32> { return vec4(x); }",
    /^main.wgsl:2:14: .*location 5/,
  ],
])("%s keeps the last good pipeline, and is reported where it is", async (_, text, expected) => {
  const { main, write, problems } = await setUp({ "main.wgsl": GOOD });
  const good = main.pipeline;
  expect(good).not.toBeNull();

  write("main.wgsl", text);
  expect(await problems()).toEqual([expect.stringMatching(expected)]);
  expect([main.pipeline === good, main.failed]).toEqual([true, true]);

  write("main.wgsl", fragment("return vec4(0.5);"));
  expect(await problems()).toEqual([]);
  expect([main.pipeline === good, main.failed]).toEqual([false, false]);
});

test("an edit to an import rebuilds only its dependants, and its error is in that file", async () => {
  const { cache, main, describe, write, problems } = await setUp({
    "main.wgsl": fragment("return tint();", '#import "lib.wgsl"::tint'),
    "lib.wgsl": "fn tint() -> vec4<f32> { return vec4(1.0); }",
    "other.wgsl": GOOD,
  });
  const other = cache.queue(describe("other.wgsl"));
  await problems();
  const before = [main.pipeline, other.pipeline];

  write("lib.wgsl", "\uFEFFfn tint() -> vec4<f32> {\r\n  return vec4(true);\r\n}");
  expect(await problems()).toEqual([expect.stringMatching(/^lib.wgsl:2:3: /)]);
  write("lib.wgsl", "fn tint() -> vec4<f32> { return vec4(0.5); }");
  await problems();
  expect([main.pipeline === before[0], other.pipeline === before[1]]).toEqual([false, true]);
});

test("the last of a burst of edits wins", async () => {
  const { main, write, problems } = await setUp({ "main.wgsl": GOOD });
  for (let i = 0; i < 20; i++) {
    write("main.wgsl", fragment(i % 2 ? `return missing${i};` : `return vec4(${i}.0);`));
    await new Promise(setImmediate);
  }
  expect(await problems()).toEqual([expect.stringContaining("missing19")]);
  expect(main.pipeline).not.toBeNull();
});

test("equal descriptors share a pipeline, whose problems go when nothing uses it", async () => {
  const { cache, main, describe, problems } = await setUp({ "main.wgsl": "" });
  expect(cache.queue(describe("main.wgsl"))).toBe(main);
  cache.release(main);
  expect([main.pipeline, await problems()]).toEqual([null, [expect.any(String)]]);
  cache.release(main);
  expect(await problems()).toEqual([]);
});

test("a variant draws with its former pipeline until the next has compiled", async () => {
  const { cache, main, describe, problems } = await setUp({ "main.wgsl": GOOD, "next.wgsl": GOOD });
  const variants = new PipelineVariants(cache);
  const get = (path: string) => variants.get("key", path, () => describe(path));
  expect(get("main.wgsl")).toBe(main);
  expect(get("next.wgsl")).toBe(main);
  await problems();
  expect(get("next.wgsl")).toBe(cache.queue(describe("next.wgsl")));
});
