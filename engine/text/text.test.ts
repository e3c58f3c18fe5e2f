import fc from "fast-check";
import { expect, test } from "vitest";
import { LineIndex, decodeText, encodeText, formatDiagnostic, positionAt } from "./index.ts";

const TEXT = '(name: "Żółw 🐢",\r\n)';
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["utf-8", false, Buffer.from(TEXT)],
  ["utf-8", true, Buffer.from(`\uFEFF${TEXT}`)],
  ["utf-16le", true, utf16(`\uFEFF${TEXT}`)],
  ["utf-16le", false, utf16(TEXT)],
  ["utf-16be", true, utf16(`\uFEFF${TEXT}`).swap16()],
  ["utf-16be", false, utf16(TEXT).swap16()],
])("%s, byte-order mark %s, is read and written back the same", (charset, byteOrderMark, bytes) => {
  const decoded = decodeText(bytes, "f");
  expect(decoded).toEqual({ text: TEXT, encoding: { charset, byteOrderMark } });
  expect(Buffer.from(encodeText(decoded))).toEqual(bytes);
});

test("a legacy code page is refused at its first foreign byte", () => {
  expect(() => decodeText(Buffer.from('(\n  name: "café",\n)', "latin1"), "f")).toThrow(
    "f:2:13: this is not valid UTF-8 text\n  Save the file as UTF-8.",
  );
});

test("UTF-16 that is cut short is refused", () => {
  expect(() => decodeText(utf16("\uFEFF(a)").subarray(0, 7), "f")).toThrow("f:1:3: this is not valid UTF-16LE text");
});

test("any bytes that are accepted are written back unchanged", () => {
  const byte = fc.constantFrom(0, 0x28, 0x0a, 0xef, 0xbb, 0xbf, 0xff, 0xfe, 0xd8, 0xdc, 0xc3, 0xa9);
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 8 }), (numbers) => {
      const bytes = Uint8Array.from(numbers);
      let decoded;
      try {
        decoded = decodeText(bytes, "f");
      } catch {
        return;
      }
      accepted++;
      expect(encodeText(decoded)).toEqual(bytes);
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(accepted).toBeGreaterThan(200);
});

test("positions count lines and columns from 1, by either route", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom("a", "\n", "\r\n") }), fc.nat(), (text, pick) => {
      const offset = pick % (text.length + 1);
      const lines = text.slice(0, offset).split("\n");
      const expected = { line: lines.length, column: lines.at(-1).length + 1 };
      expect([positionAt(text, offset), new LineIndex(text).positionAt(offset)]).toEqual([expected, expected]);
    }),
    { seed: 1 },
  );
});

test("a warning says so, and a remedy takes its own line", () => {
  const place = { file: "f", line: 2, column: 3, message: "odd" };
  expect(formatDiagnostic({ ...place, severity: "error" })).toBe("f:2:3: odd");
  expect(formatDiagnostic({ ...place, severity: "warning", remedy: "Mend it." })).toBe(
    "f:2:3: warning: odd\n  Mend it.",
  );
});
