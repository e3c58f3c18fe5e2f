import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { type Locator, type Page, test as base, expect } from "@playwright/test";
import { serveCovey } from "../../electron/cli/testing/run-covey.ts";
import { chromiumLaunchOptions } from "../../scripts/test-browser.js";
import { type ProjectContents, type TestProject, createTestProject } from "./project.ts";

export interface OpenOptions extends ProjectContents {
  /** The project path to give `covey open`. By default the scene, else the root. */
  open?: string;
  /** True by default. */
  trust?: boolean;
  /** With false, the editor opens in a browser that has no WebGPU adapter: use `editor.page`. */
  webgpu?: boolean;
  /** Page and console errors that the test means to cause. Any other fails it. */
  expectedErrors?: RegExp[];
}

/** The real editor, served by the real `covey open`, on a project of its own. */
export interface Editor extends TestProject {
  page: Page;
  url: string;
  /** The panel of this name. */
  panel(name: string): Locator;
  /** Ends the host, as when its terminal is closed. */
  stopHost(): Promise<void>;
}

/** The browser logs each refusal by the host, such as a missing asset, though the page handles it. */
const REFUSAL = /^Failed to load resource: the server responded with a status of 4\d\d .*\/api\//;

export const test = base.extend<{ openEditor: (options?: OpenOptions) => Promise<Editor> }>({
  openEditor: async ({ page: usualPage, playwright, viewport }, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), "covey-e2e-")));
    const cleanups: (() => Promise<unknown>)[] = [];
    const errors: string[] = [];
    let opened = 0;

    async function pageWithoutWebGpu() {
      const browser = await playwright.chromium.launch(await chromiumLaunchOptions({ webgpu: false }));
      cleanups.push(() => browser.close());
      return browser.newPage({ viewport });
    }

    await use(async (options = {}) => {
      const { scene, open = scene ? basename(scene) : "", trust = true, webgpu = true, expectedErrors = [] } = options;
      const project = createTestProject(join(folder, String(++opened), "project"), options);
      const args = ["open", project.path(open), "--no-open", "--port", "0", ...(trust ? ["--trust"] : [])];
      const host = await serveCovey(args, { env: { COVEY_HOME: join(folder, "home") } });
      cleanups.push(host.stop);

      const page = webgpu ? usualPage : await pageWithoutWebGpu();
      const note = (text: string) => {
        if (![REFUSAL, ...expectedErrors].some((pattern) => pattern.test(text))) errors.push(text);
      };
      page.on("pageerror", (error) => note(error.stack || error.message));
      page.on("console", (message) => {
        if (message.type() === "error") note(`${message.text()} (${message.location().url})`);
      });
      await page.goto(host.url);
      return {
        ...project,
        page,
        url: host.url,
        panel: (name) => page.getByRole("region", { name, exact: true }),
        stopHost: async () => void (await host.stop()),
      };
    });

    // Taken first, since a page complains when its host goes.
    const seen = [...errors];
    for (const cleanup of cleanups.reverse()) await cleanup();
    rmSync(folder, { recursive: true, force: true });
    expect(seen, "errors in the page").toEqual([]);
  },
});
