import { join } from "node:path";
import { root } from "../scripts/paths.js";
import { type Editor, expect, settledPixels, test } from "./support/index.ts";
import { chooseMenu, codeLines, entityRow, openCode, SCENE, SCENE_PATH, sceneOf } from "./workspace-helpers.ts";

const SHADER = "assets/shaders/crystal.wgsl";

async function showCrystal(editor: Editor) {
  await entityRow(editor, "Crystal").click();
  await openCode(editor, SHADER);
  await expect(codeLines(editor)).toContainText("CORE_COLOR");
  await settledPixels(editor.page);
}

/** The controls that have no name, or that stick out sideways from their panel or the window. */
function findFaults() {
  const controls = document.querySelectorAll<HTMLElement>("button, input, [role=tab], [role=tree], [role=treeitem]");
  return [...controls].flatMap((control) => {
    if (!control.checkVisibility() || control.closest(".monaco-editor, .react-flow__viewport")) return [];
    const name = control.ariaLabel || control.textContent?.trim();
    const box = control.getBoundingClientRect();
    const frame = (control.closest(".dv-tabs-container, .dv-groupview") ?? document.body).getBoundingClientRect();
    if (!name) return [`unnamed: ${control.outerHTML}`];
    return box.left < frame.left - 1 || box.right > frame.right + 1 ? [`clipped: ${name}`] : [];
  });
}

for (const size of [
  { width: 1440, height: 900 },
  { width: 1024, height: 640 },
]) {
  test.describe(`at ${size.width}×${size.height}`, () => {
    test.use({ viewport: size });

    test("a shader, the viewport and the problems are in view together, and nothing is clipped", async ({
      openEditor,
    }) => {
      const editor = await openEditor();
      const { page } = editor;
      await showCrystal(editor);
      for (const name of ["Hierarchy", "Assets", "Viewport", "Code", "Inspector", "Problems"]) {
        await expect(editor.panel(name)).toBeInViewport({ ratio: 0.99 });
      }
      await expect(editor.panel("Problems")).toContainText("No problems");
      expect(await page.evaluate(findFaults)).toEqual([]);

      // COVEY_SCREENSHOT=1 npx playwright test e2e/layout.spec.ts renews the picture in the docs.
      if (process.env.COVEY_SCREENSHOT && size.width === 1440) {
        await page.mouse.move(400, 18);
        await page.screenshot({ path: join(root, "docs/screenshot.png") });
      }

      for (const name of ["Schedule", "Resources"]) {
        await page.getByRole("tab", { name }).click();
        await expect(editor.panel(name).getByRole("button").first()).toBeVisible();
      }
      expect(await page.evaluate(findFaults)).toEqual([]);
    });
  });
}

test("a scene found by a quick search opens with the viewport in front", async ({ openEditor }) => {
  const files = { [SCENE_PATH]: SCENE, "cave.scn.ron": sceneOf(["Bat"]) };
  const editor = await openEditor({ files, open: SCENE_PATH, webgpu: false });
  const { page } = editor;
  await expect(entityRow(editor, "Knight")).toBeVisible();
  await page.getByRole("tab", { name: "Schedule" }).click();
  await expect(editor.panel("Viewport")).toBeHidden();

  const search = page.getByRole("searchbox", { name: "Search files" });
  await search.focus();
  // Both in one task, so that Enter comes before the filtered tree is drawn.
  await search.evaluate((input) => {
    document.execCommand("insertText", false, "cave");
    input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
  });
  await expect(page.getByRole("tree", { name: "Assets" }).getByRole("treeitem")).toHaveCount(1);
  await page.keyboard.press("Enter");
  await expect(entityRow(editor, "Bat")).toBeVisible();
  await expect(editor.panel("Viewport")).toBeVisible();
});

test("the layout is remembered and can be reset, and a bad stored one falls back", async ({ openEditor }) => {
  const editor = await openEditor({ files: { [SCENE_PATH]: SCENE }, open: SCENE_PATH });
  const { page } = editor;
  const address = new URL(`/api/preferences${new URL(editor.url).search}`, editor.url).href;
  const leftOf = async (name: string) => (await editor.panel(name).boundingBox())!.x;
  await settledPixels(page);
  const usual = await leftOf("Problems");

  await page.getByRole("tab", { name: "Problems" }).dragTo(editor.panel("Assets"));
  await expect.poll(() => leftOf("Problems")).toBeLessThan(50);
  await expect.poll(async () => (await page.request.get(address)).text()).toContain('["Assets","Problems"]');
  await page.reload();
  await expect.poll(() => leftOf("Problems")).toBeLessThan(50);
  const { layout } = await (await page.request.get(address)).json();

  const before = await settledPixels(page);
  await chooseMenu(editor, "View", "Reset Layout");
  await expect.poll(() => leftOf("Problems")).toBe(usual);
  await expect.poll(async () => (await settledPixels(page)).countDifferent(before)).toBe(0);

  const withoutProblems = JSON.parse(JSON.stringify(layout).replaceAll('"Problems"', '"Console"'));
  for (const bad of [{ ...layout, version: 0 }, { ...layout, dock: { grid: { root: 7 } } }, withoutProblems]) {
    await page.goto("about:blank");
    expect((await page.request.put(address, { data: { layout: bad } })).ok()).toBe(true);
    await page.goto(editor.url);
    await expect(entityRow(editor, "Knight")).toBeVisible();
    expect(await leftOf("Problems")).toBe(usual);
  }
});
