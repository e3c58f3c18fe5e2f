import type { Entity } from "../../reflect/index.ts";
import { formatEntity } from "../entity/id.ts";
import { EcsError } from "../errors.ts";
import type { Store } from "../storage/store.ts";
import type { Registration } from "../type/registry.ts";
import type { Clock } from "../world/clock.ts";
import { missingResource } from "../world/resources.ts";
import type { World } from "../world/world.ts";
import type { Place } from "./checked-cursor.ts";

/** The time for which a query's cursors may be used. */
export class Lease {
  /** Set when `each` moves on to the next entity. */
  ended = false;
  readonly clock: Clock;
  private readonly world: World;
  private readonly structure: number;
  private readonly runs: number;

  constructor(world: World, clock: Clock) {
    this.world = world;
    this.structure = world.structureVersion;
    this.clock = clock;
    this.runs = clock.runs;
  }

  check(name: string): void {
    const fault = this.ended
      ? "its turn in `each` had ended"
      : this.runs !== this.clock.runs
        ? "its system had finished"
        : this.structure !== this.world.structureVersion && "entities or components had been added or removed";
    if (!fault) return;
    throw new EcsError(
      "cursor-stale",
      `A cursor on ${name} was used after ${fault}. Keep the entity and look it up again, or copy the values.`,
    );
  }
}

/** A fixed row, for the length of a lease. */
export class RowPlace implements Place {
  readonly store: Store;
  private readonly row: number;
  private readonly lease: Lease;
  private readonly name: string;

  constructor(store: Store, row: number, lease: Lease, name: string) {
    this.store = store;
    this.row = row;
    this.lease = lease;
    this.name = name;
  }

  get tick(): number {
    return this.lease.clock.thisRun;
  }

  locate(): number {
    this.lease.check(this.name);
    return this.row;
  }
}

/** One entity's component, wherever it moves. */
export class EntityPlace implements Place {
  declare store: Store;
  declare private row: number;
  declare private structure: number;
  declare private readonly world: World;
  declare private readonly entity: Entity;
  declare private readonly type: Registration;

  constructor(world: World, entity: Entity, type: Registration, store: Store) {
    this.store = store;
    this.row = rowOf(world, entity, type);
    this.structure = world.structureVersion;
    this.world = world;
    this.entity = entity;
    this.type = type;
  }

  get tick(): number {
    return this.world.clock.thisRun;
  }

  locate(): number {
    const { world, entity, type } = this;
    if (this.structure === world.structureVersion) return this.row;
    this.store = expectStore(world, entity, type);
    this.structure = world.structureVersion;
    return (this.row = rowOf(world, entity, type));
  }
}

/** A resource, for as long as the world has it. */
export class ResourcePlace implements Place {
  readonly store: Store;
  private readonly type: Registration;
  private readonly clock: Clock;

  constructor(type: Registration, store: Store, clock: Clock) {
    this.store = store;
    this.type = type;
    this.clock = clock;
  }

  get tick(): number {
    return this.clock.thisRun;
  }

  locate(): number {
    if (!this.type.resourcePresent) throw missingResource(this.type.info);
    return 0;
  }
}

/** The store that holds an entity's component, or undefined if the entity is gone or lacks it. */
export function storeOf(world: World, entity: Entity, type: Registration): Store | undefined {
  const table = world.locations.tableOf(entity);
  if (table <= 0) return undefined;
  const { sparseSet } = type;
  if (sparseSet === null) return world.tables.all[table]!.storeByType[type.id];
  return sparseSet.rowOf(entity) >= 0 ? sparseSet.store : undefined;
}

export function expectStore(world: World, entity: Entity, type: Registration): Store {
  const store = storeOf(world, entity, type);
  if (store) return store;
  world.tableOf(entity);
  throw new EcsError("component-missing", `Entity ${formatEntity(entity)} has no ${type.info.name}. Insert it first.`);
}

/** The row of an entity in the store of a component that it has. */
export const rowOf = (world: World, entity: Entity, type: Registration): number =>
  type.sparseSet === null ? world.locations.rowOf(entity) : type.sparseSet.rowOf(entity);
