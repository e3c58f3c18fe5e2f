import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DiagnosticError } from "../text/index.ts";
import { valuesEqual } from "../value/index.ts";
import { arbitraryValue } from "../value/testing/arbitrary-value.ts";
import { BEVY_RON_STYLE, MAX_RON_DEPTH, MAX_RON_LENGTH, ONE_LINE_RON_STYLE } from "./index.ts";
import { parseRon, printRon, validateRon } from "./index.ts";

const raw = String.raw;

function errorOf(read: (text: string, file: string) => unknown, text: string) {
  try {
    read(text, "f");
    return undefined;
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return error.message.replace(/^f:/, "").replace("\n  ", " | ");
  }
}

// prettier-ignore
test.each([
  ["true", "true"],
  ["+12", "12"],
  ["-0", "0"],
  ["007", "7"],
  ["1_000_", "1000"],
  ["0xFf_u8", "255"],
  ["-0b101", "-5"],
  ["0o17", "15"],
  ["0x1f32", "7986"],
  ["-128i8", "-128"],
  ["18446744073709551615", "18446744073709551615"],
  ["-9223372036854775808", "-9223372036854775808"],
  ["340282366920938463463374607431768211455u128", "340282366920938463463374607431768211455"],
  ["1.", "1.0"],
  [".5", "0.5"],
  ["-.5e1", "-5.0"],
  ["1E+3", "1000.0"],
  ["1e-7", "0.0000001"],
  ["1_0.2_5f32", "10.25"],
  ["3f64", "3.0"],
  ["-0.0", "-0.0"],
  ["[inf, +inf, -inf, inff32, NaN, -NaN, NaNf64]", "[inf, inf, -inf, inf, NaN, NaN, NaN]"],
  [raw`"a\"\\\n\r\t\0\'"`, raw`"a\"\\\n\r\t\0'"`],
  [raw`"\x41\u{1F422}\xc3\xa9"`, '"A🐢é"'],
  ['"two\nlines"', raw`"two\nlines"`],
  ['"// not /* a comment"', '"// not /* a comment"'],
  [raw`r"a\n"`, raw`"a\\n"`],
  ['r##"a"#b"##', raw`"a\"#b"`],
  [raw`b"a\xff\n"`, raw`b"a\xff\n"`],
  [raw`br#"\"#`, raw`b"\\"`],
  ["b'a'", "97"],
  [raw`b'\xff'`, "255"],
  ["'🐢'", "'🐢'"],
  [raw`['\'', '"', '\u{41}']`, raw`['\'', '"', 'A']`],
  ["()", "()"],
  ["(1,)", "(1)"],
  ["Unit", "Unit"],
  ["Named ( 1 , 2 )", "Named(1, 2)"],
  ["Point(x: 1, y: 2,)", "Point(x: 1, y: 2)"],
  ["(r#type: r#a.b-c, größe: Żółw)", "(type: r#a.b-c, größe: Żółw)"],
  ["[true_ish, infinite, Nones, r, b, br, r#None]", "[true_ish, infinite, Nones, r, b, br, r#None]"],
  ["Some(Some(None),)", "Some(Some(None))"],
  ['{1: [], (1, 2): {}, Key: (), "k": 0,}', '{1: [], (1, 2): {}, Key: (), "k": 0}'],
  ["/* a /* nested */ one */ [1, // rest\n 2] // end", "[1, 2]"],
  ["(a /* c */ : /**/ 1)", "(a: 1)"],
  ["\uFEFF\t\r\n\f\u2028 1", "1"],
  ["#![enable(implicit_some, unwrap_newtypes,)]\n# ! [ enable(unwrap_variant_newtypes) ] (a: 1)", "(a: 1)"],
  ['#![type = "game::Config"] 1', "1"],
])("%j reads as %s", (text, expected) => {
  validateRon(text, "f");
  expect(printRon(parseRon(text, "f"), ONE_LINE_RON_STYLE)).toBe(expected);
});

// prettier-ignore
test.each([
  ["", "1:1: expected a value, found the end of the file"],
  ["1 2", "1:3: expected the end of the file after the top-level value, found `2`"],
  ["[1,,]", "1:4: expected a value, found `,`"],
  ["(a: )", "1:5: expected a value, found `)`"],
  ["(a: 1, b 2)", "1:10: expected `:` after the field's name, found `2`"],
  ["(\n  at (1, 2),\n  b: 2)", "3:4: expected `,` or `)`, found `:` | A `:` may be missing after `at` at line 2, column 3."],
  ["(speed 1)", "1:8: expected `,` or `)`, found `1` | A `:` may be missing after `speed` at line 1, column 2."],
  ["(a: 1, 2)", "1:8: expected a field's name or `)`, found `2` | Check that the `(` opened at line 1, column 1 is closed."],
  ["(\n  a: 1\n  b: 2,\n)", "3:3: expected `,` or `)`, found `b` | A comma may be missing on line 2. Check that the `(` opened at line 1, column 1 is closed."],
  ["[\n (1, 2]", "2:7: expected `)` to close the `(` opened at line 2, column 2, found `]`"],
  ["{1: 2", "1:6: expected `}` to close the `{` opened at line 1, column 1, found the end of the file"],
  ["{1}", "1:3: expected `:` after the map's key, found `}`"],
  ["Some", "1:5: expected `(` after `Some`, found the end of the file"],
  ["Some(1, 2)", "1:9: expected `)`, since `Some` holds one value, found `2`"],
  ["1.2.3", "1:1: `1.2.3` is not a number; expected a form such as 12, -0.5, 1e-3, 0xFF or inf"],
  ["[1e]", "1:2: `1e` is not a number; expected a form such as 12, -0.5, 1e-3, 0xFF or inf"],
  ["0b12", "1:1: `0b12` is not a number; expected a form such as 12, -0.5, 1e-3, 0xFF or inf"],
  ["-", "1:1: `-` is not a number; expected a form such as 12, -0.5, 1e-3, 0xFF or inf"],
  ["256u8", "1:1: 256u8 does not fit in u8"],
  ['"open', '1:1: the string that opens here is never closed; expected `"`'],
  ['r#"open"', '1:1: the string that opens here is never closed; expected `"#`'],
  ['["a,\n"b"]', "2:2: expected `,` or `]`, found `b` | The string opened at line 1, column 2 may be missing its closing quote."],
  [raw`"C:\dir"`, "1:4: unknown escape `\\d`; expected " + raw`\n, \r, \t, \0, \\, \", \', \xHH or \u{…} | Write a backslash as \\.`],
  [raw`"\u{d800}"`, raw`1:2: \u{d800} is not a character`],
  [raw`"\xff"`, raw`1:2: these \x escapes are not valid UTF-8 | Write the character as \u{…}.`],
  ["'ab'", "1:1: expected exactly one character between single quotes | Write strings in double quotes."],
  ["'a", "1:1: the character that opens here is never closed; expected `'`"],
  ["b'é'", "1:1: expected exactly one byte between the quotes"],
  ["1 /* /* */", "1:3: the comment that opens here is never closed; expected `*/`"],
  ["/ 1", "1:1: expected `//` or `/*` to start a comment, found a lone `/`"],
  ["[\u00A01]", "1:2: expected a value, found the invisible character U+00A0"],
  ["“a”", "1:1: expected a value, found `“`"],
  ["#[enable(a)] 1", "1:2: expected an attribute such as `#![enable(…)]`, found `[`"],
  ["#![enable(a) 1", "1:14: expected `]` to end the attribute, found `1`"],
  ["[\n<<<<<<< HEAD\n1]", "2:1: this is a merge-conflict marker | Resolve the conflict, keeping one side, and save the file."],
])("%j is refused: %s", (text, expected) => {
  expect(errorOf(parseRon, text)).toBe(expected);
  expect(errorOf(validateRon, text)).toBe(expected);
});

describe("limits", () => {
  test.each(["[]", "()", "Some()"])("%s nests as deep as the limit and no deeper", (pair) => {
    const nested = (depth: number) => pair.slice(0, -1).repeat(depth) + "1" + pair.slice(-1).repeat(depth);
    expect(printRon(parseRon(nested(MAX_RON_DEPTH), "f"), ONE_LINE_RON_STYLE)).toBe(nested(MAX_RON_DEPTH));
    for (const depth of [MAX_RON_DEPTH + 1, 1e6]) {
      expect(errorOf(parseRon, nested(depth))).toMatch(/: values are nested deeper than the limit of 256 levels$/);
    }
  });

  test("an endless number is refused", () => {
    expect(errorOf(parseRon, "9".repeat(1e6))).toBe("1:1: this number is longer than 1100 characters");
  });

  test("a file past the limit is refused", () => {
    expect(errorOf(validateRon, " ".repeat(MAX_RON_LENGTH + 1))).toMatch(/^1:1: this file is longer than the limit/);
  });

  test("long lists, strings and comments need no deep stack", () => {
    expect(parseRon(`[${"1,".repeat(200_000)}]`, "f").items).toHaveLength(200_000);
    expect(parseRon(`"${"\\n".repeat(200_000)}"`, "f").value).toHaveLength(200_000);
    expect(parseRon(`${"/*".repeat(200_000)}${"*/".repeat(200_000)}7`, "f").value).toBe(7n);
  });
});

describe("any value", () => {
  const styles = [
    BEVY_RON_STYLE,
    ONE_LINE_RON_STYLE,
    { multiline: true, indent: "\t", newline: "\r\n", trailingComma: false },
  ];

  test("reads back as it was printed", () => {
    fc.assert(
      fc.property(arbitraryValue, fc.constantFrom(...styles), (value, style) =>
        valuesEqual(parseRon(printRon(value, style), "f"), value),
      ),
      { seed: 1, numRuns: 1000 },
    );
  });

  test("when damaged, gets one verdict from the validator and the parser, and never a crash", () => {
    const junk = fc.constantFrom("", ..."()[]{},:\"'\\/*#.-_rbe0", "/*", "//", "\n", "Some");
    fc.assert(
      fc.property(arbitraryValue, fc.nat(), fc.nat(3), junk, (value, pick, length, inserted) => {
        const text = printRon(value);
        const at = pick % (text.length + 1);
        const damaged = text.slice(0, at) + inserted + text.slice(at + length);
        expect(errorOf(parseRon, damaged)).toBe(errorOf(validateRon, damaged));
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});
