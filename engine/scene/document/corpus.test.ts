import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseRon, printRon } from "../../ron/index.ts";
import { decodeText, encodeText } from "../../text/index.ts";
import { valueAt, valuesEqual, type DynamicValue } from "../../value/index.ts";
import { allParts } from "../../value/testing/arbitrary-value.ts";
import { SceneDocument } from "./index.ts";
import { changedLines, corpusFiles, hasCorpus } from "./testing/corpus.ts";

/** Another value of a leaf's kind, or undefined for what is not a leaf. */
function changed(value: DynamicValue) {
  if (value.kind === "bool") return { ...value, value: !value.value };
  if (value.kind === "int") return { ...value, value: value.value + 1n };
  if (value.kind === "float") return { ...value, value: value.value === 0.125 ? 1 : 0.125 };
  if (value.kind === "string") return { ...value, value: `${value.value} "é"\n` };
  if (value.kind === "name") return { ...value, name: "Other" };
  return value.kind === "option" && !value.value ? { ...value, value: { kind: "int", value: 1n } } : undefined;
}

/** Names and parents as plain searches of the text find them, with no parser. */
function searchText(text: string) {
  const chunks = text.split(text.startsWith("[") ? /^ +entity: (\d+),/m : /^ +(\d+): \(\s*components/m).slice(1);
  const ids = chunks.filter((_, i) => i % 2 === 0);
  return ids.map((id, i) => {
    const body = chunks[2 * i + 1];
    const name = /::name::Name": (?:\(\s*hash: \d+,\s*name: )?"(.*)"/.exec(body)?.[1];
    const parent = /::(?:Parent|ChildOf)"(?:: \((?:\(\s*generation: \d+,\s*index: )?|,[^]*?"value": )(\d+)/.exec(
      body,
    )?.[1];
    return { id, name, parent: ids.includes(parent) ? parent : null };
  });
}

describe.skipIf(!hasCorpus)("the corpus", () => {
  test("is there", () => {
    expect(corpusFiles("scenes").length).toBeGreaterThan(0);
  });

  test.each(corpusFiles("ron"))("$file reads, and reads the same once printed", ({ path }) => {
    const value = parseRon(decodeText(readFileSync(path), path).text, path);
    expect(valuesEqual(parseRon(printRon(value), path), value)).toBe(true);
  });

  describe.each(corpusFiles("scenes"))("$file", ({ path, era, entities }) => {
    const bytes = readFileSync(path);
    const { text, encoding } = decodeText(bytes, path);

    test("has its entities, names, hierarchy and era", () => {
      const document = new SceneDocument(text, path);
      expect(document.entities).toHaveLength(entities);
      expect(document.entities.map((id) => ({ id, name: document.name(id), parent: document.parent(id) }))).toEqual(
        searchText(text),
      );
      const reach = (id: string) => [id, ...document.children(id).flatMap(reach)];
      expect(document.roots.flatMap(reach).sort()).toEqual([...document.entities].sort());
      expect(document.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);

      const [from, to = era.includes("+") ? 19 : from] = [...era.matchAll(/0\.(\d+)/g)].map((match) =>
        Number(match[1]),
      );
      expect(document.era.earliest).toBeLessThanOrEqual(to);
      expect(document.era.latest).toBeGreaterThanOrEqual(from);
    });

    test("changes one line for each field, and returns to the same bytes", () => {
      const document = new SceneDocument(text, path);
      const tried = new Set();
      for (const owner of [null, ...document.entities]) {
        for (const [typePath, whole] of document.values(owner)) {
          expect(document.transact([{ kind: "insert", owner, typePath, value: whole }])).toEqual([]);
          for (const [fieldPath, part] of allParts(whole)) {
            const value = changed(part);
            const sort = `${typePath} ${fieldPath.filter((step) => typeof step === "string")} ${part.kind}`;
            if (!value || tried.has(sort)) continue;
            tried.add(sort);
            const transaction = document.transact([{ kind: "set", owner, typePath, path: fieldPath, value }]);
            expect(changedLines(text, document.text), sort).toHaveLength(1);
            expect(valueAt(document.value(owner, typePath), fieldPath), sort).toEqual(value);
            document.revert(transaction);
          }
        }
      }
      expect(tried.size).toBeGreaterThan(0);
      expect(Buffer.from(encodeText({ text: document.text, encoding })).equals(bytes)).toBe(true);
    });
  });
});
