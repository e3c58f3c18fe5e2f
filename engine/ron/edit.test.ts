import fc from "fast-check";
import { expect, test } from "vitest";
import { withValueAt } from "../value/index.ts";
import { allParts, arbitraryValue, meaningOf } from "../value/testing/arbitrary-value.ts";
import { BEVY_RON_STYLE, ONE_LINE_RON_STYLE, editRon, parseRon, printRon } from "./index.ts";

// prettier-ignore
test.each([
  ["a number keeps its comment", "(a: 1.0 /* m */, b: 2)", ["a"], "3.5", "(a: 3.5 /* m */, b: 2)"],
  ["a float stays a float", "(a: 1.0)", ["a"], "3", "(a: 3.0)"],
  ["an equal number keeps its spelling", "(a: 1e0, b: .5)", [], "(a: 1.0, b: 0.25)", "(a: 1e0, b: 0.25)"],
  ["radix and suffix stay", "[0x0Fu8, 1f32]", [], "[171, 2.5]", "[0xABu8, 2.5f32]"],
  ["a suffix that no longer fits goes", "[1u8]", [0], "300", "[300]"],
  ["a vector keeps its form", "(x: 1.0, y: 2.0)", [], "(1.0, 5.0)", "(x: 1.0, y: 5.0)"],
  ["a struct keeps its name and order", "P(b: 1, a: 2)", [], "(a: 3, b: 1)", "P(b: 1, a: 3)"],
  ["another variant is written afresh", "[A(1 /* c */)]", [0], "B(1)", "[B(1)]"],
  ["a field joins a line", "(a: 1)", ["b"], "2", "(a: 1, b: 2)"],
  ["a field joins a block, after the comment", "(\n\ta: 1, // one\n)", ["b"], "2", "(\n\ta: 1, // one\n\tb: 2,\n)"],
  ["CRLF and no trailing comma", "[\r\n    1\r\n]", [1], "(a: 2)", "[\r\n    1,\r\n    (\r\n        a: 2\r\n    )\r\n]"],
  ["an empty list opens", "(\n  a: [],\n)", ["a", 0], "1", "(\n  a: [\n    1,\n  ],\n)"],
  ["a comment in an empty list survives", "[ // none\n]", [0], "1", "[ // none\n  1,\n]"],
  ["a middle item takes its line with it", "[\n  1,\n  2, // two\n  3, // three\n]", [], "[1, 3]", "[\n  1,\n  3, // three\n]"],
  ["the first item of a line", "[1, 2, 3]", [], "[2, 3]", "[2, 3]"],
  ["the last item of a line", "[1, 2, 3]", [], "[1, 2]", "[1, 2]"],
  ["an emptied list closes", "(\n  a: [\n    1,\n  ],\n)", ["a"], "[]", "(\n  a: [],\n)"],
  ["None becomes Some", "(a: None)", ["a", 0], "1", "(a: Some(1))"],
  ["the header stays", "#![enable(implicit_some)]\n(a: 1)\n", ["a"], "2", "#![enable(implicit_some)]\n(a: 2)\n"],
])("%s", (_, text, path, value, expected) => {
  expect(editRon(text, "f", path, parseRon(value, "v"))).toBe(expected);
});

const layouts = [
  (value) => printRon(value, BEVY_RON_STYLE),
  (value) => printRon(value, ONE_LINE_RON_STYLE),
  (value) => printRon(value, { multiline: true, indent: "\t", newline: "\r\n", trailingComma: false }),
  (value) => printRon(value, BEVY_RON_STYLE).replaceAll("\n", " // note, )\n"),
  (value) => printRon(value, BEVY_RON_STYLE).replaceAll(",\n", " /* c */\n,"),
];

/** The same container with some items dropped and others added, which a wholly random value would seldom be. */
function reshuffled(part, other, bits: number) {
  const change = (items, make) =>
    [undefined, ...items].flatMap((item, i) => [
      ...(item && (bits >> (2 * i)) & 1 ? [item] : []),
      ...((bits >> (2 * i + 1)) & 1 ? [make(`new${i}`)] : []),
    ]);
  if (part.kind === "map")
    return { ...part, entries: change(part.entries, (value) => [{ kind: "string", value }, other]) };
  if (part.kind === "struct")
    return { ...part, fields: [...change(part.fields, (name) => [name, other]), ["last", other]] };
  return "items" in part ? { ...part, items: change(part.items, () => other) } : other;
}

test("any edit in any layout reads back as the same edit of the value", () => {
  fc.assert(
    fc.property(
      arbitraryValue,
      arbitraryValue,
      fc.constantFrom(...layouts),
      fc.nat(),
      fc.nat(2047),
      (value, other, layout, pick, bits) => {
        const parts = allParts(value);
        const [path, part] = parts[pick % parts.length];
        const next = bits & 1024 ? other : reshuffled(part, other, bits);
        const expected = withValueAt(value, path, next);
        const text = layout(value);
        expect(meaningOf(parseRon(editRon(text, "f", path, next), "f"), expected)).toEqual(meaningOf(expected));
        expect(editRon(text, "f", path, part)).toBe(text);
      },
    ),
    { seed: 1, numRuns: 3000 },
  );
});
