import { describe, expect, test } from "vitest";
import { enumeration, f32, struct, u8, vec3, type TypeDescription } from "../reflect/index.ts";
import { SceneDocument, SceneHistory } from "../scene/document/index.ts";
import { HANGAR, NAME, TRANSFORM, print, ron, sceneOf } from "../scene/document/testing/scenes.ts";
import { formatDiagnostic } from "../text/index.ts";
import { DocumentSource, checkSceneValues } from "./index.ts";

const Lamp: TypeDescription = {
  path: "game::Lamp",
  kind: "component",
  schema: struct({
    power: f32({ default: 60 }),
    bulbs: u8(),
    aim: vec3({ default: [0, -1, 0] }),
    mode: enumeration(["Warm", "None"]),
  }),
  formerly: ["old::Lamp"],
  requires: [],
  derived: false,
};

function open(text: string) {
  const history = new SceneHistory(new SceneDocument(text, "f"));
  const source = new DocumentSource(history, { types: [Lamp] });
  const lamp = (id = "1") => print(source.getComponents(id).find(([path]) => path.endsWith("Lamp"))[1]);
  return { history, source, edit: source.edit, lamp };
}

const NAMED_VECTORS = `"${TRANSFORM}": (translation: (x: 0.0, y: 0.0, z: 0.0))`;
const MODERN = `"${NAME}": "A"`;

test("describes and finds entities", () => {
  const { source } = open(HANGAR);
  expect(source.describeEntities([...source.listChildren(null), "9"])).toEqual([
    {
      id: "4294967295",
      label: "0v0",
      name: "Hangar",
      parent: null,
      childCount: 1,
      components: ["bevy_ecs::hierarchy::Children", NAME],
    },
  ]);
  expect(source.query({ with: [NAME], without: [TRANSFORM] })).toEqual(["4294967295"]);
  expect([source.getComponents("9"), source.getResources().map(([path]) => path)]).toEqual([null, ["game::Score"]]);
});

test("an edit is a labelled step, and listeners hear of it and of new types", () => {
  const { source, edit, history } = open(HANGAR);
  const changes = [];
  source.subscribe((change) => changes.push(change));
  edit.mutateResource("game::Score", ["points"], ron("1"));
  source.setRegistry({ types: [] });
  expect(history.undoLabel).toBe("Set Score.points");
  expect(changes).toMatchObject([
    { resources: ["game::Score"], registry: false },
    { resources: [], registry: true },
  ]);
});

test("a path through an omitted field writes that field alone, from its default", () => {
  const { edit, lamp } = open(sceneOf([1, `${MODERN}, "game::Lamp": ()`]));
  edit.mutateComponent("1", Lamp.path, ["aim", "x"], ron("2.0"));
  expect(lamp()).toBe("(aim: (2.0, -1.0, 0.0))");
});

test("an old file keeps its paths and its vectors", () => {
  const { edit, lamp, source, history } = open(sceneOf([1, `${NAMED_VECTORS}, "old::Lamp": ()`], [2, ""]));
  edit.mutateComponent("1", Lamp.path, ["aim", 0], ron("2.0"));
  edit.insertComponents("2", [[Lamp.path, ron("(aim: (1.0, 2.0, 3.0))")]]);
  expect([lamp("1"), lamp("2")]).toEqual(["(aim: (x: 2.0, y: -1.0, z: 0.0))", "(aim: (x: 1.0, y: 2.0, z: 3.0))"]);
  expect(history.document.text).not.toContain(Lamp.path);
  edit.removeComponents("1", [Lamp.path]);
  expect(source.query({ with: [Lamp.path] })).toEqual(["2"]);
});

test.each([
  [["bulbs"], "256", "Lamp.bulbs: expected a whole number from 0 to 255, found 256"],
  [["mode"], "Cold", "Lamp.mode: expected one of Warm, None, found Cold"],
  [["aim", "x"], '"a"', "Lamp.aim[0]: expected a number, found a string"],
  [["colour"], "1", "Lamp.colour: unknown field `colour`"],
  [["colour", "red"], "1", "game::Lamp: there is no value at colour"],
])("refuses %j = %s", (path, value, message) => {
  const { edit, history } = open(sceneOf([1, `${MODERN}, "game::Lamp": (power: 1.0)`]));
  expect(() => edit.mutateComponent("1", Lamp.path, path, ron(value))).toThrow(message);
  expect(history.isDirty).toBe(false);
});

test("a value that already does not fit can be edited and mended", () => {
  const { edit, lamp } = open(sceneOf([1, '"game::Lamp": (power: "high", wick: 1)']));
  edit.mutateComponent("1", Lamp.path, ["wick"], ron("2"));
  edit.mutateComponent("1", Lamp.path, ["power"], ron("5.0"));
  expect(lamp()).toBe("(power: 5.0, wick: 2)");
  expect(() => edit.mutateComponent("1", Lamp.path, ["power"], ron("true"))).toThrow("expected a number");
});

describe("checking values", () => {
  const check = (components: string, owners?) =>
    checkSceneValues(new SceneDocument(sceneOf([4294967295, components]), "f"), [Lamp], owners).map(
      (found) => formatDiagnostic(found).split(/[\n;]/)[0],
    );

  test.each([
    ['"game::Lamp": (power: 2), "game::Other": (power: "x")', []],
    ['"game::Lamp": (wick: 1, power: "x")', ["f:2:58: Lamp.power: expected a number, found a string"]],
    ['"game::Lamp": (wick: 1)', ["f:2:48: warning: Lamp.wick: unknown field `wick`"]],
    ['"old::Lamp": (power: "x")', ["f:2:48: warning: Lamp.power: expected a number, found a string"]],
    ['"old::Lamp": (wick: 1)', []],
  ])("%s", (components, expected) => {
    expect(check(components)).toEqual(expected);
  });

  test("looks only where it is asked to", () => {
    expect(check('"game::Lamp": 1', [null])).toEqual([]);
  });
});
