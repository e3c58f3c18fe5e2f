/** Draws only when asked to, at most once a display frame, and never more than one frame ahead of the GPU. */
export class FrameLoop {
  readonly #draw: () => Promise<void>;
  #wanted = false;
  #running = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `draw` resolves once the GPU has finished the frame. It must not reject. */
  constructor(draw: () => Promise<void>) {
    this.#draw = draw;
  }

  /** Whether a frame has been asked for and not yet begun. */
  get waiting(): boolean {
    return this.#wanted || this.#timer !== undefined;
  }

  /** Asks for a frame in a while, unless another comes first. */
  requestWithin(milliseconds: number): void {
    this.#timer ??= setTimeout(() => this.request(), milliseconds);
  }

  request(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#wanted = true;
    if (this.#running) return;
    this.#running = true;
    requestAnimationFrame(() => {
      this.#wanted = false;
      void this.#draw().then(() => {
        this.#running = false;
        if (this.#wanted) this.request();
      });
    });
  }
}
