import { type Locator, type Page, expect } from "@playwright/test";
import { PNG } from "pngjs";

export type Rgb = [red: number, green: number, blue: number];

/** A picture, with channels from 0 to 255. */
export class Pixels {
  readonly width: number;
  readonly height: number;
  readonly #data: Buffer;

  constructor(png: Buffer) {
    ({ width: this.width, height: this.height, data: this.#data } = PNG.sync.read(png));
  }

  at(x: number, y: number): Rgb {
    const start = 4 * (Math.floor(y) * this.width + Math.floor(x));
    return [this.#data[start]!, this.#data[start + 1]!, this.#data[start + 2]!];
  }

  /** How many pixels match, and their centre (NaN if none does). */
  find(matches: (color: Rgb, x: number, y: number) => boolean) {
    let [count, sumX, sumY] = [0, 0, 0];
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        if (!matches(this.at(x, y), x, y)) continue;
        count++;
        sumX += x;
        sumY += y;
      }
    }
    return { count, x: sumX / count, y: sumY / count };
  }

  /** How many pixels differ from `other` by more than `tolerance` in some channel. */
  countDifferent(other: Pixels, tolerance = 8): number {
    expect([other.width, other.height], "the size of the pictures compared").toEqual([this.width, this.height]);
    return this.find((color, x, y) => other.at(x, y).some((value, i) => Math.abs(value - color[i]!) > tolerance)).count;
  }
}

export function viewportCanvas(page: Page): Locator {
  return page.getByRole("region", { name: "Viewport", exact: true }).locator("canvas");
}

/** What the user sees of the viewport now. To wait for a change, call it inside `expect.poll`. */
export async function viewportPixels(page: Page): Promise<Pixels> {
  const clip = await viewportCanvas(page).boundingBox();
  if (!clip) throw new Error("The viewport is not on screen.");
  return new Pixels(await page.screenshot({ clip }));
}

/** The viewport once nothing is loading or compiling, and two pictures in a row are the same. */
export async function settledPixels(page: Page): Promise<Pixels> {
  await expect(viewportCanvas(page)).toHaveAttribute("data-settled", "true");
  let latest = await viewportPixels(page);
  await expect(async () => {
    const previous = latest;
    await expect(viewportCanvas(page)).toHaveAttribute("data-settled", "true");
    latest = await viewportPixels(page);
    expect(latest.countDifferent(previous, 0)).toBe(0);
  }).toPass({ timeout: 30_000 });
  return latest;
}
