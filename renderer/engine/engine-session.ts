import { type BirpcReturn, createBirpc } from "birpc";
import { errorMessage } from "../error-message.ts";
import type { EngineCalls, EngineDescription, PageCalls } from "./protocol.ts";

const TICK_MS = 1000;
/** How many ticks a worker may leave a ping unanswered. Counting ticks keeps a busy or sleeping page from blaming it. */
const PATIENCE_WITH_CODE = 15;
/** With no code to blame, a silent worker is more likely waiting for a slow GPU. */
const PATIENCE = 45;

/** The calls that need no answer. */
type EngineEvent = Exclude<keyof EngineCalls, "start" | "ping">;

/** One engine worker, watched for crashes and hangs. */
export class EngineSession {
  /** Whether the project's code is in this worker. */
  readonly hasCode: boolean;
  /** Rejects with the reason if the worker dies first. */
  readonly started: Promise<EngineDescription>;
  readonly #worker: Worker;
  readonly #rpc: BirpcReturn<EngineCalls, PageCalls>;
  readonly #onDeath: (reason: string) => void;
  readonly #watchdog: ReturnType<typeof setInterval>;
  /** Ticks since the ping that is out, or null if none is. */
  #waited: number | null = null;
  #extraPatience = 0;
  #loaded = false;

  /** `onDeath` is called once if the worker crashes or hangs, and never after {@link stop}. */
  constructor(bundle: string | null, page: PageCalls, onDeath: (reason: string) => void) {
    this.hasCode = bundle !== null;
    this.#onDeath = onDeath;
    const worker = (this.#worker = new Worker(new URL("../worker/engine-worker.ts", import.meta.url), {
      type: "module",
      name: "Covey engine",
    }));
    this.#rpc = createBirpc<EngineCalls, PageCalls>(page, {
      timeout: -1,
      post: (message: { a?: unknown[] }) =>
        worker.postMessage(message, message.a?.filter((argument) => argument instanceof OffscreenCanvas) ?? []),
      on: (receive) => worker.addEventListener("message", ({ data }) => receive(data)),
    });
    worker.addEventListener("error", (event: Partial<ErrorEvent> & Event) => {
      event.preventDefault();
      // An uncaught error leaves a running worker alive, and the watchdog will tell if it did not.
      if (this.#loaded) page.failed(event.message ?? "An unknown error occurred.");
      else this.#die(event.message ? `the engine crashed: ${event.message}` : "the engine could not be loaded");
    });
    this.#watchdog = setInterval(() => this.#tick(), TICK_MS);
    this.started = this.#rpc.start(bundle).finally(() => (this.#loaded = true));
  }

  send<Name extends EngineEvent>(name: Name, ...args: Parameters<EngineCalls[Name]>): void {
    if (this.#rpc.$closed) return;
    this.#rpc.$callRaw({ method: name, args }).catch((error: unknown) => {
      if (!this.#rpc.$closed) this.#rpc.$functions.failed(errorMessage(error));
    });
  }

  /** Allows the worker to be busy for this much longer, as it is with a large scene. */
  allowSeconds(seconds: number): void {
    this.#extraPatience = seconds;
  }

  stop(reason = "the engine was stopped"): void {
    clearInterval(this.#watchdog);
    this.#worker.terminate();
    this.#rpc.$close(new Error(reason));
  }

  #tick(): void {
    // A module that awaits for ever still answers pings, so until it has started the start itself is the ping.
    if (this.#waited === null) {
      this.#waited = 0;
      const answer = this.#loaded ? this.#rpc.ping() : this.started;
      answer.then(() => (this.#waited = null)).catch(() => undefined);
    } else if (++this.#waited >= (this.hasCode ? PATIENCE_WITH_CODE : PATIENCE) + this.#extraPatience) {
      this.#die("the engine stopped responding");
    }
  }

  #die(reason: string): void {
    if (this.#rpc.$closed) return;
    this.stop(reason);
    if (this.#loaded) this.#onDeath(reason);
  }
}
