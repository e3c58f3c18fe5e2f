import type { Entity } from "../../reflect/index.ts";
import { GENERATION, RECORD, SPAWN_TICK } from "../entity/entities.ts";
import { entityGeneration, entityIndex, formatEntity } from "../entity/id.ts";
import { describeValue, EcsError } from "../errors.ts";
import type { Store } from "../storage/store.ts";
import type { ChangeInfo, Clock, SpawnInfo } from "./clock.ts";
import type { WorldState } from "./world-state.ts";

/** Stored ticks are made smaller once they pass this, which keeps them small integers in every JavaScript engine. */
export const REBASE_AT = 2 ** 30 - 2 ** 26;
const REBASE_BY = 2 ** 29;
const MAX_ACTORS = 2 ** 16;

/** Numbers the systems, so that each entity can record who spawned and despawned it in four bytes. */
export class Actors {
  /** Actor 0 is code outside any system. */
  readonly names: (string | null)[] = [null];
  private readonly ids = new Map<string, number>();

  idOf(name: string): number {
    if (!this.ids.has(name) && this.names.length < MAX_ACTORS) this.ids.set(name, this.names.push(name) - 1);
    return this.ids.get(name) ?? 0;
  }
}

export function spawnInfo(world: WorldState, entity: Entity, clock: Clock): SpawnInfo {
  const index = entityIndex(entity);
  const tick = world.locations.records[index * RECORD + SPAWN_TICK]!;
  const by = world.actors.names[world.locations.actors[index * 2]!] ?? null;
  return { spawned: tick > clock.lastRun, tick: tick + world.tickBase, by };
}

export function changeInfo(world: WorldState, store: Store, row: number, { lastRun }: Clock): ChangeInfo {
  const added = store.added[row]!;
  const changed = store.changedAt(row);
  const base = world.tickBase;
  return { added: added > lastRun, changed: changed > lastRun, addedTick: added + base, changedTick: changed + base };
}

/** Explains why an id is not a live entity. */
export function absentEntity(world: WorldState, entity: Entity): EcsError {
  if (!Number.isInteger(entity)) {
    return new EcsError("entity-unknown", `Expected an entity, but got ${describeValue(entity)}.`);
  }
  const { locations } = world;
  const label = `Entity ${formatEntity(entity)}`;
  if (locations.isReserved(entity)) {
    return new EcsError(
      "entity-not-spawned",
      `${label} is reserved by a command that has not been applied yet. Use it through commands, or after a sync point.`,
    );
  }
  const index = entityIndex(entity);
  const since = (locations.records[index * RECORD + GENERATION] ?? 0) - entityGeneration(entity);
  if (since <= 0 || entity < 0) {
    return new EcsError("entity-unknown", `${label} never existed in this world. Check where the id came from.`);
  }
  if (since > 1) {
    return new EcsError("entity-despawned", `${label} was despawned so long ago that its index has been used again.`);
  }
  const system = world.actors.names[locations.actors[index * 2 + 1]!];
  const tick = locations.despawnTicks[index]! + world.tickBase;
  const by = system ? `by system "${system}"` : "outside any system";
  return new EcsError("entity-despawned", `${label} was despawned ${by} at tick ${tick}.`);
}

/** Makes all stored ticks smaller. Changes older than half a billion ticks then all seem that old. */
export function rebaseTicks(world: WorldState): void {
  for (const table of world.tables.all) for (const store of table.stores) store.rebase(REBASE_BY, table.length);
  for (const { sparseSet, resourceStore } of world.registry.byPath.values()) {
    sparseSet?.store.rebase(REBASE_BY, sparseSet.length);
    resourceStore?.rebase(REBASE_BY, 1);
  }
  const { records, despawnTicks, length } = world.locations;
  for (let index = 1; index < length; index++) {
    records[index * RECORD + SPAWN_TICK] = Math.max(1, records[index * RECORD + SPAWN_TICK]! - REBASE_BY);
    despawnTicks[index] = Math.max(1, despawnTicks[index]! - REBASE_BY);
  }
  world.tickBase += REBASE_BY;
  world.clock.thisRun -= REBASE_BY;
  world.clock.lastRun = Math.max(0, world.clock.lastRun - REBASE_BY);
}
