import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges, changedLines } from "./text-edits.ts";

const textOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map((parts) => parts.join(""));
const withLf = (text) => text.replace(/\r\n?/g, "\n");

test("an edit leaves the other lines' endings as they were", () => {
  const range = { startLineNumber: 3, startColumn: 2, endLineNumber: 3, endColumn: 3 };
  expect(applyChanges("a\r\nb\ncd\re\r\n", [{ range, text: "X" }])).toBe("a\r\nb\ncX\re\r\n");
});

test("changes give the same lines as in a model that has only LF", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), textOf("x", "\n")), { maxLength: 3 });
  fc.assert(
    fc.property(textOf("a", "b", "\n", "\r\n", "\r"), edits, (text, picks) => {
      let model = withLf(text);
      const place = (offset) => {
        const lines = withLf(text).slice(0, offset).split("\n");
        return [lines.length, lines.at(-1).length + 1];
      };
      const offsets = picks.flatMap(([a, b]) => [a, b].map((n) => n % (model.length + 1))).sort((a, b) => b - a);
      const changes = picks.map(([, , inserted], index) => {
        const [end, start] = offsets.slice(index * 2);
        model = model.slice(0, start) + inserted + model.slice(end);
        const [[startLineNumber, startColumn], [endLineNumber, endColumn]] = [place(start), place(end)];
        return { range: { startLineNumber, startColumn, endLineNumber, endColumn }, text: inserted };
      });
      expect(withLf(applyChanges(text, changes))).toBe(model);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("the changed lines turn one text into the other, and never split a CRLF", () => {
  const texts = textOf("a", "b", "\r\n");
  fc.assert(
    fc.property(texts, texts, (before, after) => {
      const { start, end, text } = changedLines(before, after);
      expect(before.slice(0, start) + text + before.slice(end)).toBe(after);
      expect([before[start - 1], before[end - 1]]).not.toContain("\r");
    }),
    { seed: 2, numRuns: 2000 },
  );
  expect(changedLines("one\ntwo\nthree\n", "one\ntoo\nthree\n")).toEqual({ start: 4, end: 8, text: "too\n" });
});
