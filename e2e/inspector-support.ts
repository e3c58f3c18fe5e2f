import type { Locator, Page } from "@playwright/test";
import { type Editor, expect } from "./support/index.ts";

/** Clicks an entity in the Hierarchy, and waits for the Inspector to show it. */
export async function selectEntity({ page, panel }: Editor, name: string): Promise<Locator> {
  await page.getByRole("tree", { name: "Hierarchy" }).getByText(name, { exact: true }).first().click();
  await expect(panel("Inspector").getByRole("heading", { name })).toBeVisible();
  return panel("Inspector");
}

export const section = (panel: Locator, name: string) => panel.getByRole("group", { name, exact: true });
export const numberBox = (within: Locator, name: string) => within.getByRole("spinbutton", { name, exact: true });
export const textBox = (within: Locator, name: string) => within.getByRole("textbox", { name, exact: true });
export const button = (within: Locator, name: string) => within.getByRole("button", { name, exact: true });

/** Replaces a box's text as a person would, and presses Enter. */
export async function enter(box: Locator, text: string) {
  await box.click();
  await box.press("ControlOrMeta+a");
  await box.pressSequentially(text);
  await box.press("Enter");
}

/** Presses on a control and moves right, leaving the button down. */
export async function dragRight(page: Page, control: Locator, pixels: number) {
  await control.hover();
  const box = (await control.boundingBox())!;
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2 + pixels, box.y + box.height / 2, { steps: 5 });
}

/** Saves with the keyboard, and gives the file once it has changed. */
export async function saved(editor: Editor, file: string): Promise<string> {
  const before = editor.read(file);
  await editor.page.keyboard.press("ControlOrMeta+s");
  await expect.poll(() => editor.read(file)).not.toBe(before);
  return editor.read(file);
}
