import { realpathSync } from "node:fs";
import { _electron, expect, test } from "@playwright/test";
import { installedElectron } from "../electron/cli/electron-binary.ts";
import { hasDisplay } from "../electron/cli/launch-browser.ts";
import { builtPath } from "../electron/host/installation.ts";
import { SHELL_REQUEST_VARIABLE } from "../electron/shell/launch-contract.ts";
import { build } from "../scripts/build/steps.js";
import { createTestProject } from "./support/project.ts";
import { SCENE, SCENE_PATH } from "./workspace-helpers.ts";

const executablePath = installedElectron();
test.skip(executablePath === null, "Electron's binary is not installed; `npx install-electron` fetches it");
test.skip(!hasDisplay(), "Electron needs a display");

test("the shell shows the editor, marks unsaved work, and saves it on closing", async () => {
  await build(["shell"]);
  const project = createTestProject(test.info().outputPath("project"), { files: { [SCENE_PATH]: SCENE } });
  const request = { location: { root: realpathSync(project.root), file: null }, port: 0 };
  const app = await _electron.launch({
    executablePath,
    args: [builtPath("shell/main.js")],
    env: {
      ...process.env,
      COVEY_HOME: test.info().outputPath("home"),
      [SHELL_REQUEST_VARIABLE]: JSON.stringify(request),
    },
  });
  const title = () => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getTitle());
  const closeAnswering = (button: string) =>
    app.evaluate(({ BrowserWindow, dialog }, label) => {
      dialog.showMessageBox = async (_window, { buttons }) => ({ response: buttons.indexOf(label) });
      BrowserWindow.getAllWindows()[0].close();
    }, button);

  try {
    const page = await app.firstWindow();
    await page.getByRole("treeitem", { name: "Knight", exact: true }).click();
    expect(await page.evaluate(() => [crossOriginIsolated, typeof coveyShell, typeof require])).toEqual([
      true,
      "object",
      "undefined",
    ]);

    const points = page.getByRole("spinbutton", { name: "Points" });
    await points.fill("25");
    await points.press("Enter");
    await expect.poll(title).toMatch(/^● level\.scn\.ron/);

    await closeAnswering("Cancel");
    await expect(points).toHaveValue("25");
    expect(project.read(SCENE_PATH)).toBe(SCENE);

    await Promise.all([app.waitForEvent("close"), closeAnswering("Save")]);
    expect(project.read(SCENE_PATH)).toBe(SCENE.replace("points: 10", "points: 25"));
  } finally {
    // Closing politely would ask about any unsaved work.
    app.process().kill("SIGKILL");
  }
});
