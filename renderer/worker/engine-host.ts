import { AssetServer, type Plugins } from "covey";
import { onRenderProgress, renderStatus } from "covey/tools";
import { errorMessage } from "../error-message.ts";
import type { EngineCalls, PageCalls, ViewState, ViewportSize } from "../engine/protocol.ts";
import { attributeProblems } from "./asset-problems.ts";
import { EditWorld } from "./edit-world.ts";
import { FrameLoop } from "./frame-loop.ts";
import { HOME_VIEW } from "./orbit.ts";

/** How often a scene that is still loading is drawn. Drawing for each file and pipeline would only slow the rest. */
const PROGRESS_MS = 500;

/** Runs an edit world for the page: it draws when something has changed, and reports what came of it. */
export class EngineHost {
  readonly world: EditWorld;
  readonly calls: Omit<EngineCalls, "start" | "ping">;
  readonly #page: PageCalls;
  readonly #device: GPUDevice | null;
  readonly #loop = new FrameLoop(() => this.#draw());
  /** The asset files that were there when last asked for. */
  readonly #read = new Set<string>();
  #attached = false;
  #size: ViewportSize | null = null;
  #started = false;
  #lost = false;
  #frames = 0;
  // What the page was last told.
  #problems = "[]";
  #view: ViewState = HOME_VIEW;
  #failure = "";

  /** @throws whatever the project's plugin throws as it is built. */
  constructor(page: PageCalls, device: GPUDevice | null, project: Plugins) {
    this.#page = page;
    this.#device = device;
    const bgra = device !== null && navigator.gpu.getPreferredCanvasFormat() === "bgra8unorm";
    const world = (this.world = new EditWorld({
      device,
      format: bgra ? "bgra8unorm-srgb" : "rgba8unorm-srgb",
      readAsset: async (path) => {
        const bytes = await page.readAsset(path);
        if (bytes) this.#read.add(path);
        else this.#read.delete(path);
        return bytes;
      },
      project,
      onPick: (id) => page.picked(id),
    }));
    // One system that fails should not take the picture with it.
    world.app.world.errorHandler = (error) => this.#fail(error.message);

    const drawing =
      <Args extends unknown[]>(change: (...args: Args) => void) =>
      (...args: Args): void => {
        this.#loop.request();
        change(...args);
      };
    const fitViewport = (): void => world.resize(this.#attached ? this.#size : null);
    this.calls = {
      showScene: drawing((scene, { frame }) => {
        world.showScene(scene);
        if (!frame) return;
        world.view = HOME_VIEW;
        world.frame([]);
      }),
      updateScene: drawing((updates) => world.updateScene(updates)),
      setSelection: drawing((ids) => world.select(ids)),
      frame: drawing((ids) => world.frame(ids)),
      setView: drawing((view) => (world.view = view)),
      attachCanvas: drawing((canvas) => {
        this.#attached = canvas !== null && device !== null;
        world.viewport.attach(this.#attached ? canvas : null);
        fitViewport();
      }),
      resizeViewport: drawing((size) => {
        this.#size = size;
        fitViewport();
      }),
      pointer: (input) => {
        if (world.viewport.pointer(input)) this.#loop.request();
      },
      // If anything was made from that file, the end of its reload asks for a frame.
      assetChanged: (path) => world.app.world.resource(AssetServer).reload(path),
    };
  }

  /** Reports the device's errors to the page, and stops drawing once it is lost. */
  watchDevice(): void {
    this.#device?.addEventListener("uncapturederror", ({ error }) => this.#fail(`WebGPU: ${error.message}`));
    void this.#device?.lost.then(({ message }) => {
      this.#lost = true;
      this.#page.gpuLost({
        available: false,
        reason: `The graphics device was lost${message ? ` (${message.trim().replace(/\.$/, "")})` : ""}.`,
        remedy:
          "Your edits are intact. If it happens again, look for a shader that loops for ever, or update the driver.",
      });
    });
  }

  async #draw(): Promise<void> {
    if (this.#lost) return;
    const { app } = this.world;
    try {
      app.update();
    } catch (error) {
      this.#fail(errorMessage(error));
    }
    if (!this.#started) {
      onRenderProgress(app, (more) => (more ? this.#loop.requestWithin(PROGRESS_MS) : this.#loop.request()));
    }
    this.#started = true;
    const { busy, animated, problems: found } = renderStatus(app);
    const problems = attributeProblems(app.world, found, this.#read);

    const { view } = this.world;
    if (view !== this.#view) this.#page.viewChanged((this.#view = view));
    const listed = JSON.stringify(problems);
    if (listed !== this.#problems) this.#page.assetProblems(problems);
    this.#problems = listed;

    if (!this.#attached || !this.#size) return;
    // This rejects only when the device is lost, which is reported on its own.
    await this.#device?.queue.onSubmittedWorkDone().catch(() => undefined);
    this.#page.presented({ count: ++this.#frames, settled: !busy && !this.#loop.waiting });
    if (animated) this.#loop.request();
  }

  /** An error that recurs with every frame is reported once. */
  #fail(message: string): void {
    if (message !== this.#failure && !this.#lost) this.#page.failed((this.#failure = message));
  }
}
