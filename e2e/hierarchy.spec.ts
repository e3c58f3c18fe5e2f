import { expect, test } from "./support/index.ts";
import { codeInput, entityRow, pointsField, SCENE_PATH, sceneOf } from "./workspace-helpers.ts";

test("the hierarchy is usable by keyboard alone", async ({ openEditor }) => {
  const scene = sceneOf(["Knight", ["Arm", 0], ["Sword", 1], ["Shield", 0], "Dragon"]);
  const editor = await openEditor({ files: { [SCENE_PATH]: scene }, open: SCENE_PATH, webgpu: false });
  const { page } = editor;
  const tree = page.getByRole("tree", { name: "Hierarchy" });
  const rows = tree.getByRole("treeitem");
  const selected = tree.getByRole("treeitem", { selected: true });
  await expect(rows).toHaveText(["Knight", "Arm", "Sword", "Shield", "Dragon"]);
  await page.keyboard.press("ControlOrMeta+Alt+1");
  await expect(tree).toBeFocused();

  const steps = [
    ["ArrowDown", "Knight"],
    ["End", "Dragon"],
    ["ArrowUp", "Shield"],
    ["ArrowLeft", "Knight"],
    ["ArrowRight", "Arm"],
    ["ArrowLeft", "Arm"],
    ["ArrowDown", "Shield"],
    ["Home", "Knight"],
  ];
  for (const [key, name] of steps) {
    await page.keyboard.press(key);
    await expect(selected, key).toHaveAccessibleName(name);
  }
  await expect(entityRow(editor, "Sword")).toBeHidden();
  await page.keyboard.press("Escape");
  await expect(selected).toHaveCount(0);

  const search = page.getByRole("searchbox", { name: "Search entities" });
  await search.fill("swo");
  await expect(rows).toHaveText(["Knight", "Arm", "Sword"]);
  await search.press("Enter");
  await expect(selected).toHaveAccessibleName("Sword");
  await search.fill("nothing");
  await expect(editor.panel("Hierarchy")).toContainText("No matching entities");
  await search.press("Escape");
  await expect(rows).toHaveCount(5);
  await expect(selected).toHaveAccessibleName("Sword");

  await tree.press("Shift+F10");
  await page.getByRole("menuitem", { name: "Show in Text" }).press("Enter");
  await expect(codeInput(editor, SCENE_PATH)).toBeFocused();
  await expect(page.getByRole("contentinfo")).toContainText("Ln 19,");
});

test("100,000 entities draw a screenful of rows, and a found one is revealed", async ({ openEditor }) => {
  const entities = Array.from({ length: 100_000 }, (_, i) => (i % 10 ? [`Leaf ${i}`, i - (i % 10)] : `Branch ${i}`));
  const editor = await openEditor({ files: { [SCENE_PATH]: sceneOf(entities as never) }, open: SCENE_PATH });
  const { page } = editor;
  await entityRow(editor, "Branch 0").click();
  await expect(page.getByRole("contentinfo")).toContainText("100,000 entities");
  await page.keyboard.press("End");
  await expect(entityRow(editor, "Branch 99990")).toBeInViewport();
  expect(await editor.panel("Hierarchy").getByRole("treeitem").count()).toBeLessThan(60);

  const search = page.getByRole("searchbox", { name: "Search entities" });
  await search.fill("leaf 54321");
  await entityRow(editor, "Leaf 54321").click();
  await search.press("Escape");
  await expect(entityRow(editor, "Leaf 54322")).toBeAttached();
  await expect(entityRow(editor, "Leaf 54321")).toBeInViewport();
  await expect(pointsField(editor)).toHaveValue("10");
});
