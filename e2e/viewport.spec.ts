import { type Editor, type Rgb, expect, settledPixels, test, viewportCanvas, viewportPixels } from "./support/index.ts";
import { CUBES, CUBES_PATH, engineWorker, isBlue, isRed } from "./viewport-scene.ts";
import { entityRow } from "./workspace-helpers.ts";

const isOrange = ([r, g, b]: Rgb) => r > 240 && g > 140 && g < 180 && b < 80;

/** A point of the viewport, on the page. */
async function onPage({ page }: Editor, point: { x: number; y: number }): Promise<[number, number]> {
  const box = (await viewportCanvas(page).boundingBox())!;
  return [box.x + point.x, box.y + point.y];
}

const found = async ({ page }: Editor, matches: (color: Rgb) => boolean) => (await viewportPixels(page)).find(matches);

test("a click selects the mesh under it and outlines it, and a click on nothing clears that", async ({
  openEditor,
}) => {
  const editor = await openEditor(CUBES);
  const start = await settledPixels(editor.page);
  expect(start.find(isOrange).count).toBe(0);

  for (const [name, cube] of [
    ["Left", start.find(isRed)],
    ["Right", start.find(isBlue)],
  ] as const) {
    await editor.page.mouse.click(...(await onPage(editor, cube)));
    await expect(entityRow(editor, name)).toHaveAttribute("aria-selected", "true");
    await expect.poll(async () => Math.abs((await found(editor, isOrange)).x - cube.x)).toBeLessThan(20);
  }

  await editor.page.mouse.click(...(await onPage(editor, { x: 10, y: 10 })));
  await expect(entityRow(editor, "Right")).toHaveAttribute("aria-selected", "false");
  await expect.poll(async () => (await found(editor, isOrange)).count).toBe(0);
});

test("a drag orbits on after it leaves the panel, selects nothing, and ends out there", async ({ openEditor }) => {
  const editor = await openEditor(CUBES);
  const { page } = editor;
  const start = await settledPixels(page);
  const [red, blue] = [start.find(isRed), start.find(isBlue)];
  expect(red.x).toBeLessThan(blue.x);

  // Half a turn, of which all but the first 20 pixels happen over the Inspector and beyond.
  const [x, y] = await onPage(editor, { x: start.width - 20, y: 150 });
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 340, y, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await found(editor, isRed)).x - (await found(editor, isBlue)).x).toBeGreaterThan(50);
  const turned = await settledPixels(page);

  // A drag that began elsewhere passes over the viewport without moving it.
  await page.mouse.move(x + 200, y + 250);
  await page.mouse.down();
  await page.mouse.move(...(await onPage(editor, red)), { steps: 4 });
  await page.mouse.up();
  expect((await settledPixels(page)).find(isRed)).toEqual(turned.find(isRed));
  await expect(page.getByRole("tree", { name: "Hierarchy" }).getByRole("treeitem", { selected: true })).toHaveCount(0);
});

test("the wheel zooms, Shift-drag pans, and F frames the selection", async ({ openEditor }) => {
  const editor = await openEditor(CUBES);
  const { page } = editor;
  const start = await settledPixels(page);
  const [x, y] = await onPage(editor, { x: start.width / 2, y: start.height / 2 });
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, 200);
  await expect.poll(async () => (await found(editor, isRed)).count).toBeLessThan(0.7 * start.find(isRed).count);

  const before = (await settledPixels(page)).find(isRed);
  await page.keyboard.down("Shift");
  await page.mouse.down();
  await page.mouse.move(x - 120, y, { steps: 3 });
  await page.mouse.up();
  await page.keyboard.up("Shift");
  await expect.poll(async () => before.x - (await found(editor, isRed)).x).toBeGreaterThan(90);

  await page.mouse.click(...(await onPage(editor, (await settledPixels(page)).find(isRed))));
  await expect(entityRow(editor, "Left")).toHaveAttribute("aria-selected", "true");
  await page.keyboard.press("f");
  await expect.poll(async () => Math.abs((await found(editor, isRed)).x - start.width / 2)).toBeLessThan(15);
});

test("the picture follows the panel's size and the pixel ratio, and clicks still land", async ({ openEditor }) => {
  const editor = await openEditor(CUBES);
  const { page } = editor;
  const start = await settledPixels(page);
  const pixelsPerCssPixel = () =>
    viewportCanvas(page).evaluate((canvas: HTMLCanvasElement) => {
      const { width, height } = canvas.getBoundingClientRect();
      return [canvas.width / width, canvas.height / height];
    });
  const near = (ratio: number) => [expect.closeTo(ratio, 2), expect.closeTo(ratio, 2)];

  await page.setViewportSize({ width: 1100, height: 700 });
  await expect.poll(async () => (await viewportCanvas(page).boundingBox())!.width).toBeLessThan(start.width - 100);
  await expect.poll(pixelsPerCssPixel).toEqual(near(1));
  const smaller = await settledPixels(page);
  // The field of view is vertical, so nothing is stretched if areas go with the square of the height.
  expect(smaller.find(isRed).count / start.find(isRed).count).toBeCloseTo((smaller.height / start.height) ** 2, 1);

  const session = await page.context().newCDPSession(page);
  await session.send("Emulation.setDeviceMetricsOverride", {
    width: 1100,
    height: 700,
    deviceScaleFactor: 2,
    mobile: false,
  });
  await expect.poll(pixelsPerCssPixel).toEqual(near(2));
  await page.mouse.click(...(await onPage(editor, smaller.find(isBlue))));
  await expect(entityRow(editor, "Right")).toHaveAttribute("aria-selected", "true");
});

test("an idle editor gives the GPU nothing to do, even under a moving pointer", async ({ openEditor }) => {
  const editor = await openEditor();
  const { page } = editor;
  await settledPixels(page);
  const worker = await engineWorker(editor);
  await worker.evaluate(() => {
    const { submit } = GPUQueue.prototype;
    globalThis.submits = 0;
    GPUQueue.prototype.submit = function (buffers) {
      globalThis.submits++;
      return submit.call(this, buffers);
    };
  });
  /** The submits so far, after the worker has had twenty chances to draw. */
  const submits = () =>
    worker.evaluate(async () => {
      for (let i = 0; i < 20; i++) await new Promise(requestAnimationFrame);
      return globalThis.submits;
    });

  await page.mouse.move(...(await onPage(editor, { x: 50, y: 50 })));
  await page.mouse.move(...(await onPage(editor, { x: 400, y: 200 })), { steps: 10 });
  expect(await submits()).toBe(0);
  await page.mouse.wheel(0, 100);
  await expect.poll(submits).toBe(1);
});

test("a lost device is explained, and the viewport comes back", async ({ openEditor }) => {
  const editor = await openEditor(CUBES);
  const start = await settledPixels(editor.page);
  await (
    await engineWorker(editor)
  ).evaluate(() => {
    const { createCommandEncoder } = GPUDevice.prototype;
    GPUDevice.prototype.createCommandEncoder = function () {
      this.destroy();
      return createCommandEncoder.call(this);
    };
  });
  await entityRow(editor, "Left").click();
  await expect(editor.panel("Viewport")).toContainText("The graphics device was lost");

  await editor.panel("Viewport").getByRole("button", { name: "Try Again" }).click();
  expect((await settledPixels(editor.page)).find(isBlue).count).toBeCloseTo(start.find(isBlue).count, -3);
  await expect(editor.panel("Problems")).toContainText("No problems");
});

test("without WebGPU the viewport says what to do, and types and materials are still known", async ({ openEditor }) => {
  const files = { ...CUBES.files, "assets/Left.material.ron": "(\n  metallic: true,\n)" };
  const editor = await openEditor({ files, open: CUBES_PATH, webgpu: false });
  await expect(editor.panel("Viewport")).toContainText("--enable-unsafe-webgpu");
  await expect(editor.panel("Problems")).toContainText("assets/Left.material.ron:2:13");
  await entityRow(editor, "Left").click();
  // The file leaves this field out, so only the engine's schema can have put it there.
  await expect(editor.panel("Inspector")).toContainText("Scale");
});
