import { expect, test } from "vitest";
import { ONE_LINE_RON_STYLE, parseRon, printRon } from "../ron/index.ts";
import { formatValuePath, valueAt, valuesEqual, withValueAt } from "./index.ts";

const ron = (text: string) => parseRon(text, "f");
const print = (value) => value && printRon(value, ONE_LINE_RON_STYLE);

test.each([
  ["(a: [1, Some(2)])", ["a", 1, 0], "2"],
  ["(1.0, 2.0, 3.0)", ["y"], "2.0"],
  ["(x: 1.0, y: 2.0)", [1], "2.0"],
  ['{"k": 7}', [0], "7"],
  ["(1.0, 2.0)", ["z"], undefined],
  ["(a: 1, b: 2)", [0], undefined],
  ["None", [0], undefined],
])("%s at %j is %s", (text, path, expected) => {
  expect(print(valueAt(ron(text), path))).toBe(expected);
});

test.each([
  ["(a: 1)", ["b"], "(a: 1, b: 9)"],
  ["Light()", ["b"], "Light(b: 9)"],
  ["[1]", [1], "[1, 9]"],
  ["None", [0], "Some(9)"],
  ["(x: 1, y: 2)", [1], "(x: 1, y: 9)"],
])("%s with 9 at %j is %s", (text, path, expected) => {
  expect(print(withValueAt(ron(text), path, ron("9")))).toBe(expected);
});

test("a path that leads nowhere is named up to its first bad step", () => {
  expect(() => withValueAt(ron("(a: [])"), ["a", 2, "x"], ron("9"))).toThrow("there is no value at a[2]");
  expect(formatValuePath(["points", 2, "x"])).toBe("points[2].x");
});

test("NaN equals itself, but zeros, kinds and names differ", () => {
  const equal = (a: string, b: string) => valuesEqual(ron(a), ron(b));
  expect([equal("[NaN]", "[NaN]"), equal("0.0", "-0.0"), equal("1", "1.0"), equal("A(1)", "B(1)")]).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
