import { chmodSync, readFileSync, rmSync } from "node:fs";
import { expect, test } from "./support/index.ts";
import { chooseMenu, codeInput, codeLines, entityRow, fileRow, openCode, pointsField } from "./workspace-helpers.ts";
import { SCENE, SCENE_PATH, setPoints } from "./workspace-helpers.ts";

// Nothing here looks at the viewport, and a software GPU would take most of each test's time.
const LEVEL = { webgpu: false, files: { [SCENE_PATH]: SCENE, "notes.txt": "one\n" }, open: SCENE_PATH };
const withPoints = (points: number) => SCENE.replace("points: 10", `points: ${points}`);

test("Ctrl+S saves a value that is still being typed, and the title follows the edits", async ({ openEditor }) => {
  const editor = await openEditor(LEVEL);
  const { page } = editor;
  await entityRow(editor, "Knight").click();
  await expect(page).toHaveTitle(/^level\.scn\.ron/);
  await pointsField(editor).fill("42");
  await expect(page).toHaveTitle(/^● level\.scn\.ron/);
  await page.keyboard.press("ControlOrMeta+s");
  await expect(page).toHaveTitle(/^level/);
  expect(editor.read(SCENE_PATH)).toBe(withPoints(42));

  await page.keyboard.press("ControlOrMeta+z");
  await expect(pointsField(editor)).toHaveValue("10");
  await expect(page).toHaveTitle(/^●/);
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expect(pointsField(editor)).toHaveValue("42");
  await expect(page).toHaveTitle(/^level/);

  await pointsField(editor).fill("many");
  await page.keyboard.press("ControlOrMeta+s");
  await expect(page.getByRole("alert").filter({ hasText: "Not saved" })).toBeVisible();
});

test("a text file keeps its encoding and mixed line endings, and Save All writes every file", async ({
  openEditor,
}) => {
  const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const editor = await openEditor({ ...LEVEL, files: { ...LEVEL.files, "notes.txt": utf16("one\r\ntwo\nthree\r\n") } });
  await setPoints(editor, 7);
  await openCode(editor, "notes.txt");
  await editor.page.keyboard.insertText("é");
  await expect(editor.page.getByRole("button", { name: "2 unsaved files" })).toBeVisible();
  await chooseMenu(editor, "File", "Save All");
  await expect(editor.page).toHaveTitle(/^level/);
  expect(readFileSync(editor.path("notes.txt"))).toEqual(utf16("éone\r\ntwo\nthree\r\n"));
  expect(editor.read(SCENE_PATH)).toBe(withPoints(7));
});

test("a change on disk reloads a clean scene, and asks about an edited one", async ({ openEditor }) => {
  const editor = await openEditor(LEVEL);
  const { page } = editor;
  await entityRow(editor, "Knight").click();
  editor.write(SCENE_PATH, withPoints(11));
  await expect(pointsField(editor)).toHaveValue("11");
  await expect(page).toHaveTitle(/^level/);

  const changed = page.getByRole("dialog", { name: "level.scn.ron changed on disk" });
  await setPoints(editor, 20);
  editor.write(SCENE_PATH, withPoints(12));
  await changed.getByRole("button", { name: "Load from Disk" }).click();
  await expect(pointsField(editor)).toHaveValue("12");

  await setPoints(editor, 21);
  editor.write(SCENE_PATH, withPoints(13));
  await changed.getByRole("button", { name: "Keep My Changes" }).click();
  await expect(pointsField(editor)).toHaveValue("21");
  await page.keyboard.press("ControlOrMeta+s");
  await expect.poll(() => editor.read(SCENE_PATH)).toBe(withPoints(21));
});

test("a save over a version that was never accepted asks first", async ({ openEditor }) => {
  const editor = await openEditor(LEVEL);
  const { page } = editor;
  await setPoints(editor, 20);
  editor.write(SCENE_PATH, withPoints(12));
  await page.getByRole("dialog", { name: "changed on disk" }).press("Escape");

  const conflict = page.getByRole("dialog", { name: "Overwrite level.scn.ron?" });
  await page.keyboard.press("ControlOrMeta+s");
  await conflict.getByRole("button", { name: "Cancel" }).click();
  expect(editor.read(SCENE_PATH)).toBe(withPoints(12));
  await page.keyboard.press("ControlOrMeta+s");
  await conflict.getByRole("button", { name: "Overwrite" }).click();
  await expect.poll(() => editor.read(SCENE_PATH)).toBe(withPoints(20));
});

test("a failed save says why and keeps the edits, which Save As then writes", async ({ openEditor }) => {
  const editor = await openEditor(LEVEL);
  const { page } = editor;
  await setPoints(editor, 20);
  chmodSync(editor.path(SCENE_PATH), 0o444);
  await page.keyboard.press("ControlOrMeta+s");
  const failure = page.getByRole("alert").filter({ hasText: "Could not save level.scn.ron" });
  await expect(failure).toContainText("read-only");
  await expect(page).toHaveTitle(/^●/);

  await failure.getByRole("button", { name: "Save As…" }).click();
  const path = page.getByRole("dialog", { name: "Save As" }).getByRole("textbox", { name: "Path" });
  await path.fill("../copy.scn.ron");
  await expect(page.getByRole("button", { name: "Save", exact: true })).toBeDisabled();
  await path.fill("more/copy.scn.ron");
  await path.press("Enter");
  await expect(page).toHaveTitle(/^copy\.scn\.ron/);
  await expect(fileRow(editor, "copy.scn.ron")).toBeVisible();
  expect([editor.read(SCENE_PATH), editor.read("more/copy.scn.ron")]).toEqual([SCENE, withPoints(20)]);
});

test("a deleted file can be saved back, and closing an edited tab asks", async ({ openEditor }) => {
  const editor = await openEditor(LEVEL);
  const { page } = editor;
  await openCode(editor, "notes.txt");
  rmSync(editor.path("notes.txt"));
  await expect(page).toHaveTitle(/^●/);
  await page.keyboard.press("ControlOrMeta+s");
  await expect(page).toHaveTitle(/^level/);
  expect(editor.read("notes.txt")).toBe("one\n");

  await page.keyboard.insertText("x");
  await page.getByRole("button", { name: "Close notes.txt" }).click();
  await page.getByRole("dialog", { name: "Save notes.txt?" }).getByRole("button", { name: "Don't Save" }).click();
  await expect(editor.panel("Code")).toContainText("No file is open");
  await expect(page).toHaveTitle(/^level/);
  expect(editor.read("notes.txt")).toBe("one\n");
});

test("a scene and its text are one buffer, which outlasts a visit to another scene", async ({ openEditor }) => {
  const editor = await openEditor({ ...LEVEL, files: { ...LEVEL.files, "b.scn.ron": SCENE.replace("Dragon", "Bat") } });
  const { page } = editor;
  await chooseMenu(editor, "File", "Open Scene as Text");
  await expect(codeInput(editor, SCENE_PATH)).toBeFocused();
  await setPoints(editor, 20);
  await expect(codeLines(editor)).toContainText("points: 20");
  await codeLines(editor).getByText("Knight").dblclick();
  await page.keyboard.insertText("Paladin");
  await expect(entityRow(editor, "Paladin")).toBeVisible();

  await page.getByRole("button", { name: "Close level.scn.ron" }).click();
  await fileRow(editor, "b.scn.ron").click();
  await expect(entityRow(editor, "Bat")).toBeVisible();
  await page.getByRole("button", { name: "Switch scene" }).click();
  await page.getByRole("menuitem", { name: "level.scn.ron" }).click();
  await entityRow(editor, "Paladin").click();
  await page.keyboard.press("ControlOrMeta+s");
  await expect.poll(() => editor.read(SCENE_PATH)).toBe(withPoints(20).replace("Knight", "Paladin"));
  await page.keyboard.press("ControlOrMeta+z");
  await expect(entityRow(editor, "Knight")).toBeVisible();
});

test("a malformed scene opens as text at its error, and is a scene again once mended", async ({ openEditor }) => {
  const editor = await openEditor({ ...LEVEL, files: { [SCENE_PATH]: SCENE.replace('"Knight"', '@"Knight"') } });
  const { page } = editor;
  const problem = editor.panel("Problems").getByRole("button", { name: "level.scn.ron:7:33" });
  await expect(problem).toContainText("expected");
  await expect(editor.panel("Hierarchy")).toContainText("level.scn.ron:7:33");
  await expect(codeInput(editor, SCENE_PATH)).toBeFocused();
  await expect(editor.panel("Code").locator(".squiggly-error")).toBeVisible();

  await page.keyboard.press("ArrowUp");
  await expect(page.getByRole("contentinfo")).toContainText("Ln 6,");
  await problem.click();
  await expect(page.getByRole("contentinfo")).toContainText("Ln 7, Col 33");
  await expect(codeInput(editor, SCENE_PATH)).toBeFocused();
  await page.keyboard.press("Delete");
  await expect(entityRow(editor, "Knight")).toBeVisible();
  await expect(editor.panel("Problems")).toContainText("No problems");
  await page.keyboard.press("ControlOrMeta+s");
  await expect.poll(() => editor.read(SCENE_PATH)).toBe(SCENE);
});

test("Problems lists a value that does not fit its type, at its line", async ({ openEditor }) => {
  const scene = SCENE.replace('"game::Health": (points: 10)', '"bevy_light::point_light::PointLight": (range: "far")');
  const editor = await openEditor({ ...LEVEL, files: { [SCENE_PATH]: scene } });
  await expect(editor.panel("Problems").getByRole("button", { name: "level.scn.ron:8:" })).toContainText("range");
  await expect(editor.page.getByRole("tab", { name: "Problems" })).toHaveText("Problems1");
  editor.write(SCENE_PATH, `// Moved down a line.\n${scene}`);
  await expect(editor.panel("Problems").getByRole("button", { name: "level.scn.ron:9:" })).toBeVisible();
  editor.write(SCENE_PATH, scene.replace('"far"', "5.0"));
  await expect(editor.panel("Problems")).toContainText("No problems");
});

test("with the host gone, the edits stay, can be downloaded, and guard the window", async ({ openEditor }) => {
  const editor = await openEditor({ ...LEVEL, expectedErrors: [/net::ERR_/] });
  const { page } = editor;
  await setPoints(editor, 20);
  await editor.stopHost();
  await expect(page.getByRole("alert").filter({ hasText: "Connection lost" })).toBeVisible();
  await page.keyboard.press("ControlOrMeta+s");
  await expect(page.getByRole("alert").filter({ hasText: "Could not save" })).toContainText("not answering");

  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download Unsaved Files" }).click();
  expect(readFileSync(await (await download).path(), "utf8")).toBe(withPoints(20));

  const prompt = page.waitForEvent("dialog");
  await page.evaluate(() => void setTimeout(() => location.reload()));
  expect((await prompt).type()).toBe("beforeunload");
  await (await prompt).dismiss();
  await expect(pointsField(editor)).toHaveValue("20");
});

test("under a shell, the page gives it the menus and unsaved files, and obeys its commands", async ({
  openEditor,
  page,
}) => {
  await page.addInitScript(() => {
    const seen = {};
    const keep = (name: string) => (value: unknown) => Object.assign(seen, { [name]: value });
    const calls = ["setMenus", "setWindowState", "onCommand", "onOpenFile", "onSaveAll"].map((name) => [
      name,
      keep(name),
    ]);
    Object.assign(window, {
      seen,
      coveyShell: { ...Object.fromEntries(calls), chooseSavePath: async () => "b.scn.ron" },
    });
  });
  // The script above is in the usual page, which has WebGPU.
  const editor = await openEditor({ ...LEVEL, webgpu: true });
  await setPoints(editor, 20);
  await expect(page.getByRole("menubar")).toBeHidden();
  expect(await page.evaluate("seen.setWindowState.unsaved")).toEqual([SCENE_PATH]);
  expect(await page.evaluate("seen.setMenus[1].groups[0]")).toMatchObject([
    { id: "undo", enabled: true, shortcut: "CmdOrCtrl+Z" },
    { id: "redo", enabled: false },
  ]);

  await pointsField(editor).fill("30");
  expect(await page.evaluate("seen.onSaveAll()")).toBe(true);
  expect(editor.read(SCENE_PATH)).toBe(withPoints(30));
  await page.evaluate("seen.onCommand('undo'); seen.onCommand('saveAs')");
  await expect(page).toHaveTitle(/^b\.scn\.ron/);
  expect(editor.read("b.scn.ron")).toBe(withPoints(20));
  await page.evaluate("seen.onOpenFile('notes.txt')");
  await expect(codeLines(editor)).toHaveText("one");
});
