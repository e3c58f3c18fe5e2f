// Structural changes to one entity. Each refuses before it changes anything, or completes.
import type { Entity } from "../../reflect/index.ts";
import { storeOf } from "../cursor/places.ts";
import type { Route } from "../storage/route.ts";
import type { Table } from "../storage/table.ts";
import type { Packed } from "../type/layout.ts";
import type { Registration } from "../type/registry.ts";
import type { Insertable } from "../type/type-info.ts";
import type { BundlePlan } from "./bundle.ts";
import { announce, anyWatched, anyWatchedInUse } from "./lifecycle.ts";
import type { World } from "./world.ts";

/** `trusted` is for the engine's own upkeep of components that users may not insert. */
export type InsertMode = "replace" | "keep" | "trusted";

export const NO_VALUES: readonly Insertable[] = [];

interface Writes {
  readonly types: Registration[];
  readonly values: Packed[];
  readonly added: Registration[];
  readonly replaced: Registration[];
}

/** Makes a reserved entity live, or frees it if the bundle is refused. */
export function spawnReserved(world: World, entity: Entity, plan: BundlePlan, values: readonly Insertable[]): void {
  const table = plan.insertionFrom(world.tables.all[0]!).to;
  const tick = world.clock.thisRun;
  const { types, listedCount, required } = plan;
  if (plan.plain && !anyWatched(types)) {
    const row = table.push(entity);
    world.locations.spawn(entity, table.id, row, tick, world.actor);
    for (let i = 0; i < types.length; i++) {
      const { packed } = i < listedCount ? values[i]! : required[i - listedCount]!;
      table.storeByType[types[i]!.id]!.initialize(row, packed, tick);
    }
  } else {
    spawnWatched(world, entity, table, plan, values);
  }
}

/** Frees those of the reserved ids that an error left unspawned. */
export function freeUnspawned({ locations, clock, actor }: World, ids: Iterable<number>): void {
  for (const id of ids) if (locations.isReserved(id as Entity)) locations.free(id as Entity, clock.thisRun, actor);
}

function spawnWatched(
  world: World,
  entity: Entity,
  table: Table,
  plan: BundlePlan,
  values: readonly Insertable[],
): void {
  let writes: Writes;
  try {
    writes = prepare(world, entity, plan, values, "replace");
  } catch (error) {
    freeUnspawned(world, [entity]);
    throw error;
  }
  const row = table.push(entity);
  world.locations.spawn(entity, table.id, row, world.clock.thisRun, world.actor);
  write(world, entity, table, row, writes);
}

export function insertBundle(
  world: World,
  entity: Entity,
  plan: BundlePlan,
  values: readonly Insertable[],
  mode: InsertMode,
): void {
  const route = plan.insertionFrom(world.tableOf(entity));
  if (!tryRoute(world, entity, plan, route, values)) insertInGeneral(world, entity, plan, route, values, mode);
}

function tryRoute(
  world: World,
  entity: Entity,
  plan: BundlePlan,
  route: Route,
  values: readonly Insertable[],
): boolean {
  return !anyWatched(plan.types) && route.tryMove(entity, values, world.clock.thisRun, world.locations);
}

function insertInGeneral(
  world: World,
  entity: Entity,
  plan: BundlePlan,
  { from, to: table }: Route,
  values: readonly Insertable[],
  mode: InsertMode,
): void {
  const { types, listedCount, required } = plan;
  if (!plan.plain || anyWatched(types)) {
    const writes = prepare(world, entity, plan, values, mode);
    announce(world, "discard", entity, writes.replaced);
    write(world, entity, table, moveTo(world, entity, from, table), writes);
    return;
  }
  const row = moveTo(world, entity, from, table);
  const tick = world.clock.thisRun;
  for (let i = 0; i < types.length; i++) {
    const { id } = types[i]!;
    const { packed } = i < listedCount ? values[i]! : required[i - listedCount]!;
    if (from.storeByType[id] === undefined) table.storeByType[id]!.initialize(row, packed, tick);
    else if (i < listedCount && mode !== "keep") table.storeByType[id]!.replace(row, packed, tick);
  }
}

/** Removes the listed components that the entity has. Those that they required stay. */
export function removeBundle(world: World, entity: Entity, plan: BundlePlan): void {
  const route = plan.removalFrom(world.tableOf(entity));
  if (!tryRoute(world, entity, plan, route, NO_VALUES)) removeInGeneral(world, entity, plan, route);
}

function removeInGeneral(world: World, entity: Entity, { types, listedCount }: BundlePlan, { from, to }: Route): void {
  if (anyWatched(types)) {
    const present = types.filter((type, i) => i < listedCount && storeOf(world, entity, type));
    announce(world, "discard", entity, present);
    announce(world, "remove", entity, present);
  }
  for (let i = 0; i < listedCount; i++) types[i]!.sparseSet?.remove(entity);
  moveTo(world, entity, from, to);
}

export function despawnEntity(world: World, entity: Entity): void {
  const table = world.tableOf(entity);
  const { sparse } = world.registry;
  if (anyWatched(table.types) || anyWatchedInUse(sparse)) {
    const types = typesOf(world, entity);
    announce(world, "despawn", entity, types);
    announce(world, "discard", entity, types);
    announce(world, "remove", entity, types);
  }
  world.observers.forgetEntity(entity);
  for (let i = 0; i < sparse.length; i++) sparse[i]!.sparseSet!.remove(entity);
  table.swapRemove(world.locations.rowOf(entity), world.locations);
  world.locations.free(entity, world.clock.thisRun, world.actor);
  world.structureVersion++;
}

export function typesOf(world: World, entity: Entity): Registration[] {
  const sparse = world.registry.sparse.filter(({ sparseSet }) => sparseSet!.rowOf(entity) >= 0);
  return [...world.tableOf(entity).types, ...sparse];
}

function moveTo(world: World, entity: Entity, from: Table, table: Table): number {
  // Counted here as well as when the change began, since hooks may have made cursors in between.
  world.structureVersion++;
  const row = world.locations.rowOf(entity);
  return table === from ? row : from.move(entity, row, table, world.locations);
}

/** Does all that can throw, ahead of any change. */
function prepare(
  world: World,
  entity: Entity,
  plan: BundlePlan,
  values: readonly Insertable[],
  mode: InsertMode,
): Writes {
  const writes: Writes = { types: [], values: [], added: [], replaced: [] };
  for (let i = 0; i < plan.types.length; i++) {
    const type = plan.types[i]!;
    const listed = i < plan.listedCount;
    const present = storeOf(world, entity, type) !== undefined;
    if (present && (!listed || mode === "keep")) continue;
    const { info, packed } = listed ? values[i]! : plan.required[i - plan.listedCount]!;
    if (mode !== "trusted") type.info.validate?.(world, entity, packed);
    writes.types.push(type);
    writes.values.push(info.layout.instantiate(packed));
    (present ? writes.replaced : writes.added).push(type);
  }
  return writes;
}

function write(world: World, entity: Entity, table: Table, row: number, { types, values, added }: Writes): void {
  const tick = world.clock.thisRun;
  for (let i = 0; i < types.length; i++) {
    const type = types[i]!;
    if (type.sparseSet) type.sparseSet.insert(entity, values[i]!, tick);
    else if (added.includes(type)) table.storeByType[type.id]!.initialize(row, values[i]!, tick);
    else table.storeByType[type.id]!.replace(row, values[i]!, tick);
  }
  announce(world, "add", entity, added);
  announce(world, "insert", entity, types);
}
