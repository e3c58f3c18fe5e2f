import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { corpusFiles } from "../engine/scene/document/testing/corpus.ts";
import { corpusPath, expect, test, viewportCanvas } from "./support/index.ts";

// A small window, since a software GPU draws each scene several times.
test.use({ viewport: { width: 1024, height: 640 } });

test("every real scene opens, draws, and shows its first entity", async ({ openEditor }) => {
  corpusPath("scenes");
  test.slow();
  const scenes = corpusFiles("scenes").map((scene) => ({ ...scene, name: basename(scene.file) }));
  expect(scenes.length).toBeGreaterThan(0);
  const files = Object.fromEntries(scenes.map(({ name, path }) => [name, readFileSync(path)]));
  const { page, panel } = await openEditor({ files });
  const hierarchy = page.getByRole("tree", { name: "Hierarchy" });

  for (const { name, entities } of scenes) {
    await test.step(name, async () => {
      await page.getByRole("searchbox", { name: "Search files" }).fill(name);
      await page.getByRole("tree", { name: "Assets" }).getByRole("treeitem", { name, exact: true }).click();
      await expect.poll(() => page.title()).toContain(name);
      await expect(page.getByRole("contentinfo").getByText(new RegExp(`^${entities} entit`))).toBeVisible();
      if (entities > 0) await hierarchy.getByRole("treeitem").first().click();
      else await page.getByRole("tab", { name: "Resources" }).click();
      await expect(
        panel(entities > 0 ? "Inspector" : "Resources")
          .getByRole("group")
          .first(),
      ).toBeVisible();
      await expect(viewportCanvas(page)).toHaveAttribute("data-settled", "true");
    });
  }
});
