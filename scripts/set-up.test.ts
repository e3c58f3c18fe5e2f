import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder, writeFiles } from "../electron/host/testing/folders.ts";
import { hasLockedPackages } from "./install.js";
import { ensurePlayground, openArguments } from "./playground.js";

test("packages are installed again only when they differ from the lockfile", () => {
  const locked = { "": {}, "node_modules/a": { version: "2" }, "node_modules/mac": { version: "1", optional: true } };
  const folder = tempFolder({ "package-lock.json": JSON.stringify({ packages: locked }) });
  const withInstalled = (packages) => {
    writeFiles(folder, { "node_modules/.package-lock.json": JSON.stringify({ packages }) });
    return hasLockedPackages(folder);
  };
  expect(hasLockedPackages(folder)).toBe(false);
  expect(withInstalled({})).toBe(false);
  expect(withInstalled({ "node_modules/a": { version: "1" } })).toBe(false);
  expect(withInstalled({ "node_modules/a": { version: "2" } })).toBe(true);
});

test("the playground is a copy of the demo that keeps its edits", () => {
  const folder = ensurePlayground(join(tempFolder(), "playground"));
  expect(JSON.parse(readFileSync(join(folder, "covey.json"), "utf8")).name).toBe("Covey demo");
  writeFiles(folder, { "covey.json": "edited" });
  expect(readFileSync(join(ensurePlayground(folder), "covey.json"), "utf8")).toBe("edited");
});

test("npm start trusts the playground, but not a path that it is given", () => {
  const playground = () => "playground";
  expect(openArguments(["--port", "80"], playground)).toEqual(["open", "playground", "--trust", "--port", "80"]);
  expect(openArguments(["--browser", "game"], playground)).toEqual(["open", "--browser", "game"]);
});
