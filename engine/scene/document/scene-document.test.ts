import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../text/index.ts";
import { EditError, SceneDocument, entityLabel, isScenePath } from "./index.ts";
import { changedLines } from "./testing/corpus.ts";
import { CHILDREN, CHILD_OF, ENVELOPED, HANGAR, NAME, TRANSFORM } from "./testing/scenes.ts";
import { insert, print, remove, sceneOf, set } from "./testing/scenes.ts";

const [SHIP, ROOT] = ["4294967294", "4294967295"];
const open = (text: string) => new SceneDocument(text, "f");
const problems = (document: SceneDocument) =>
  document.diagnostics.map((found) => formatDiagnostic(found).split("\n")[0]);
const parent = (id: number) => `"${CHILD_OF}": (${id})`;
const children = (...ids: number[]) => `"${CHILDREN}": ([${ids}])`;

describe("reading", () => {
  test("gives entities, names, links, values and places", () => {
    const document = open(HANGAR);
    expect(document.entities).toEqual([SHIP, ROOT]);
    expect([document.roots, document.children(ROOT), document.parent(SHIP)]).toEqual([[ROOT], [SHIP], ROOT]);
    expect(document.entities.map((id) => document.name(id))).toEqual(["Ship", "Hangar"]);
    expect(document.typePaths(SHIP)).toEqual([CHILD_OF, NAME, TRANSFORM]);
    expect(print(document.value(null, "game::Score"))).toBe("(points: 18446744073709551615)");
    expect(document.position(ROOT)).toEqual({ line: 20, column: 5 });
    expect(document.position(SHIP, TRANSFORM)).toEqual({ line: 13, column: 9 });
    expect(document.position(SHIP, TRANSFORM, ["translation", "y"])).toEqual({ line: 14, column: 30 });
    expect(document.diagnostics).toEqual([]);
  });

  test("gives nothing for an entity that is not there", () => {
    const document = open(HANGAR);
    expect([document.has("9"), document.name("9"), document.values("9"), document.position("9")]).toEqual([
      false,
      undefined,
      [],
      undefined,
    ]);
  });

  test("takes struct names, any order of fields, and any spelling of ids and paths", () => {
    const document = open(
      `Scene(entities: {0x1_0: Entity(components: {r"${NAME}": "A"})}, resources: {"a\\u{3a}:B": 1})`,
    );
    expect([document.name("16"), document.typePaths(null)]).toEqual(["A", ["a::B"]]);
  });

  test("follows the references of Bevy 0.9", () => {
    const document = open(
      sceneOf([1, ""], [2, '"bevy_hierarchy::components::parent::Parent": ((generation: 3, index: 1))']),
    );
    expect(document.parent("2")).toBe("1");
  });

  // prettier-ignore
  test.each([
    ["// Nothing yet.\n", "f:1:1: this file is empty; expected a scene\n  A scene with nothing in it is `(resources: {}, entities: {})`."],
    ["5", "f:1:1: expected a scene, such as `(resources: {}, entities: {})`, found `5`"],
    ["(entitys: {})", "f:1:2: expected `resources` or `entities`, found `entitys`"],
    ["(resources: {})", "f:1:1: this scene has no `entities` field\n  Add `entities: {}`."],
    ["(entities: {}, entities: {})", "f:1:16: `entities` is given twice\n  Merge the two."],
    ["(entities: [])", "f:1:12: expected `{` to start a map from ids to entities, found `[`"],
    ["(entities: {-1: (components: {})})", "f:1:13: expected an entity id, a whole number that fits 64 bits, found `-1`"],
    ["(entities: {1: ()})", "f:1:16: this entity has no components; expected a field `components`"],
    ["(entities: {1: (components: {A: 1})})", 'f:1:30: expected a type path in quotes, such as "bevy_ecs::name::Name", found `A`'],
    ["[(components: [])]", "f:1:2: this entity has no id; expected a field `entity`"],
    ["[(entity: 0, components: [1])]", 'f:1:27: expected a component, such as `{"type": "…", "struct": {…}}`'],
    ["(entities: {1: (components: {}})", "f:1:31: expected `)` to close the `(` opened at line 1, column 16, found `}`"],
  ])("refuses %s", (text, message) => {
    expect(() => open(text)).toThrow(expect.objectContaining({ message }));
  });

  // prettier-ignore
  test.each([
    ["[]", "Bevy 0.5 to 0.8"],
    ["(entities: {})", "Bevy 0.9 to 0.10"],
    [sceneOf([0, `"${TRANSFORM}": (translation: (x: 0, y: 0, z: 0), rotation: (0, 0, 0, 1))`]), "Bevy 0.11"],
    [sceneOf([4294967296, `"${TRANSFORM}": (translation: (x: 0, y: 0, z: 0))`]), "Bevy 0.13 to 0.14"],
    [sceneOf([4294967296, `"${NAME}": ""`]), "Bevy 0.16"],
    [sceneOf([4294967295, ""]), "Bevy 0.17 to 0.19"],
    [sceneOf([1, '"bevy_mesh::components::Mesh3d": (Path("a"))']), "Bevy 0.19"],
  ])("tells the era of %j", (text, label) => {
    expect(open(text).era.label).toBe(label);
  });

  test("labels ids as Bevy does", () => {
    expect(["5", "12884901893", "4294967295", "17179869178", "5#2"].map(entityLabel)).toEqual([
      "5v0",
      "5v3",
      "0v0",
      "5v3",
      "5v0#2",
    ]);
  });

  test("knows scenes by their names", () => {
    expect(["a.scn.ron", "A.SCN.RON", "a.scn", "a.ron", "scn.ron"].map(isScenePath)).toEqual([
      true,
      true,
      true,
      false,
      false,
    ]);
  });
});

describe("a broken scene opens, and says what is wrong", () => {
  test("a cycle is cut once", () => {
    const document = open(sceneOf([1, `${parent(2)}, ${children(2)}`], [2, `${parent(1)}, ${children(1)}`]));
    expect([document.roots, document.children("1"), document.children("2")]).toEqual([["1"], ["2"], []]);
    expect(problems(document)).toEqual(["f:2:18: warning: entity 1 is its own ancestor, so it is shown as a root"]);
  });

  test("dangling links", () => {
    const document = open(sceneOf([1, parent(9)], [2, children(5, 6, 7, 8)]));
    expect(document.roots).toEqual(["1", "2"]);
    expect(problems(document)).toEqual([
      "f:2:18: warning: the parent of entity 1, 9, is not in this scene",
      "f:3:18: warning: entity 2 lists children that are not in this scene: 5, 6, 7 and 1 more",
    ]);
  });

  test("either side of a link is enough, and listed children come first", () => {
    const document = open(sceneOf([1, children(4, 3)], [2, parent(1)], [3, parent(1)], [4, ""]));
    expect(document.children("1")).toEqual(["4", "3", "2"]);
    expect(problems(document)).toEqual([
      "f:2:18: warning: entity 1 lists children that do not name it as their parent: 4",
      "f:3:18: warning: entity 1 does not list its child 2",
    ]);
  });

  test("a repeated id keeps both entities editable", () => {
    const document = open(sceneOf([1, '"A": 1'], [1, '"A": 2']));
    document.transact([set("1#2", "A", [], "3")]);
    expect(document.text).toBe(sceneOf([1, '"A": 1'], [1, '"A": 3']));
    expect(problems(document)).toEqual(["f:3:1: warning: the id 1 is used twice"]);
  });

  test("a repeated type is an error until one is removed", () => {
    const document = open('(resources: {"R": 1, "R": 2}, entities: {1: (components: {"A": 1, "A": 2})})');
    expect(problems(document)).toEqual(["f:1:22: R is given twice", "f:1:67: A is given twice"]);
    document.transact([remove("1", "A"), remove(null, "R")]);
    expect(problems(document)).toEqual([]);
  });

  test("problems follow the lines that edits add", () => {
    const document = open(HANGAR.replace("4294967294,", "7,"));
    const lines = document.diagnostics.map(({ line }) => line);
    document.transact([insert(null, "z::Last", "()")]);
    expect(document.diagnostics.map(({ line }) => line)).toEqual(lines.map((line) => line + 1));
  });

  test("a chain of 20,000 needs no deep stack, and reports only the first problems", () => {
    const document = open(sceneOf(...Array.from({ length: 20_000 }, (_, i) => [i + 1, parent(i + 2)])));
    expect([document.roots, document.diagnostics.length]).toEqual([["20000"], 200]);
  });
});

describe("editing", () => {
  test.each([
    ["two spaces", HANGAR],
    ["tabs and CRLF", HANGAR.replaceAll("  ", "\t").replaceAll("\n", "\r\n")],
  ])("keeps a layout of %s", (_, text) => {
    const inLayout = (lines: string) =>
      text.includes("\t") ? lines.replaceAll("  ", "\t").replaceAll("\n", "\r\n") : lines;
    const document = open(text);
    document.transact([set(SHIP, TRANSFORM, ["translation", "y"], "-4")]);
    expect(document.text).toBe(text.replace("2.0, 3.0", "-4.0, 3.0"));

    const before = document.text;
    document.transact([insert(ROOT, "bevy_ecs::m::Door", "(open: true)")]);
    const added = inLayout('        "bevy_ecs::m::Door": (\n          open: true,\n        ),\n');
    expect(document.text).toBe(before.replace(inLayout(`        "${NAME}": "Hangar"`), (line) => added + line));
    document.transact([remove(ROOT, "bevy_ecs::m::Door")]);
    expect(document.text).toBe(before);
  });

  test("empties and refills the resources", () => {
    const document = open(HANGAR);
    document.transact([remove(null, "game::Score")]);
    expect(document.text).toContain("\n  resources: {},\n");
    document.transact([insert(null, "game::Score", "(points: 18446744073709551615)")]);
    expect(document.text).toBe(HANGAR);
  });

  // prettier-ignore
  test.each([
    [set("9", NAME, [], '""'), "there is no entity 9"],
    [remove(ROOT, TRANSFORM), `entity ${ROOT} has no ${TRANSFORM}`],
    [set(null, "game::Score", ["a", "b"], "1"), "game::Score: there is no value at a"],
    [insert(ROOT, "A", "[".repeat(255) + "]".repeat(255)), "A: values are nested deeper than the limit of 256 levels"],
    [{ kind: "insert", owner: ROOT, typePath: "A", value: { kind: "name", name: "a b" } }, 'A: "a b" cannot be a name in RON'],
    [{ kind: "replaceText", text: "(" }, "f:1:2: expected `)` to close the `(` opened at line 1, column 1, found the end of the file"],
  ])("a refused edit takes the others with it (%#)", (edit, message) => {
    const document = open(HANGAR);
    const changes = [];
    document.subscribe((change) => changes.push(change));
    expect(() => document.transact([remove(SHIP, CHILD_OF), remove(ROOT, CHILDREN), edit])).toThrow(message);
    expect([document.text, document.parent(SHIP), changes]).toEqual([HANGAR, ROOT, []]);
  });

  test("a scene from before resources refuses one", () => {
    expect(() => open("(entities: {})").transact([insert(null, "R", "1")])).toThrow("cannot hold resources");
  });

  test("listeners hear once what changed, and nothing of an edit that changes nothing", () => {
    const document = open(HANGAR);
    const changes = [];
    const stop = document.subscribe((change) => changes.push(change));
    document.transact([set(SHIP, TRANSFORM, ["scale"], "(1.0, 1.0, 1.0)")]);
    document.transact([set(SHIP, NAME, [], '"A"'), set(SHIP, NAME, [], '"B"'), insert(null, "R", "1")]);
    document.transact([remove(SHIP, CHILD_OF)]);
    document.transact([remove(ROOT, CHILDREN)]);
    document.transact([
      { kind: "replaceText", text: document.text.replace(`${ROOT}: (`, "5: (").replace("The hangar", "") },
    ]);
    stop();
    document.transact([remove(null, "R")]);
    expect(changes).toEqual([
      { entities: [SHIP], despawned: [], resources: ["R"], hierarchy: false },
      { entities: [SHIP], despawned: [], resources: [], hierarchy: true },
      { entities: [ROOT, SHIP], despawned: [], resources: [], hierarchy: true },
      { entities: ["5"], despawned: [ROOT], resources: [], hierarchy: true },
    ]);
  });

  test("an edit of one entity leaves what was worked out for the rest alone", () => {
    const document = open(HANGAR);
    const kept = () => [document.entities, document.roots, document.diagnostics, document.value(ROOT, NAME)];
    const before = kept();
    document.transact([set(SHIP, TRANSFORM, ["scale", 0], "2")]);
    kept().forEach((each, i) => expect(each).toBe(before[i]));
  });

  test("a transaction cannot be reversed over a later one", () => {
    const document = open(HANGAR);
    const first = document.transact([set(SHIP, NAME, [], '"A"')]);
    document.transact([set(SHIP, NAME, [], '"B"')]);
    expect(() => document.revert(first)).toThrow(EditError);
    expect(document.name(SHIP)).toBe("B");
  });
});

describe("the envelopes of Bevy 0.8", () => {
  test("are out of sight", () => {
    const document = open(ENVELOPED);
    expect(print(document.value("7", "game::Crew"))).toBe("(morale: 0.5, bunks: [1])");
    expect([document.name("8"), document.parent("8")]).toEqual(["Cook", "7"]);
    expect(document.position("7", "game::Crew", ["bunks", 0])).toEqual({ line: 17, column: 26 });
  });

  test("stay around an edited value", () => {
    const document = open(ENVELOPED);
    document.transact([set("7", "game::Crew", ["morale"], "1")]);
    expect(changedLines(ENVELOPED, document.text)).toEqual([
      ['            "value": 0.5,', '            "value": 1.0,'],
    ]);
  });

  test("are copied for a new item, and made for a new component", () => {
    const document = open(ENVELOPED);
    document.transact([
      set("7", "game::Crew", ["bunks", 1], "2"),
      insert("7", "game::Post", "(at: (1.0, 2.0), manned: true)"),
    ]);
    const compact = document.text.replace(/\s/g, "");
    expect(compact).toContain('{"type":"u8","value":1,},{"type":"u8","value":2,},]');
    expect(compact).toContain(
      '{"type":"game::Post","struct":{"at":{"type":"glam::vec2::Vec2","value":(1.0,2.0),},"manned":{"type":"bool","value":true,},},}',
    );
  });

  test("are not guessed for an integer of unknown width", () => {
    expect(() => open(ENVELOPED).transact([set("7", "game::Crew", ["size"], "2")])).toThrow(
      "that of `size` is not known",
    );
  });
});
