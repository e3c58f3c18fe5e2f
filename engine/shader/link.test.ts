import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../text/index.ts";
import { FORWARD_MESH_DEFS, MAX_IMPORT_DEPTH, checkShader, engineShaders, linkShader } from "./index.ts";

const reader = (files: Record<string, string>) => async (path: string) => files[path] ?? null;
const link = (text: string, files = {}, defs = {}) => linkShader({ file: "main.wgsl", text }, defs, reader(files));
const code = async (...args: Parameters<typeof link>) => (await link(...args)).code.text.replace(/\s+/g, " ");
const check = async (text: string, files = {}) =>
  (await checkShader("main.wgsl", text, reader(files))).map((found) => formatDiagnostic(found).split("\n")[0]);

describe("directives", () => {
  const chain =
    "#ifdef A\nconst x = 1;\n#else if N >= 3\nconst x = 2;\n#else ifndef B\nconst x = 3;\n#else\nconst x = 4;\n#endif";
  test.each([
    [chain, { A: false }, "const x = 1;"],
    [chain, { N: 3 }, "const x = 2;"],
    [chain, { N: 2 }, "const x = 3;"],
    [chain, { N: 2, B: true }, "const x = 4;"],
    ["#define N 4\r\nconst x = #{N}u + #N;\r\n", {}, "const x = 4u + 4;"],
    ["#ifdef A\n#import gone::{\n  a,\n}\n#if UNSET == 1\n#endif\n#endif\nconst x = 1e-3;", {}, "const x = 1e-3;"],
    ["/* /* \n#ifdef A */ */ const x = 1; // #{A}", {}, "const x = 1;"],
  ])("%j under %j", async (text, defs, expected) => expect(await code(text, {}, defs)).toBe(expected));

  test("nested conditionals keep the lines that a simple model keeps", async () => {
    type Tree = null | { def: string; yes: Tree[]; no: Tree[] };
    const { tree } = fc.letrec<{ tree: Tree }>((tie) => {
      const branch = fc.array(tie("tree"), { maxLength: 3 });
      const def = fc.constantFrom("A", "B", "C");
      return { tree: fc.oneof({ maxDepth: 4 }, fc.constant(null), fc.record({ def, yes: branch, no: branch })) };
    });
    const property = fc.asyncProperty(tree, fc.subarray(["A", "B", "C"]), async (root, set) => {
      const kept: string[] = [];
      let count = 0;
      const write = (node: Tree, active: boolean): string => {
        if (node === null) {
          const line = `const c${count++} = 0;`;
          if (active) kept.push(line);
          return `${line}\n`;
        }
        const all = (nodes: Tree[], taken: boolean) => nodes.map((child) => write(child, active && taken)).join("");
        const isSet = set.includes(node.def);
        return `#ifdef ${node.def}\n${all(node.yes, isSet)}#else\n${all(node.no, !isSet)}#endif\n`;
      };
      const text = write(root, true);
      expect(await code(text, {}, Object.fromEntries(set.map((def) => [def, true])))).toBe(kept.join(" "));
    });
    await fc.assert(property, { seed: 1 });
  });
});

describe("imports", () => {
  const files = {
    "a.wgsl": "#define_import_path lib::a\nconst K = 1;\nfn f() -> i32 { return K; }\nfn unused() {}",
    "b.wgsl": "const K = 2;\nfn g() -> i32 { return max(K, 0); }",
  };

  test("emits only what is used, and keeps equal names apart", async () => {
    const text = '#import "a.wgsl"::f\n#import "b.wgsl" as b\nconst K = 3;\nfn main() { _ = f() + b::g() + K; }';
    expect(await code(text, files)).toBe(
      "const K = 3; fn main() { _ = f() + g() + K; } fn f() -> i32 { return K_1; } " +
        "fn g() -> i32 { return max(K_2, 0); } const K_1 = 1; const K_2 = 2;",
    );
  });

  test("leaves locals, fields and built-in words alone", async () => {
    const text = `#import "a.wgsl"\n#import lib::{\n a::{K as position},\n a }
      struct S { @builtin(position) position: vec4f }
      fn main(s: S) { let K = position; { let position = position + a::K; _ = position; } _ = s.position; }`;
    expect(await code(text, files)).toBe(
      "struct S { @builtin(position) position: vec4f } " +
        "fn main(s: S) { let K = K_1; { let position = K_1 + K_1; _ = position; } _ = s.position; } const K_1 = 1;",
    );
  });

  test("a file's own `max` does not replace WGSL's in a module", async () => {
    expect(await code('fn max() { _ = "b.wgsl"::g(); }', files)).toMatch(/^fn max_1\(\).*return max\(K, 0\)/);
  });

  test("maps linked code back to where it was written", async () => {
    const linked = await link('#import "b.wgsl"::g\nfn main() { _ = g(); }', files);
    const span = linked.code.originalSpan(linked.code.text.indexOf("max"), "max(K, 0)".length)!;
    expect([span.source.file, span.source.text.slice(span.start, span.end)]).toEqual(["b.wgsl", "max(K, 0)"]);
  });

  test("knows which globals are read", async () => {
    const text = "#import bevy_pbr::mesh_view_bindings::{globals as g, view}\nfn f() { _ = g.time; }";
    expect([...(await link(text, {}, FORWARD_MESH_DEFS)).reads]).toEqual(["globals.time"]);
  });

  test("refuses a chain past the depth limit", async () => {
    const chain = Object.fromEntries(Array.from({ length: 99 }, (_, i) => [`${i}`, `#import "${i + 1}"`]));
    expect(await check('#import "0"', chain)).toEqual([
      `31:1:9: imports are nested more than ${MAX_IMPORT_DEPTH} files deep`,
    ]);
  });
});

describe("problems", () => {
  const files = { "a.wgsl": '#import "b.wgsl"', "b.wgsl": '\n#import "a.wgsl"', "bad.wgsl": "\nfn f() { let = 1; }" };
  test.each([
    ["\n  #ifdef A\n", "main.wgsl:2:3: this #ifdef is never closed"],
    ["#endif", "main.wgsl:1:1: this #endif has no #if or #ifdef before it"],
    ['#include "a"', "main.wgsl:1:1: there is no #include directive"],
    ["const x = #{N};", "main.wgsl:1:11: the shader def `N` is not set"],
    ["#import a::{b,", "main.wgsl:1:15: expected a name in this #import, found its end"],
    ['#import "a.wgsl"', "b.wgsl:2:9: these files import each other in a cycle: a.wgsl → b.wgsl → a.wgsl"],
    ['#import "gone.wgsl"::f', 'main.wgsl:1:9: cannot find the file "gone.wgsl"'],
    ['#import "bad.wgsl"::f', "bad.wgsl:2:14: expected a name, found `=`"],
    ["#import bevy_pbr::fog::f\nconst x = f;", "main.wgsl:1:9: Covey does not have Bevy's `bevy_pbr::fog`"],
    ["#import bevy_pbr::fog", "main.wgsl:1:9: warning: Covey does not have Bevy's `bevy_pbr::fog`"],
    ["#import bevy_render::maths\nconst x = maths::TAU;", "main.wgsl:2:11: bevy_render::maths has no item `TAU`"],
    ["fn f() {\n  let a = 1\n  let b = 2;\n}", "main.wgsl:2:11: expected `;` after `1`"],
    ["fn f() {\n@fragment fn g() {}", "main.wgsl:1:8: this `{` has no closing `}`"],
    ["fn f() { _ = nromalize(1); }", "main.wgsl:1:14: `nromalize` is not declared"],
    [`const x = ${"(".repeat(9999)}`, "main.wgsl:1:267: this code is nested more than 256 deep"],
  ])("case %#", async (text, expected) => expect(await check(text, files)).toEqual([expected]));

  test("any damage to a shader gives diagnostics, never a crash", async () => {
    const { text } = engineShaders.get("covey://shaders/pbr-functions.wgsl")!;
    const damage = fc.tuple(fc.nat(text.length), fc.nat(40), fc.string({ maxLength: 3 }));
    const property = fc.asyncProperty(damage, async ([at, length, insert]) => {
      const found = await checkShader("x", text.slice(0, at) + insert + text.slice(at + length), reader({}));
      for (const { line, column } of found) expect(Math.min(line, column)).toBeGreaterThan(0);
    });
    await fc.assert(property, { seed: 1 });
  });
});

test.each([...engineShaders.values()])("the engine's $file passes", async ({ file, text }) => {
  expect(await checkShader(file, text, reader({}))).toEqual([]);
});
