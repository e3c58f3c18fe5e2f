import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { withValueAt } from "../../value/index.ts";
import { allParts, arbitraryValue, meaningOf } from "../../value/testing/arbitrary-value.ts";
import { SceneDocument, SceneHistory } from "./index.ts";
import { MAX_UNDO_STEPS } from "./scene-history.ts";
import { CHILDREN, CHILD_OF, HANGAR, NAME, TRANSFORM, set } from "./testing/scenes.ts";

const SHIP = "4294967294";
const open = (text = HANGAR) => new SceneHistory(new SceneDocument(text, "f"));
const scale = (x: number) => [set(SHIP, TRANSFORM, ["scale", "x"], String(x))];

test("undo and redo carry labels, and restore the spelling", () => {
  const history = open();
  history.apply("Grow", scale(2));
  history.apply("Nothing", scale(2));
  expect([history.undoLabel, history.redoLabel, history.isDirty]).toEqual(["Grow", undefined, true]);
  expect([history.undo(), history.undo()]).toEqual([true, false]);
  expect([history.document.text, history.redoLabel, history.isDirty]).toEqual([HANGAR, "Grow", false]);
});

test("a gesture is one step, and a cancelled one leaves even the redo stack alone", () => {
  const history = open();
  const drag = history.beginGesture("Drag");
  for (const x of [2, 3, 4]) history.apply("Set", scale(x));
  drag.commit();
  drag.cancel();
  expect(history.document.text).toContain("(4.0, 1., 1.)");
  history.undo();

  const another = history.beginGesture("Other");
  history.apply("Set", scale(9));
  another.cancel();
  expect([history.document.text, history.isDirty, history.undoLabel, history.redoLabel]).toEqual([
    HANGAR,
    false,
    undefined,
    "Drag",
  ]);
});

test("an edit during a save leaves the document dirty", () => {
  const history = open();
  history.apply("Set", scale(2));
  const saving = history.revision;
  history.apply("Set", scale(3));
  history.markSaved(saving);
  expect(history.isDirty).toBe(true);
  history.undo();
  expect(history.isDirty).toBe(false);
});

test("a listener that throws does not cost the edit its step", () => {
  const history = open();
  history.document.subscribe(() => {
    throw new Error("a broken panel");
  });
  const later = vi.spyOn(globalThis, "queueMicrotask").mockImplementationOnce(() => {});
  history.apply("Grow", scale(2));
  const [[rethrow]] = later.mock.calls;
  later.mockRestore();
  expect([history.isDirty, history.undoLabel]).toEqual([true, "Grow"]);
  expect(rethrow).toThrow("a broken panel");
});

test("the oldest steps are forgotten", () => {
  const history = open();
  for (let i = 0; i <= MAX_UNDO_STEPS; i++) history.apply("Set", scale(i + 2));
  let undone = 0;
  while (history.undo()) undone++;
  expect([undone, history.isDirty]).toEqual([MAX_UNDO_STEPS, true]);
});

/** Everything that a document can be asked. */
const survey = (document: SceneDocument) => ({
  roots: document.roots,
  diagnostics: document.diagnostics,
  resources: document.values(null),
  entities: document.entities.map((id) => [
    id,
    document.name(id),
    document.children(id),
    document.values(id),
    document.position(id),
  ]),
});

const command = fc.record({
  kind: fc.constantFrom(
    "set",
    "set",
    "insert",
    "link",
    "remove",
    "text",
    "undo",
    "undo",
    "redo",
    "begin",
    "commit",
    "cancel",
    "save",
  ),
  owner: fc.constantFrom(null, SHIP, "4294967295"),
  typePath: fc.constantFrom("a::A", "game::Score", NAME, TRANSFORM, CHILD_OF, CHILDREN),
  value: arbitraryValue,
  pick: fc.nat(),
});

/** Makes a command's edit, and checks that the value reads back. */
function edit(history: SceneHistory, { kind, owner, typePath, value, pick }) {
  const { document } = history;
  const old = document.value(owner, typePath);
  const count = document.typePaths(owner).length;
  if (kind === "text") return history.apply("", [{ kind: "replaceText", text: `${document.text}// ${pick}\n` }]);
  if (kind === "link")
    [typePath, value] = [CHILD_OF, { kind: "tuple", items: [{ kind: "int", value: 4294967293n + BigInt(pick % 3) }] }];
  if (kind === "remove" && old) {
    history.apply("", [{ kind, owner, typePath }]);
    return expect(document.typePaths(owner)).toHaveLength(count - 1);
  }
  const parts = kind === "set" && old ? allParts(old) : [];
  const [path] = parts[pick % parts.length] ?? [];
  history.apply("", [
    path ? { kind: "set", owner, typePath, path, value } : { kind: "insert", owner, typePath, value },
  ]);
  const expected = path ? withValueAt(old, path, value) : value;
  expect(meaningOf(document.value(owner, typePath), expected)).toEqual(meaningOf(expected));
}

test("random edits, gestures and undos agree with a list of texts, and with a fresh reading", () => {
  const layouts = [HANGAR, HANGAR.replaceAll("\n", "\r\n"), HANGAR.replace(/\/\/.*/g, "").replace(/\n */g, "")];
  layouts.push(layouts[2].replace(/\b(?=\d+: \()/g, "\n").replace("resources: {", '$&"game::Score": 1,'));
  fc.assert(
    fc.property(
      fc.constantFrom(...layouts),
      fc.array(command, { maxLength: 30, size: "max" }),
      (original, commands) => {
        const history = open(original);
        const { document } = history;
        let [texts, at, saved, gesture] = [[original], 0, original, undefined];
        const record = () => {
          if (document.text !== texts[at]) texts = [...texts.slice(0, ++at), document.text];
        };
        const endGesture = () => {
          if (gesture) record();
          gesture = undefined;
        };

        for (const next of commands) {
          if (next.kind === "undo" || next.kind === "redo") {
            endGesture();
            history[next.kind]();
            at = next.kind === "undo" ? Math.max(0, at - 1) : Math.min(texts.length - 1, at + 1);
          } else if (next.kind === "begin") {
            endGesture();
            gesture = history.beginGesture("");
          } else if (next.kind === "commit" || next.kind === "cancel") {
            gesture?.[next.kind]();
            if (next.kind === "commit") endGesture();
            gesture = undefined;
          } else if (next.kind === "save") {
            history.markSaved();
            saved = document.text;
          } else {
            edit(history, next);
            if (!gesture) record();
          }
          if (!gesture) expect(document.text).toBe(texts[at]);
          if (!history.isDirty) expect(document.text).toBe(saved);
          expect(survey(document)).toEqual(survey(new SceneDocument(document.text, "f")));
        }
        while (history.undo());
        expect(document.text).toBe(original);
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});
