// Structural changes to many entities. Where nothing watches the components, whole columns are written at once.
import type { Entity } from "../../reflect/index.ts";
import { idsOf, UniqueEntityList } from "../entity/unique.ts";
import { EcsError } from "../errors.ts";
import type { Table } from "../storage/table.ts";
import type { Bundle } from "../type/component.ts";
import type { Insertable } from "../type/type-info.ts";
import type { BundlePlan } from "./bundle.ts";
import { announce, anyWatched } from "./lifecycle.ts";
import { despawnEntity, freeUnspawned, insertBundle, removeBundle, spawnReserved } from "./structure.ts";
import type { World } from "./world.ts";

export type Fill = (...columnsThenRange: unknown[]) => void;

export const isBundleMaker = (bundle: unknown): bundle is (index: number) => Bundle =>
  typeof bundle === "function" && !("info" in bundle);

export function expectBatchSize(world: World, count: number): void {
  if (!Number.isInteger(count) || count < 0) {
    throw new EcsError("bundle-invalid", `A batch needs a whole number of entities, but got ${count}.`);
  }
  world.locations.assertRoom(count);
}

export function reserveMany(world: World, count: number): Float64Array {
  expectBatchSize(world, count);
  const { locations } = world;
  const ids = new Float64Array(count);
  for (let i = 0; i < count; i++) ids[i] = locations.reserve();
  return ids;
}

/** Spawns the reserved `ids`. Any that are left unspawned by an error are freed. */
export function spawnMany(world: World, ids: Float64Array, bundle: unknown, fill: Fill | undefined): UniqueEntityList {
  try {
    if (isBundleMaker(bundle)) {
      ids.forEach((id, i) => spawnOne(world, id as Entity, bundle(i)));
    } else {
      const plan = world.bundles.resolve([bundle]);
      const values = world.bundles.valuesOf([bundle]);
      if (fill || (plan.plain && !anyWatched(plan.types))) spawnColumns(world, ids, plan, values, fill);
      else for (const id of ids) spawnOne(world, id as Entity, values);
    }
  } catch (error) {
    freeUnspawned(world, ids);
    throw error;
  }
  return UniqueEntityList.trusting(ids);
}

function spawnOne(world: World, entity: Entity, bundle: unknown): void {
  const items: readonly unknown[] = Array.isArray(bundle) ? bundle : [bundle];
  const plan = world.bundles.resolve(items);
  world.beginChange();
  spawnReserved(world, entity, plan, world.bundles.valuesOf(items));
  world.applyQueued();
}

function spawnColumns(
  world: World,
  ids: Float64Array,
  plan: BundlePlan,
  values: readonly Insertable[],
  fill?: Fill,
): void {
  const unfit = plan.types.find(({ info }) => info.sparse || info.validate);
  if (unfit) {
    throw new EcsError(
      "bundle-invalid",
      `${unfit.info.name} cannot be spawned by filling columns, being sparse or a relationship. Insert it afterwards.`,
    );
  }
  const table = plan.insertionFrom(world.tables.all[0]!).to;
  table.reserve(ids.length);
  const start = table.length;
  const end = start + ids.length;
  const tick = world.clock.thisRun;
  const stores = [...values, ...plan.required].map(({ info, packed }) => {
    const store = table.storeByType[info.id]!;
    if (info.layout.boxedSlots.length === 0) store.initializeRange(start, end, packed, tick);
    else for (let row = start; row < end; row++) store.initialize(row, info.layout.instantiate(packed), tick);
    return store;
  });
  // The rows are not yet part of the table, so nothing is half made if `fill` throws.
  if (fill) {
    const columns = stores.slice(0, plan.listedCount).map((store) => store.layout.arrange(store.columns));
    world.whileLocked(() => fill(...columns, { start, end }));
  }
  place(world, table, ids);
  if (!anyWatched(plan.types)) return;
  for (const id of ids) {
    announce(world, "add", id as Entity, plan.types);
    announce(world, "insert", id as Entity, plan.types);
  }
}

function place(world: World, table: Table, ids: Float64Array): void {
  const { locations, actor } = world;
  const tick = world.clock.thisRun;
  const start = table.length;
  table.entities.set(ids, start);
  for (let i = 0; i < ids.length; i++) locations.spawn(ids[i] as Entity, table.id, start + i, tick, actor);
  table.length += ids.length;
}

export function insertMany(world: World, entities: Iterable<Entity>, bundle: readonly unknown[]): void {
  const ids = liveIds(world, entities);
  const plan = world.bundles.resolve(bundle);
  const values = world.bundles.valuesOf(bundle);
  const { info, sparseSet, watched } = plan.types[0] ?? {};
  if (plan.types.length === 1 && sparseSet && !watched && !info!.validate && info!.layout.boxedSlots.length === 0) {
    const { packed } = values[0]!;
    const tick = world.clock.thisRun;
    const start = sparseSet.length;
    for (let i = 0; i < ids.length; i++) {
      const row = sparseSet.rowOf(ids[i]!);
      if (row < 0) sparseSet.push(ids[i] as Entity);
      else sparseSet.store.replace(row, packed, tick);
    }
    sparseSet.store.initializeRange(start, sparseSet.length, packed, tick);
  } else {
    for (const { info, packed } of values)
      if (info.validate) for (const id of ids) info.validate(world, id as Entity, packed);
    eachLive(world, ids, !anyWatched(plan.types), (entity) => insertBundle(world, entity, plan, values, "replace"));
  }
}

export function removeMany(world: World, entities: Iterable<Entity>, bundle: readonly unknown[]): void {
  const ids = liveIds(world, entities);
  const plan = world.bundles.resolve(bundle);
  const { sparseSet, watched } = plan.types[0] ?? {};
  if (plan.listedCount === 1 && sparseSet && !watched) {
    for (let i = ids.length - 1; i >= 0; i--) sparseSet.remove(ids[i] as Entity);
  } else {
    eachLive(world, ids, true, (entity) => removeBundle(world, entity, plan));
  }
}

export function despawnMany(world: World, entities: Iterable<Entity>): void {
  const ids = liveIds(world, entities);
  eachLive(world, ids, true, (entity) => despawnEntity(world, entity));
}

/** Refuses the whole batch if any of it is not alive. */
function liveIds(world: World, entities: Iterable<Entity>): Float64Array {
  const ids = idsOf(entities);
  for (let i = 0; i < ids.length; i++) world.tableOf(ids[i] as Entity);
  return ids;
}

/** Last first takes rows off the ends of tables and of relationships' lists, which moves nothing. */
function eachLive(world: World, ids: Float64Array, lastFirst: boolean, change: (entity: Entity) => void): void {
  for (let i = 0; i < ids.length; i++) {
    const entity = ids[lastFirst ? ids.length - 1 - i : i] as Entity;
    world.beginChange();
    // A hook of an earlier entity may have despawned it.
    if (world.isAlive(entity)) change(entity);
    world.applyQueued();
  }
}
