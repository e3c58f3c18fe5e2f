import { renameSync, rmSync } from "node:fs";
import { type Editor, type Rgb, expect, settledPixels, test, viewportCanvas, viewportPixels } from "./support/index.ts";
import { CUBES, CUBES_PATH, engineWorker, isBlue, isGreen, isRed, paint } from "./viewport-scene.ts";
import { codeInput, codeLines, openCode } from "./workspace-helpers.ts";

// A software GPU pays for every pixel, and these tests draw many frames.
test.use({ viewport: { width: 1024, height: 640 } });

const SHADER = "assets/left.wgsl";
const RED = paint("vec4(1.0, 0.0, 0.0, 1.0)");
const GREEN = paint("vec4(0.0, 1.0, 0.0, 1.0)");

const area = async ({ page }: Editor, matches: (color: Rgb) => boolean) =>
  (await viewportPixels(page)).find(matches).count;
const problems = (editor: Editor) => editor.panel("Problems").getByRole("listitem");

/** Zooms out. That the cube shrinks and keeps its colour shows that frames are still drawn, with the same shader. */
async function expectStillDrawing(editor: Editor, matches: (color: Rgb) => boolean) {
  const before = await area(editor, matches);
  await viewportCanvas(editor.page).hover();
  await editor.page.mouse.wheel(0, 100);
  await expect.poll(() => area(editor, matches)).toBeLessThan(0.9 * before);
  expect(await area(editor, matches)).toBeGreaterThan(0.5 * before);
}

test("a shader is broken and mended in the code editor while the viewport keeps drawing", async ({ openEditor }) => {
  const editor = await openEditor(CUBES);
  const { page } = editor;
  expect((await settledPixels(page)).find(isRed).count).toBeGreaterThan(5000);
  await openCode(editor, SHADER);
  const retypeLine3 = async (text: string) => {
    for (const key of ["ControlOrMeta+Home", "ArrowDown", "ArrowDown", "Home", "Shift+End"])
      await page.keyboard.press(key);
    await page.keyboard.insertText(text);
  };

  // Only the GPU's compiler can tell that this is wrong.
  await retypeLine3("return 1u;");
  await expect(problems(editor)).toHaveText([/return statement type must match.*assets\/left\.wgsl:3:5/s]);
  const squiggle = editor.panel("Code").locator(".squiggly-error");
  const line = (await codeLines(editor).locator(".view-line", { hasText: "1u" }).boundingBox())!;
  await expect.poll(async () => Math.abs((await squiggle.boundingBox())!.y - line.y)).toBeLessThan(line.height / 2);
  await expect(codeInput(editor, SHADER)).toBeFocused();
  await expectStillDrawing(editor, isRed);

  await retypeLine3("return vec4(0.0, 1.0, 0.0, 1.0);");
  await expect.poll(() => area(editor, isGreen)).toBeGreaterThan(2000);
  await expect(problems(editor)).toHaveCount(0);
  await expect(squiggle).toHaveCount(0);
  expect(editor.read(SHADER)).toBe(RED);
  await page.keyboard.press("ControlOrMeta+s");
  await expect.poll(() => editor.read(SHADER)).toBe(GREEN);
});

test("a shader is broken and mended by another program, however it saves", async ({ openEditor }) => {
  const editor = await openEditor(CUBES);
  await settledPixels(editor.page);
  const expectMended = async (matches: (color: Rgb) => boolean) => {
    await expect.poll(() => area(editor, matches)).toBeGreaterThan(1000);
    await expect(problems(editor)).toHaveCount(0);
  };

  editor.write(SHADER, paint("missing"));
  await expect(problems(editor)).toHaveText([/missing.*assets\/left\.wgsl:3:12/s]);
  await expectStillDrawing(editor, isRed);
  editor.write("assets/next", GREEN);
  renameSync(editor.path("assets/next"), editor.path(SHADER));
  await expectMended(isGreen);

  editor.write(SHADER, "");
  await expect(problems(editor)).toHaveText([/no @fragment or @vertex function/]);
  await expectStillDrawing(editor, isGreen);
  editor.write(SHADER, RED);
  await expectMended(isRed);

  rmSync(editor.path(SHADER));
  await expect(problems(editor).filter({ hasText: "Left.material.ron:1:" })).toContainText("cannot find the shader");
  await expectStillDrawing(editor, isRed);
  await expect(problems(editor)).toHaveCount(1);
  editor.write(SHADER, GREEN);
  await expectMended(isGreen);
});

test("an error in an import is on that file's line, and a material can be pointed at another shader", async ({
  openEditor,
}) => {
  const tint = (value: string) => `// The colour.\nconst TINT = ${value};\n`;
  const files = {
    ...CUBES.files,
    [SHADER]: `#import "tint.wgsl"::TINT\n${paint("TINT")}`,
    "assets/tint.wgsl": tint("vec4(1.0, 0.0, 0.0, 1.0)"),
  };
  const editor = await openEditor({ ...CUBES, files });
  const start = await settledPixels(editor.page);

  editor.write("assets/tint.wgsl", tint("vec4(1.0, 0.0)"));
  await problems(editor).filter({ hasText: "assets/tint.wgsl:2:14" }).getByRole("button").click();
  await expect(codeInput(editor, "assets/tint.wgsl")).toBeFocused();
  expect(await area(editor, isRed)).toBe(start.find(isRed).count);

  editor.write("assets/Left.material.ron", CUBES.files["assets/Right.material.ron"]);
  await expect
    .poll(() => area(editor, isBlue))
    .toBeGreaterThan(start.find(isBlue).count + 0.9 * start.find(isRed).count);
  await expect(problems(editor)).toHaveCount(0);
});

test("a shader that reads the time draws only while the viewport is in sight", async ({ openEditor }) => {
  const pulse = `#import bevy_pbr::mesh_view_bindings::globals\n${paint("vec4(1.0, 0.001 * fract(globals.time), 0.0, 1.0)")}`;
  const editor = await openEditor({ ...CUBES, files: { ...CUBES.files, [SHADER]: pulse } });
  const { page } = editor;
  const worker = await engineWorker(editor);
  const canvas = (await viewportCanvas(page).elementHandle())!;
  /** The frames presented while the worker has twenty chances to draw, and the GPU time to finish one. */
  const framesDrawn = async () => {
    const before = Number(await canvas.getAttribute("data-frames"));
    await worker.evaluate(async () => {
      for (let i = 0; i < 20; i++) await new Promise(requestAnimationFrame);
      await globalThis.queue?.onSubmittedWorkDone();
    });
    return Number(await canvas.getAttribute("data-frames")) - before;
  };
  await worker.evaluate(() => {
    const { submit } = GPUQueue.prototype;
    GPUQueue.prototype.submit = function (buffers) {
      globalThis.queue = this;
      return submit.call(this, buffers);
    };
  });

  await expect.poll(framesDrawn).toBeGreaterThan(0);
  await page.getByRole("tab", { name: "Schedule" }).click();
  await expect.poll(async () => (await framesDrawn()) + (await framesDrawn())).toBe(0);
  await page.getByRole("tab", { name: "Viewport" }).click();
  await expect.poll(framesDrawn).toBeGreaterThan(0);
  expect(await area(editor, isRed)).toBeGreaterThan(5000);
});

test("a path that leads nowhere is listed at the scene's line, and an unused material is checked", async ({
  openEditor,
}) => {
  const good = CUBES.files[CUBES_PATH];
  const bad = good.replace("covey://cube", "covey://cueb").replace("Right.material", "Rihgt.material");
  const files = { ...CUBES.files, [CUBES_PATH]: bad, "assets/spare.material.ron": "(metallic: true)" };
  const editor = await openEditor({ ...CUBES, files, webgpu: false });
  const listed = (shift: number) => [
    new RegExp(`covey://cueb.*no such built-in mesh.*cubes.scn.ron:${7 + shift}:`),
    new RegExp(`Rihgt.material.ron.*no such file.*cubes.scn.ron:${16 + shift}:`),
  ];
  await expect(problems(editor)).toHaveText(listed(0));
  editor.write(CUBES_PATH, `// Two cubes.\n${bad}`);
  await expect(problems(editor)).toHaveText(listed(1));
  editor.write(CUBES_PATH, good);
  await openCode(editor, "assets/spare.material.ron");
  await expect(problems(editor)).toHaveText([/expected a number.*spare.material.ron:1:12/]);
});

test("the demo's crystal follows its shader", async ({ openEditor }) => {
  const editor = await openEditor();
  const path = "assets/shaders/crystal.wgsl";
  const start = await settledPixels(editor.page);
  editor.write(path, editor.read(path).replace("GLOW = 1.0", "GLOW = 0.0"));
  await expect.poll(async () => (await viewportPixels(editor.page)).countDifferent(start)).toBeGreaterThan(1000);
  await expect(problems(editor)).toHaveCount(0);
});
