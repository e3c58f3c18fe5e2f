import type { Entity } from "../../reflect/index.ts";
import { Entities } from "../entity/entities.ts";
import { EcsError, type ErrorContext, type ErrorHandler, throwErrors } from "../errors.ts";
import { MessageQueue } from "../message/queue.ts";
import { type Table, Tables } from "../storage/table.ts";
import type { ComponentType } from "../type/component.ts";
import { expectType } from "../type/declare.ts";
import { type Registration, Registry } from "../type/registry.ts";
import type { TypeInfo } from "../type/type-info.ts";
import { Bundles } from "./bundle.ts";
import { Clock } from "./clock.ts";
import type { Commands } from "./commands.ts";
import { absentEntity, Actors, REBASE_AT, rebaseTicks } from "./history.ts";

/** Commands queued by commands apply depth first down to here, and then in a loop, so that no chain overflows the stack. */
const MAX_FLUSH_DEPTH = 128;

/** The part of a {@link World} that keeps it consistent: storage, ticks, the structure lock and error reports. */
export abstract class WorldState {
  abstract readonly commands: Commands;
  /** Decides what follows an error in a system, command, hook or observer. */
  errorHandler: ErrorHandler = throwErrors;

  /** @internal */
  readonly locations: Entities = new Entities();
  /** @internal */
  readonly registry: Registry = new Registry();
  /** @internal */
  readonly tables: Tables = new Tables();
  /** @internal */
  readonly bundles: Bundles = new Bundles(this.registry, this.tables);
  /** @internal */
  readonly actors: Actors = new Actors();
  /** @internal Its `thisRun` is the world's tick. */
  readonly clock: Clock = new Clock();
  /** @internal */
  tickBase = 0;
  /** @internal The system that is running, or whose command is. */
  actor = 0;
  /** @internal Iterations and hooks under way. */
  locks = 0;
  /** @internal The `for…of` loops among those. One can be abandoned, so they are also released when a system ends. */
  readonly loops: object[] = [];
  /** @internal Commands under way. What the error handler throws waits until there are none. */
  depth = 0;
  /** @internal */
  structureVersion = 0;
  /** @internal The world that `extract` parameters read, in a sub-app's world. */
  mainWorld: WorldState | null = null;

  private readonly messageQueues = new Map<number, MessageQueue<unknown>>();
  private flushDepth = 0;
  private thrown: { readonly error: unknown } | null = null;
  private rethrown: { readonly error: unknown } | null = null;

  /** The number of entities, disabled ones included. */
  get entityCount(): number {
    return this.locations.count;
  }

  /** Goes up by one each time a system runs. */
  get tick(): number {
    return this.tickBase + this.clock.thisRun;
  }

  isAlive(entity: Entity): boolean {
    return this.locations.tableOf(entity) > 0;
  }

  /** Applies the world's own queued commands. Structural changes and schedules do so by themselves. */
  flush(): void {
    if (!this.commands.pending.isEmpty) this.applyQueued();
    if (this.thrown !== null) this.rethrow();
  }

  /** Ends a frame for a world used without an app: what has changed so far no longer counts as changed. */
  clearTrackers(): void {
    this.releaseLoops(0);
    this.clock.lastRun = this.clock.thisRun++;
    for (const { removals } of this.registry.byPath.values()) removals?.update();
    if (this.clock.thisRun > REBASE_AT && this.actor === 0) rebaseTicks(this);
  }

  /** Drops the messages that were written before the last call. An app does this each frame. */
  updateMessages(): void {
    for (const queue of this.messageQueues.values()) queue.update();
  }

  /** @internal */
  messageQueue<T>(info: TypeInfo): MessageQueue<T> {
    const { id } = this.registry.of(info);
    if (!this.messageQueues.has(id)) this.messageQueues.set(id, new MessageQueue());
    return this.messageQueues.get(id) as MessageQueue<T>;
  }

  /** @internal */
  componentType(type: ComponentType): Registration {
    return this.registry.of(expectType(type, "component"));
  }

  /** @internal Throws if the entity is not alive, and says why. */
  tableOf(entity: Entity): Table {
    const id = this.locations.tableOf(entity);
    if (id <= 0) throw absentEntity(this, entity);
    return this.tables.all[id]!;
  }

  /** @internal */
  beginChange(): void {
    if (this.locks > 0) throw lockedError();
    this.structureVersion = (this.structureVersion + 1) & 0x1fffffff;
  }

  /** @internal */
  whileLocked<T>(action: () => T): T {
    this.locks++;
    try {
      return action();
    } finally {
      this.locks--;
    }
  }

  /** @internal Releases all but the first `count` loops. */
  releaseLoops(count: number): void {
    if (this.loops.length > count) this.locks -= this.loops.splice(count).length;
  }

  /** @internal */
  applyQueued(): void {
    if (this.commands.pending.isEmpty || this.locks > 0 || this.flushDepth === MAX_FLUSH_DEPTH) return;
    this.flushDepth++;
    try {
      while (!this.commands.pending.isEmpty) this.commands.pending.apply();
    } finally {
      this.flushDepth--;
    }
  }

  /** @internal Hands an error to the handler. If that throws, `rethrow` passes it on once the world is consistent. */
  report(error: EcsError, severity: ErrorContext["severity"], system = this.actors.names[this.actor] ?? null): void {
    try {
      this.errorHandler(error, { severity, system });
    } catch (thrown) {
      // Only one can be thrown.
      if (this.thrown) console.error(thrown);
      else this.thrown = { error: thrown };
    }
  }

  /** @internal As `report`, but what the handler itself threw further in goes on as it is. */
  reportThrown(cause: unknown, wrap: () => EcsError, system: string): void {
    if (this.rethrown !== null && this.rethrown.error === cause) this.thrown ??= this.rethrown;
    else this.report(wrap(), "error", system);
  }

  /** @internal */
  get isFailing(): boolean {
    return this.thrown !== null;
  }

  /** @internal */
  rethrow(): void {
    if (this.thrown === null || this.locks > 0 || this.depth > 0) return;
    this.rethrown = this.thrown;
    this.thrown = null;
    throw this.rethrown.error;
  }
}

export const lockedError = (): EcsError =>
  new EcsError(
    "structure-locked",
    "During an iteration, a hook or an observer, nothing can be spawned, inserted, removed, triggered or run. Queue it with commands.",
  );

export function expectMutable(info: TypeInfo): void {
  if (!info.traits.immutable) return;
  const remedy = info.traits.derived ? "The engine works it out." : "Insert a new value instead.";
  throw new EcsError("component-immutable", `${info.name} cannot be written. ${remedy}`);
}
