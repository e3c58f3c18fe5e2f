import { EcsError, messageOf } from "../errors.ts";
import { Clock } from "../world/clock.ts";
import { lockedError } from "../world/world-state.ts";
import type { World } from "../world/world.ts";
import { Access } from "./access.ts";
import { type Getter, type Observed, ParamContext, type SystemParams, type SystemScope, Unavailable } from "./param.ts";

/** A system set up for one world. */
export interface SystemInstance {
  /** Its name, after its plugin's if it has one. */
  readonly path: string;
  readonly access: Access;
  readonly observed: Observed | null;
  readonly hasDeferred: boolean;
  /** The output, or why it did not run. */
  run(input: unknown): unknown;
  applyDeferred(): void;
}

export const pathOf = (name: string, plugin: string | null): string => (plugin === null ? name : `${plugin}::${name}`);

export class FunctionInstance implements SystemInstance, SystemScope {
  readonly path: string;
  readonly access: Access;
  readonly deferred: (() => void)[] = [];
  input: unknown = undefined;
  observed: Observed | null = null;
  private readonly world: World;
  private readonly body: (values: never) => unknown;
  private readonly actor: number;
  private readonly clock = new Clock();
  private readonly getValues: Getter<unknown>;
  /** Counted from the world's beginning, so that rebasing ticks need not find the systems. */
  private lastRun = 0;
  private running = false;

  constructor(world: World, path: string, params: SystemParams, body: (values: never) => unknown) {
    this.world = world;
    this.path = path;
    this.body = body;
    this.actor = world.actors.idOf(path);
    const context = new ParamContext(this, world, this.clock, "");
    this.getValues = context.group(params);
    this.access = context.access;
  }

  get hasDeferred(): boolean {
    return this.deferred.length > 0;
  }

  run(input: unknown): unknown {
    const { world, clock } = this;
    const { exclusive } = this.access;
    if (this.running) throw new EcsError("system-invalid", `System "${this.path}" cannot run inside itself.`);
    if (exclusive && world.locks > 0) throw lockedError();
    const { actor } = world;
    const worldLastRun = world.clock.lastRun;
    const loops = world.loops.length;
    clock.lastRun = Math.max(0, this.lastRun - world.tickBase);
    clock.thisRun = world.clock.thisRun++;
    if (exclusive) world.clock.lastRun = clock.lastRun;
    world.actor = this.actor;
    this.input = input;
    this.running = true;
    let ran = false;
    try {
      const values = this.getValues();
      if (values instanceof Unavailable) return values;
      ran = true;
      const output = this.body(values as never);
      if (output instanceof Promise) refusePromise(output);
      return output;
    } finally {
      world.releaseLoops(loops);
      if (exclusive) {
        world.applyQueued();
        world.clock.lastRun = worldLastRun;
        // It wrote at the world's own tick, and must not see those writes as new.
        clock.thisRun = world.clock.thisRun++;
      }
      if (ran) this.lastRun = clock.thisRun + world.tickBase;
      clock.runs++;
      world.actor = actor;
      this.input = undefined;
      this.running = false;
    }
  }

  applyDeferred(): void {
    const { world, deferred } = this;
    const { actor } = world;
    world.actor = this.actor;
    // Another system's error must wait, rather than surface in this one's changes.
    world.depth++;
    for (let i = 0; i < deferred.length; i++) {
      try {
        deferred[i]!();
      } catch (cause) {
        world.report(systemFailure(this, cause), "error");
      }
    }
    world.depth--;
    world.applyQueued();
    world.actor = actor;
  }
}

function refusePromise(promise: Promise<unknown>): never {
  // It is reported here, once; its own rejection would only add an unhandled one.
  promise.catch(() => {});
  throw new EcsError(
    "system-invalid",
    "A system cannot be async. Start the work, keep it in a local, and poll it on later runs.",
  );
}

/** Two systems that run as one, with the access of both. */
export class PairInstance implements SystemInstance {
  readonly path: string;
  readonly access = new Access();
  readonly observed: Observed | null;
  readonly hasDeferred: boolean;
  readonly run: (input: unknown) => unknown;
  private readonly parts: readonly SystemInstance[];

  constructor(path: string, parts: readonly SystemInstance[], run: (input: unknown) => unknown) {
    this.path = path;
    this.parts = parts;
    this.run = run;
    this.observed = parts[0]!.observed;
    this.hasDeferred = parts.some(({ hasDeferred }) => hasDeferred);
    for (const { access } of parts) this.access.merge(access);
  }

  applyDeferred(): void {
    for (const part of this.parts) part.applyDeferred();
  }
}

export const systemFailure = ({ path }: SystemInstance, cause: unknown): EcsError =>
  new EcsError("system-failed", `System "${path}" threw: ${messageOf(cause)}`, { cause });

export const unavailableError = ({ path }: SystemInstance, { reason }: Unavailable): EcsError =>
  new EcsError("parameter-unavailable", `System "${path}" cannot run without its parameter ${reason}`);

/** Runs a system and hands any failure to the error handler. Returns its output, or undefined if it had none. */
export function runReported(world: World, instance: SystemInstance, input?: unknown): unknown {
  try {
    const output = instance.run(input);
    if (!(output instanceof Unavailable)) return output;
    if (!output.skip) world.report(unavailableError(instance, output), "error", instance.path);
  } catch (cause) {
    world.reportThrown(cause, () => systemFailure(instance, cause), instance.path);
  }
  return undefined;
}
