import type { Worker } from "@playwright/test";
import { type Editor, expect, settledPixels, test, viewportCanvas } from "./support/index.ts";
import { engineWorker } from "./viewport-scene.ts";
import { entityRow, SCENE, SCENE_PATH, setPoints } from "./workspace-helpers.ts";

/** A plugin whose one component is listed in Add Component once it has run. */
const pluginWith = (name: string, before = "") => `import { component, plugin } from "covey";
${before}
export default plugin("test", (app) => app.register(component("test::${name}")));
`;

const project = (code: string) => ({
  "covey.json": JSON.stringify({ version: 1, name: "Test", entry: "main.ts", startScene: SCENE_PATH }),
  "main.ts": code,
  [SCENE_PATH]: SCENE,
});

async function addComponentChoices(editor: Editor) {
  await entityRow(editor, "Knight").click();
  await editor.panel("Inspector").getByRole("button", { name: "Add Component" }).click();
  await expect(editor.page.getByRole("option", { name: "Transform", exact: true })).toBeAttached();
  const choices = await editor.page.getByRole("option").evaluateAll((all) => all.map((option) => option.ariaLabel));
  await editor.page.keyboard.press("Escape");
  return choices;
}

test("a project's code runs only once it is trusted, and all else works before", async ({ openEditor }) => {
  const editor = await openEditor({ files: project(pluginWith("Mana")), trust: false });
  const { page } = editor;
  await settledPixels(page);
  await setPoints(editor, 20);
  expect(await addComponentChoices(editor)).not.toContain("Mana");
  await page.getByRole("button", { name: "Not Now" }).click();
  await page.getByRole("button", { name: "Project code is off" }).click();
  await page
    .getByRole("dialog", { name: "Trust this project?" })
    .getByRole("button", { name: "Trust and Run" })
    .click();
  await expect.poll(() => addComponentChoices(editor)).toContain("Mana");
  await expect(page.getByRole("button", { name: "Project code is off" })).toBeHidden();
  await expect(page).toHaveTitle(/^●/);
});

test("code that does not compile, throws or never returns costs neither the edits nor the view", async ({
  openEditor,
  page,
}) => {
  await page.clock.install();
  const editor = await openEditor({ files: project(pluginWith("Mana")) });
  const problems = editor.panel("Problems");
  /** Skips a second at a time until Problems says this. A healthy worker gets a turn in each, to answer its ping. */
  const skipUntil = (text: string, healthy?: Worker) =>
    expect
      .poll(
        async () => {
          await page.clock.fastForward(1000);
          await healthy?.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
          return problems.textContent();
        },
        { intervals: [0] },
      )
      .toContain(text);
  await setPoints(editor, 20);
  await viewportCanvas(page).hover();
  const framed = await settledPixels(page);
  await page.mouse.wheel(0, 600);
  await expect.poll(async () => (await settledPixels(page)).countDifferent(framed)).toBeGreaterThan(100);
  const zoomed = await settledPixels(page);

  editor.write("main.ts", pluginWith("Mana", "const = 1;"));
  await expect(problems.getByRole("button", { name: "main.ts:2:7" })).toBeVisible();
  expect(await addComponentChoices(editor)).toContain("Mana");
  editor.write("main.ts", pluginWith("Mana", 'throw new Error("out of mana");'));
  await expect(problems).toContainText("out of mana");
  const healthy = await engineWorker(editor);
  editor.write("main.ts", pluginWith("Mana", "for (;;);"));
  await skipUntil("failed to start: the engine stopped responding", healthy);
  editor.write(
    "main.ts",
    pluginWith("Rage", 'addEventListener("message", ({ data }) => { while (data.m === "pointer"); });'),
  );
  await expect.poll(() => addComponentChoices(editor)).toContain("Rage");
  await expect(problems).toContainText("No problems");
  await viewportCanvas(page).hover({ position: { x: 5, y: 5 } });
  await skipUntil("stopped responding while running");
  editor.write("main.ts", pluginWith("Stamina"));
  await expect.poll(() => addComponentChoices(editor)).toContain("Stamina");
  await expect(problems).toContainText("No problems");

  await expect.poll(async () => (await settledPixels(page)).countDifferent(zoomed)).toBe(0);
  await page.keyboard.press("ControlOrMeta+s");
  await expect.poll(() => editor.read(SCENE_PATH)).toContain("points: 20");
});

test("an address with no token, a wrong one or no host says what to do", async ({ openEditor }) => {
  const { page, url } = await openEditor({ files: { "notes.txt": "" }, expectedErrors: [/net::ERR_/] });
  await expect(page.getByRole("region", { name: "Hierarchy" })).toContainText("This folder has no .scn.ron file");
  await page.goto(new URL("/", url).href);
  await expect(page.getByRole("heading", { name: "This address has no token" })).toBeVisible();
  await expect(page.getByRole("main")).toContainText("covey open");
  await page.goto(new URL("/?token=wrong", url).href);
  await expect(page.getByRole("heading", { name: "This token is not valid" })).toBeVisible();

  await page.route("**/api/**", (route) => route.abort());
  await page.goto(url);
  await expect(page.getByRole("heading", { name: "Covey is not running" })).toBeVisible();
  await page.unrouteAll();
  await page.getByRole("button", { name: "Try Again" }).click();
  await expect(page.getByRole("tree", { name: "Assets" })).toBeVisible();
});
