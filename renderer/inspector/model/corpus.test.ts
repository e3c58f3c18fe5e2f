import { readFileSync } from "node:fs";
import { DocumentSource, SceneDocument, SceneHistory, builtinTypes, findType, valueAt } from "covey/tools";
import { describe, expect, test } from "vitest";
import { changedLines, corpusFiles, hasCorpus } from "../../../engine/scene/document/testing/corpus.ts";
import { linkSchema } from "./new-values.ts";
import { viewField } from "./view-field.ts";

/** A field's view, and those of all the rows beneath it. */
function allViews(field) {
  const view = viewField(field);
  return [view, ...Array.from({ length: view.childCount }, (_, i) => allViews(view.child(i))).flat()];
}

describe.skipIf(!hasCorpus)("the corpus", () => {
  test("has rows that lead to its values, and editing a number in one changes one line", () => {
    const types = builtinTypes();
    const edited = new Set();
    for (const { path: file } of corpusFiles("scenes")) {
      const text = readFileSync(file, "utf8");
      const history = new SceneHistory(new SceneDocument(text, file));
      const { document } = history;
      const { edit } = new DocumentSource(history, { types });
      for (const id of document.entities) {
        for (const [typePath, value] of document.values(id)) {
          const schema = linkSchema(typePath) ?? findType(types, typePath)?.schema;
          for (const { field, control } of allViews({ label: "", name: typePath, path: [], value, schema })) {
            if (field.omitted) continue;
            expect(valueAt(value, field.path), `${file} ${field.name}`).toBe(field.value);
            const sort = `${document.era.label} ${typePath} ${field.name.replace(/\d/g, "")}`;
            if (control.kind !== "number" || control.value.kind !== "float" || edited.has(sort)) continue;
            edited.add(sort);
            edit.mutateComponent(id, typePath, field.path, { kind: "float", value: 0.4375 });
            expect(changedLines(text, document.text), sort).toHaveLength(1);
            history.undo();
          }
        }
      }
    }
    expect(edited.size).toBeGreaterThan(100);
  });
});
