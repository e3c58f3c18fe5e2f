import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { temporaryFiles } from "./testing/temporary-files.ts";

const SCENE = `(
  resources: {
    "game::Score": (points: 18446744073709551615),
  },
  entities: {
    4294967295: (
      components: {
        "bevy_ecs::name::Name": "Ship",
        "bevy_transform::components::transform::Transform": (
          translation: (1.0, 2.0, 3.0), // parked
        ),
        "game::Health": (100),
        "game::Route<game::Sea>": (stops: [(x: 1.0, y: 2.0)], fares: {"a.b": 3}, next: Some((wait: 1.5))),
      },
    ),
    4294967294: (components: {"bevy_core::name::Name": (hash: 1, name: "Twin"), "a::Tag": (), "b::Tag": ()}),
    4294967293: (components: {"bevy_ecs::name::Name": "Twin"}),
  },
)
`;
const FILE = "s.scn.ron";
const open = () => temporaryFiles({ [FILE]: SCENE });

test("info gives the era and counts", async () => {
  const { covey } = open();
  expect((await covey("scene", "info", FILE)).stdout).toMatch(/^era: +Bevy 0.17 to 0.19\nentities: +3\n/);
  expect(JSON.parse((await covey("scene", "info", FILE, "--json")).stdout)).toEqual({
    era: "Bevy 0.17 to 0.19",
    entities: 3,
    roots: 3,
    components: 8,
    resources: 1,
  });
});

// prettier-ignore
test.each([
  ["Ship Transform translation.y", "2.0"],
  ["4294967295 bevy_transform::components::transform::Transform", "(\n  translation: (1.0, 2.0, 3.0),\n)"],
  ["0v0 Transform .scale.x", "1.0"],
  ["Ship Route stops[0].y", "2.0"],
  ['Ship Route<Sea> fares["a.b"]', "3"],
  ["Ship Route next.wait", "1.5"],
  ["Ship Health 0", "100"],
  ["resources Score points", "18446744073709551615"],
])("get %s", async (args, expected) => {
  expect(await open().covey("scene", "get", FILE, ...args.split(" "))).toEqual({ code: 0, stdout: `${expected}\n`, stderr: "" });
});

describe("set", () => {
  // prettier-ignore
  test.each([
    ["Ship Transform translation.x -4", "(1.0, 2.0, 3.0)", "(-4.0, 2.0, 3.0)"],
    ["Ship Transform scale.y 2", "// parked\n", "// parked\n          scale: (1.0, 2.0, 1.0),\n"],
    ["Ship Health . 5", "(100)", "(5)"],
    ['Ship Name . "Boat"', '"Ship"', '"Boat"'],
    ['4294967294 Name . "One"', 'name: "Twin"', 'name: "One"'],
    ["Ship Route next None", "Some((wait: 1.5))", "None"],
    ["resources Score points 18446744073709551614", "615", "614"],
  ])("%s", async (args, before, after) => {
    const { covey, read } = open();
    expect(await covey("scene", "set", FILE, ...args.split(" "))).toEqual({ code: 0, stdout: "", stderr: "" });
    expect(read(FILE)).toBe(SCENE.replace(before, after));
  });

  // prettier-ignore
  test.each([
    ["Boat Name . 1", 's.scn.ron: no entity has the id or name "Boat"\n  The scene has Ship, Twin, Twin.'],
    ["Twin Name . 1", 's.scn.ron: several entities are named "Twin"\n  Use one of their ids: 4294967294, 4294967293.'],
    ["Ship Sail . 1", "s.scn.ron:6:5: entity 4294967295 has no component Sail\n  It has Name, Transform, Health, Route<Sea>."],
    ["4294967294 Tag . ()", "s.scn.ron:16:5: entity 4294967294 has several types named Tag\n  Use one of a::Tag, b::Tag."],
    ["Ship Transform size 1", "s.scn.ron:9:9: Transform has no field size\n  The fields there are translation, rotation, scale."],
    ["Ship Transform translation.w 1", "s.scn.ron:9:9: Transform has no field translation.w\n  The fields there are x, y, z."],
    ["Ship Transform a..b 1", 's.scn.ron:9:9: Transform: "a..b" is not a field path'],
    ["Ship Transform translation (1,2)", "s.scn.ron:10:24: Transform.translation: expected 3 numbers (x, y, z), found 2 values"],
    ["Ship Transform translation.x (", "s.scn.ron:10:25: the new value is not RON: expected `)`"],
    ["Ship Name . Boat", "s.scn.ron:8:9: expected a string, found Boat\n  Write the value as RON."],
    ["Ship Route next.wait true", "expected a number, found true"],
  ])("refuses %s", async (args, message) => {
    const { covey, read } = open();
    expect(await covey("scene", "set", FILE, ...args.split(" "))).toEqual({ code: 1, stdout: "", stderr: expect.stringContaining(message) });
    expect(read(FILE)).toBe(SCENE);
  });

  test("keeps UTF-16 and CRLF", async () => {
    const { covey, path } = open();
    const encode = (text: string) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
    writeFileSync(path(FILE), encode(SCENE));
    await covey("scene", "set", FILE, "Ship", "Name", ".", '"Żółw"');
    expect(readFileSync(path(FILE))).toEqual(encode(SCENE.replace("Ship", "Żółw")));
  });

  test("leaves a read-only file alone", async () => {
    const { covey, path, read } = open();
    chmodSync(path(FILE), 0o444);
    const { code, stderr } = await covey("scene", "set", FILE, "Ship", "Health", ".", "1");
    expect([code, stderr, read(FILE)]).toEqual([1, expect.stringContaining("read-only"), SCENE]);
  });
});

test("a malformed file is a problem in the input, and a missing argument wrong usage", async () => {
  const { covey } = temporaryFiles({ [FILE]: "(entities: {1: }" });
  expect(await covey("scene", "info", FILE)).toEqual({
    code: 1,
    stdout: "",
    stderr: "s.scn.ron:1:16: expected a value, found `}`\n",
  });
  expect((await covey("scene", "get", FILE, "1")).code).toBe(2);
  expect((await covey("scene")).code).toBe(2);
});
