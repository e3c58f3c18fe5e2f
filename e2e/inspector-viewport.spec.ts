import { changedLines } from "../engine/scene/document/testing/corpus.ts";
import { button, enter, numberBox, saved, section, selectEntity, textBox } from "./inspector-support.ts";
import { type Editor, corpusPath, expect, settledPixels, test, viewportPixels } from "./support/index.ts";

/** Moves an entity, watches the picture through undo and redo, saves, and gives the lines that changed. */
async function moveAndSave(editor: Editor, file: string, entity: string, y: string) {
  const { page } = editor;
  const original = editor.read(file);
  const box = numberBox(section(await selectEntity(editor, entity), "Transform"), "Translation Y");
  const before = await settledPixels(page);
  const oldY = await box.getAttribute("aria-valuenow");
  const differenceFrom = (picture) => expect.poll(async () => (await viewportPixels(page)).countDifferent(picture));

  await enter(box, y);
  await differenceFrom(before).toBeGreaterThan(100);
  const moved = await settledPixels(page);

  await page.keyboard.press("ControlOrMeta+z");
  await expect(box).toHaveAttribute("aria-valuenow", oldY);
  await differenceFrom(before).toBe(0);

  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expect(box).toHaveValue(y);
  await differenceFrom(moved).toBe(0);

  expect(editor.read(file)).toBe(original);
  return changedLines(original, await saved(editor, file)).map((pair) => pair.map((line) => line.trim()));
}

test("a real Bevy scene: select, move, undo, redo and save one line", async ({ openEditor }) => {
  const file = "bevy_modal_editor--marble.scn.ron";
  const editor = await openEditor({ scene: corpusPath(`scenes/${file}`) });
  expect(await moveAndSave(editor, file, "Obstacle 1", "4.5")).toEqual([
    ["translation: (5.0, 0.5, 0.0),", "translation: (5.0, 4.5, 0.0),"],
  ]);
});

test("the demo: select, move, undo, redo and save one line", async ({ openEditor }) => {
  const lines = await moveAndSave(await openEditor(), "assets/scenes/main.scn.ron", "Terrace", "1.5");
  expect(lines).toEqual([["translation: (0.0, 0.12, 0.0),", "translation: (0.0, 1.5, 0.0),"]]);
});

test("a resource's edit shows in the viewport, and so does its removal", async ({ openEditor }) => {
  const { page, panel } = await openEditor();
  await page.getByRole("tab", { name: "Resources" }).click();
  const clearColor = section(panel("Resources"), "ClearColor");
  const redPixels = async () => (await viewportPixels(page)).find(([r, g, b]) => r > 200 && g < 40 && b < 40).count;
  await settledPixels(page);
  expect(await redPixels()).toBeLessThan(1000);

  await enter(textBox(clearColor, "ClearColor"), "#ff0000");
  await expect.poll(redPixels).toBeGreaterThan(20_000);
  await button(clearColor, "Remove ClearColor").click();
  await expect.poll(redPixels).toBeLessThan(1000);
});
