import { expect, test } from "vitest";
import { Color } from "../math/index.ts";
import { formatDiagnostic } from "../text/index.ts";
import { checkMaterial, parseMaterial } from "./material-file.ts";

test("an empty material has Bevy's defaults", () => {
  expect(parseMaterial("()", "m").material).toEqual({
    baseColor: Color.WHITE,
    emissive: Color.BLACK,
    emissiveExposureWeight: 0,
    perceptualRoughness: 0.5,
    metallic: 0,
    reflectance: 0.5,
    specularTint: Color.WHITE,
    doubleSided: false,
    cullMode: "Back",
    unlit: false,
    alphaMode: { kind: "Opaque" },
    depthBias: 0,
    shader: null,
  });
});

test.each([
  ["StandardMaterial(metallic: 1)", { metallic: 1 }],
  ["(emissive: (red: 2.0, green: 0.0, blue: 0.0, alpha: 1.0))", { emissive: Color.linear(2, 0, 0) }],
  ["(cull_mode: None, alpha_mode: Mask(0.25))", { cullMode: null, alphaMode: { kind: "Mask", value: 0.25 } }],
  ["(cull_mode: Some(Front))", { cullMode: "Front" }],
  ['(shader: Some(Path("a.wgsl")))', { shader: "a.wgsl" }],
  ['(shader: Path("a.wgsl"))', { shader: "a.wgsl" }],
])("%s", (text, expected) => expect(parseMaterial(text, "m")).toMatchObject({ material: expected, warnings: [] }));

test.each([
  ['(\n  metallic: "yes",\n)', "m:2:13: `metallic`: expected a number, found a string"],
  ['(shader: "a.wgsl")', 'found a string\n  Write it like Some(Path("shaders/glow.wgsl")).'],
  ["(\n  roughness: 1.0)", "m:2:3: warning: a material has no field `roughness`\n  Its fields are: base_color, "],
  ["(clearcoat: 1.0)", "m:1:2: warning: Covey does not draw `clearcoat`, so it has no effect"],
  ["[]", "m:1:1: expected a struct with base_color"],
  ["(metallic: 1.0", "m:1:15: "],
  ["", "m:1:1: "],
])("%j is reported", (text, expected) => {
  expect(checkMaterial(text, "m").map(formatDiagnostic)).toEqual([expect.stringContaining(expected)]);
});
