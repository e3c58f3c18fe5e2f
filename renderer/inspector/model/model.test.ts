import { describe, expect, test } from "vitest";
import { ONE_LINE_RON_STYLE, parseRon, printRon } from "covey/tools";
import { intensityOf, readColor, toRgbHex, withPickedColor } from "./colors.ts";
import { addableTypes, newValues } from "./new-values.ts";
import { abbreviateNumber, numberRules, parseNumber, scrubStep, stepNumber } from "./numbers.ts";
import { toEulerDegrees, withEulerDegrees } from "./rotation.ts";
import { viewField } from "./view-field.ts";

const ron = (text: string) => parseRon(text, "f");
const print = (value) => printRon(value, ONE_LINE_RON_STYLE);
const f32 = { kind: "number", type: "f32" };
const struct = (fields) => ({
  kind: "struct",
  fields: Object.entries(fields).map(([name, schema]) => ({ key: name, name, schema })),
});

/** Each row as `name: control at path`, with a star if it shows a default. */
function rows(text: string, schema?) {
  const list = (field) => {
    const view = viewField(field);
    const row = `${field.name}${field.omitted ? "*" : ""}: ${view.control.kind} at ${view.field.path.join(".")}`;
    return [row, ...Array.from({ length: view.childCount }, (_, i) => list(view.child(i))).flat()];
  };
  const all = list({ label: "", name: "T", path: [], value: ron(text), schema });
  return all[0] === "T: group at " ? all.slice(1) : all;
}

describe("a value's rows", () => {
  // prettier-ignore
  test.each([
    ['Library("Oak")', ["T: text at 0"]],
    ["T([1])", ["T: collection at 0", "T 0: number at 0.0"]],
    ["((5))", ["T: number at 0.0"]],
    ["(at: (x: 1.0, y: 2.0), pair: (1, 0.5))", ["At: vector at at", "Pair: group at pair", "Pair 0: number at pair.0", "Pair 1: number at pair.1"]],
    ["(rotation: (0.0, 0.0, 0.0, 1.0), plane: (0.0, 0.0, 0.0, 1.0))", ["Rotation: rotation at rotation", "Plane: vector at plane"]],
    ['(mesh: Path("a"), mode: Fast, note: "a\\nb")', ["Mesh: handle at mesh", "Mode: ron at mode", "Note: ron at note"]],
    ["(shape: Circle((radius: 1.0)))", ["Shape: group at shape", "Shape Radius: number at shape.0.radius"]],
    ["(a: Some((b: true)), c: None)", ["A: option at a", "A B: bool at a.0.b", "C: ron at c"]],
    ['{"k": [1]}', ["T: collection at ", "T k: collection at 0", "T k 0: number at 0.0"]],
  ])("follow the shape of %s", (text, expected) => {
    expect(rows(text)).toEqual(expected);
  });

  test("of a colour lead to its channels, in either form", () => {
    expect(rows("(tint: Rgba(red: 1.0, green: 1.0, blue: 1.0, alpha: 1.0))").slice(0, 2)).toEqual([
      "Tint: color at tint",
      "Tint Red: number at tint.red",
    ]);
    expect(rows("(Hsla((hue: 1.0, saturation: 1.0, lightness: 1.0, alpha: 1.0)))")[1]).toBe("T Hue: number at 0.0.hue");
  });

  const lamp = struct({ power: { ...f32, default: 60 }, on: { kind: "bool", formerly: ["lit"] } });

  test("show omitted fields at their defaults, in the schema's order", () => {
    expect(rows("(on: true)", lamp)).toEqual(["Power*: number at power", "On: bool at on"]);
    expect(print(viewField({ label: "", name: "T", path: [], value: ron("()"), schema: lamp }).child(0).value)).toBe(
      "60.0",
    );
  });

  test("leave out what exists only at run time", () => {
    expect(rows("(cache: (1, 2), power: 1.0)", struct({ cache: { kind: "opaque" }, power: f32 }))).toEqual([
      "Power: number at power",
    ]);
  });

  test("offer no defaults to another version's struct", () => {
    expect(rows("(lit: true)", lamp)).toEqual(["Lit: bool at lit"]);
    expect(rows("(wick: 1)", lamp)).toEqual(["Wick: number at wick"]);
  });

  test("fall back on the shape only where the value does not fit", () => {
    expect(rows('(power: "high", on: true)', lamp)).toEqual(["Power: text at power", "On: bool at on"]);
  });

  test("reach inside an old Name and a variant", () => {
    expect(rows('(hash: 1, name: "A")', { kind: "string", formerlyInField: "name" })).toEqual(["T: text at name"]);
    const variants = [
      { name: "Fixed", payload: struct({ width: f32 }), inline: true },
      { name: "Clear", payload: f32, inline: false },
    ];
    expect(rows("Fixed(width: 1.0)", { kind: "variants", variants })).toEqual([
      "T: choice at ",
      "Width: number at width",
    ]);
    expect(rows("Clear(1.0)", { kind: "variants", variants })).toEqual(["T: choice at ", "T Value: number at 0"]);
  });
});

describe("numbers", () => {
  const rules = (schema, value = "0") => numberRules(ron(value), schema);
  const u64 = rules({ kind: "bigint", type: "u64" });
  const unit = rules({ ...f32, min: 0, max: 1 });

  test.each([
    ["18446744073709551615", u64, "18446744073709551615"],
    ["0xff", u64, "255"],
    [" −1_000.5 ", rules(f32), "-1000.5"],
    ["0.123456789", rules(f32), "0.12345679"],
    ["0.123456789", rules(undefined, "0.0"), "0.123456789"],
    ["-inf", rules(f32), "-inf"],
  ])("%j is accepted", (text, given, expected) => {
    expect(print(parseNumber(text, given))).toBe(expected);
  });

  test.each([
    ["18446744073709551616", u64, "Enter a number from 0 to 18446744073709551615."],
    ["1.5", u64, "Enter a whole number, such as 12."],
    ["", unit, "Enter a number, such as 1.5."],
    ["1,5", unit, "Write decimals with a point, as in 1.5."],
    ["NaN", unit, "Enter a number from 0 to 1."],
    ["-1", rules({ ...f32, min: 0 }), "Enter 0 or more."],
    ["1e39", rules(f32), "This is too large for an f32."],
  ])("%j is refused", (text, given, message) => {
    expect(() => parseNumber(text, given)).toThrow(message);
  });

  test("a drag moves in round steps that suit the value, and stops at the range's ends", () => {
    const drag = (text: string, pixels: number, given) =>
      print(stepNumber(ron(text), pixels, scrubStep(ron(text), given), given));
    expect(drag("0.1", 20, rules(f32))).toBe("0.3");
    expect(drag("1000000.0", -3, rules(f32))).toBe("970000.0");
    expect(drag("0.5", 500, unit)).toBe("1.0");
    expect(drag("18446744073709551613", 5, u64)).toBe("18446744073709551614");
    expect(drag("3", -100, u64)).toBe("0");
  });

  test("a number that shares its row is rounded", () => {
    expect(["0.12345", "-12.3456", "-0.00001", "12345678.0", "inf"].map((text) => abbreviateNumber(ron(text)))).toEqual(
      ["0.123", "-12.35", "0", "1e7", "inf"],
    );
  });
});

test("angles become a quaternion in the file's form, and come back", () => {
  const turned = withEulerDegrees(ron("(x: 0.0, y: 0.0, z: 0.0, w: 1.0)"), [0, 180, 0]);
  expect(print(turned)).toBe("(x: 0.0, y: 1.0, z: 0.0, w: 0.0)");
  expect(toEulerDegrees(withEulerDegrees(turned, [30, -120, 45]))).toEqual([30, -120, 45]);
});

describe("a picked colour", () => {
  test("keeps its space, and the digits of the channels that stay", () => {
    const old = ron("Srgba((red: 0.123, green: 0.0, blue: 0.0, alpha: 0.333))");
    expect(print(withPickedColor(old, "#1fff00", 0.333, 1))).toBe(
      "Srgba((red: 0.123, green: 1.0, blue: 0.0, alpha: 0.333))",
    );
    const hsl = ron("Hsla(hue: 0.0, saturation: 1.0, lightness: 0.5, alpha: 1.0)");
    expect(print(withPickedColor(hsl, "#0000ff", 0.5, 1))).toBe(
      "Hsla(hue: 240.0, saturation: 1.0, lightness: 0.5, alpha: 0.5)",
    );
  });

  test("keeps a strength above white", () => {
    const old = ron("LinearRgba((red: 8.0, green: 0.0, blue: 0.0, alpha: 1.0))");
    expect(toRgbHex(readColor(old))).toBe("#ff0000");
    expect(readColor(withPickedColor(old, "#00ff00", 1, intensityOf(readColor(old)))).channels).toEqual([0, 8, 0]);
  });
});

test("a new component brings what it requires, except what is there or computed", () => {
  const type = (path: string, more = {}) => ({
    path,
    kind: "component",
    schema: f32,
    formerly: [],
    requires: [],
    derived: false,
    ...more,
  });
  const types = [
    type("A", { requires: ["B", "Computed"] }),
    type("B", { requires: ["A", "C"], formerly: ["OldB"] }),
    type("C"),
    type("Computed", { derived: true }),
    type("bevy_ecs::hierarchy::ChildOf"),
  ];
  const present = [["OldB", ron("1")]];
  expect(addableTypes(types, "component", present).map(({ path }) => path)).toEqual(["A", "C"]);
  expect(newValues(types, types[0], present).map(([path]) => path)).toEqual(["A", "C"]);
});
