import type { Entity } from "../../reflect/index.ts";
import { EcsError, messageOf } from "../errors.ts";
import type { Insertable } from "../type/type-info.ts";
import type { BundlePlan } from "./bundle.ts";
import type { Command } from "./commands.ts";
import { despawnEntity, insertBundle, NO_VALUES, removeBundle, spawnReserved } from "./structure.ts";
import type { World } from "./world.ts";

/** In the queue each is its position here. Those up to `insertIfNew` carry values. */
const OPERATIONS = [
  "spawn",
  "insert",
  "tryInsert",
  "insertIfNew",
  "remove",
  "tryRemove",
  "despawn",
  "tryDespawn",
  "custom",
];
export const SPAWN = 0;
export const INSERT = 1;
export const TRY_INSERT = 2;
export const INSERT_IF_NEW = 3;
export const REMOVE = 4;
export const TRY_REMOVE = 5;
export const DESPAWN = 6;
export const TRY_DESPAWN = 7;
export const CUSTOM = 8;

const NO_PLAN = -1;

/**
 * Commands as a run of numbers: the operation, the issuing system, the entity, the bundle's plan and, if they are all
 * numbers, its values. Keeping a hundred thousand of them therefore gives the garbage collector nothing to trace.
 */
class Batch {
  /** Reused, so `length` says how much is filled. The fraction makes V8 store doubles from the start. */
  readonly numbers: number[] = [0.5];
  length = 0;
  /** Custom commands, and values that are not all numbers. */
  references: unknown[] = [];
}

export class CommandQueue {
  private readonly world: World;
  private batch = new Batch();
  /** A command may queue more, which need a batch of their own. */
  private readonly spares: Batch[] = [];

  constructor(world: World) {
    this.world = world;
  }

  get isEmpty(): boolean {
    return this.batch.length === 0;
  }

  push(operation: number, entity: Entity, plan: BundlePlan | null, values: readonly Insertable[] = NO_VALUES): void {
    const { batch } = this;
    const { numbers } = batch;
    let at = batch.length;
    numbers[at++] = operation;
    numbers[at++] = this.world.actor;
    numbers[at++] = entity;
    numbers[at++] = plan === null ? NO_PLAN : plan.id;
    if (operation <= INSERT_IF_NEW && plan!.scratch === null) batch.references.push(values);
    else {
      for (let i = 0; i < values.length; i++) {
        const packed = values[i]!.packed as number[];
        for (let k = 0; k < packed.length; k++) numbers[at++] = +packed[k]!;
      }
    }
    batch.length = at;
  }

  pushCustom(command: Command): void {
    this.push(CUSTOM, 0 as Entity, null);
    this.batch.references.push(command);
  }

  /** Applies what is queued now. A command that fails is reported, and the rest still apply. */
  apply(): void {
    const { world, batch } = this;
    const { numbers, length, references } = batch;
    if (length === 0) return;
    this.batch = this.spares.pop() ?? new Batch();
    const { actor } = world;
    for (let at = 0, referenced = 0; at < length;) {
      const operation = numbers[at++]! | 0;
      world.actor = numbers[at++]! | 0;
      const entity = numbers[at++] as Entity;
      const planId = numbers[at++]! | 0;
      const plan = planId === NO_PLAN ? null : world.bundles.plans[planId]!;
      let data: unknown = operation <= INSERT_IF_NEW ? plan!.scratch : NO_VALUES;
      if (data === null || operation === CUSTOM) data = references[referenced++];
      else if (operation <= INSERT_IF_NEW) at = unpack(numbers, at, data as Insertable[]);
      world.depth++;
      try {
        this.perform(operation, entity, plan, data);
      } catch (cause) {
        this.report(operation, entity, data, cause);
      }
      world.depth--;
      world.applyQueued();
    }
    world.actor = actor;
    batch.length = 0;
    if (references.length > 0) batch.references = [];
    this.spares.push(batch);
  }

  private perform(operation: number, entity: Entity, plan: BundlePlan | null, data: unknown): void {
    const { world } = this;
    if (operation === CUSTOM) return (data as Command)(world);
    const tolerant = operation === TRY_INSERT || operation === TRY_REMOVE || operation === TRY_DESPAWN;
    if (tolerant && !world.isAlive(entity)) return;
    world.beginChange();
    if (operation === SPAWN) spawnReserved(world, entity, plan!, data as Insertable[]);
    else if (operation >= DESPAWN) despawnEntity(world, entity);
    else if (operation >= REMOVE) removeBundle(world, entity, plan!);
    else insertBundle(world, entity, plan!, data as Insertable[], operation === INSERT_IF_NEW ? "keep" : "replace");
  }

  private report(operation: number, entity: Entity, data: unknown, cause: unknown): void {
    const { world } = this;
    const name = operation === CUSTOM ? (data as Command).name : OPERATIONS[operation];
    const issuer = world.actors.names[world.actor];
    const subject = `${name ? `The command "${name}"` : "A command"}${issuer ? ` from system "${issuer}"` : ""}`;
    const error = new EcsError("command-failed", `${subject} failed: ${messageOf(cause)}`, { cause });
    const harmless = (operation === REMOVE || operation === DESPAWN) && !world.isAlive(entity);
    world.report(error, harmless ? "warning" : "error");
  }
}

function unpack(numbers: readonly number[], start: number, values: readonly Insertable[]): number {
  let at = start;
  for (let i = 0; i < values.length; i++) {
    const packed = values[i]!.packed as number[];
    for (let k = 0; k < packed.length; k++) packed[k] = numbers[at++]!;
  }
  return at;
}
