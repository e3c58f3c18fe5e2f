import { join } from "node:path";
import { formatDiagnostic } from "covey/tools";
import { describe, expect, test } from "vitest";
import { describeProject, locateProject } from "./project.ts";
import { type Files, tempFolder } from "./testing/folders.ts";

async function open(files: Files, path = "") {
  const folder = tempFolder(files);
  const info = await describeProject(await locateProject(join(folder, path)), tempFolder());
  return { ...info, root: info.root.slice(folder.length + 1) };
}

describe("what a path opens", () => {
  const game = {
    "game/covey.json":
      '{"version":1,"name":"Game","entry":"./src/main.ts","startScene":"art/a.scn.ron","assets":"art/"}',
    "game/src/main.ts": "",
    "game/art/a.scn.ron": "",
    "game/art/b.scn.ron": "",
  };

  test.each(["game", "game/covey.json"])("%s is a Covey project", async (path) => {
    expect(await open(game, path)).toEqual({
      name: "Game",
      root: "game",
      kind: "covey",
      assetsFolder: "art",
      startFile: "art/a.scn.ron",
      entry: "src/main.ts",
      trusted: false,
      diagnostics: [],
    });
  });

  test("a scene opens in its project, in place of the start scene", async () => {
    expect(await open(game, "game/art/b.scn.ron")).toMatchObject({ root: "game", startFile: "art/b.scn.ron" });
  });

  test("a scene in a Cargo workspace belongs to the nearest crate", async () => {
    const files = { "Cargo.toml": "", "crate/Cargo.toml": "", "crate/assets/a.scn.ron": "" };
    expect(await open(files, "crate/assets/a.scn.ron")).toMatchObject({
      name: "crate",
      root: "crate",
      kind: "bevy",
      assetsFolder: "assets",
      startFile: "assets/a.scn.ron",
      entry: null,
    });
  });

  test.each([
    ["x/assets/scenes/a.scn.ron", "x/assets", "scenes/a.scn.ron"],
    ["x/y/a.scn.ron", "x/y", "a.scn.ron"],
  ])("the lone scene %s opens in %s", async (path, root, startFile) => {
    expect(await open({ [path]: "" }, path)).toMatchObject({ root, kind: "folder", assetsFolder: "", startFile });
  });

  test("a missing path is named", async () => {
    await expect(locateProject("no/such")).rejects.toThrow("no/such: no such file or folder");
  });
});

describe("a manifest with a problem", () => {
  test.each([
    ['{\n  "version": 1,\n  "name": Game\n}', '3:11: Unexpected "Game" in JSON'],
    ['{ "name": "é", }', "1:14: JSON does not support trailing commas"],
    ["", "1:1: Unexpected end of file in JSON"],
    ["[]", "1:1: the manifest must be a JSON object"],
    ["{}", '1:1: "version" is missing or not a manifest version'],
    ['{ "version": 2 }', "1:3: this manifest has version 2, and this Covey reads version 1"],
    ['{ "version": 1, "name": 5 }', '1:17: "name" must be some text'],
    ['{ "version": 1, "scene": "a" }', '1:17: warning: unknown field "scene"'],
    ['{ "version": 1, "name": "entry", "entry": "a.ts" }', '1:34: "entry" names a.ts, and there is no such file'],
    ...["../a.ts", "a/../../b", "/a.ts", "C:/a.ts", "src\\\\a.ts", ""].map((path) => [
      `{ "version": 1, "entry": "${path}" }`,
      '1:17: "entry" must be a path inside the project, with / between its parts',
    ]),
  ])("%j is reported at its place", async (text, expected) => {
    const { diagnostics, entry } = await open({ "covey.json": text });
    expect(diagnostics.map((problem) => formatDiagnostic(problem).split("\n")[0])).toEqual([`covey.json:${expected}`]);
    expect(entry).toBeNull();
  });

  test("keeps its other fields, and may have a byte-order mark", async () => {
    const info = await open({ "covey.json": '\uFEFF{ "version": 1, "name": "Game", "entry": 5 }' });
    expect(info).toMatchObject({ name: "Game", entry: null, diagnostics: [{ line: 1, column: 33 }] });
  });

  test("is refused past its size limit", async () => {
    const { diagnostics } = await open({ "covey.json": " ".repeat(70_000) });
    expect(diagnostics[0].message).toContain("larger than the limit of 64 KiB");
  });
});
